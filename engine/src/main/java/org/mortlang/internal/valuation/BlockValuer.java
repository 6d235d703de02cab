package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.ChebyshevRateCache;
import org.mortlang.internal.basis.LexisCache;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.numerics.VectorMath;

/** Values units on one block of paths, which all share that block's rates. For one thread's use. */
final class BlockValuer {
  private static final int PAYMENTS_A_CHECK = 256;

  private final PathBlock block;
  private final Interest interest;
  private final SharedBases closings;
  private final IdentityHashMap<Basis, Map<Life.SubTable, LexisCache>> squares =
      new IdentityHashMap<>();

  private int payments;

  /**
   * What all threads share: the table in use for each age at selection and year of birth, closed if
   * that was needed, and its cached approximations.
   */
  static final class SharedBases implements Serializable {
    private final Monitor monitor;
    private final IdentityHashMap<Basis, Map<Life.SubTable, Basis>> used = new IdentityHashMap<>();
    private final IdentityHashMap<Basis, ChebyshevRateCache> curves = new IdentityHashMap<>();
    private int count;

    SharedBases(Monitor monitor) {
      this.monitor = monitor;
    }

    synchronized int count() {
      return count;
    }

    private synchronized Basis get(Basis basis, Life.SubTable choice) {
      return used.computeIfAbsent(basis, key -> new HashMap<>())
          .computeIfAbsent(choice, key -> key.of(basis));
    }

    private synchronized ChebyshevRateCache curves(Basis basis) {
      return curves.computeIfAbsent(basis, key -> new ChebyshevRateCache());
    }

    @SuppressWarnings("ReferenceEquality")
    private synchronized void close(LexisCache.BasisExhausted beyond) {
      used.values()
          .forEach(
              bases ->
                  bases.replaceAll(
                      (choice, basis) ->
                          basis == beyond.basis() ? beyond.completed(monitor) : basis));
      count++;
    }
  }

  BlockValuer(PathBlock block, Interest interest, SharedBases closings) {
    this.block = block;
    this.interest = interest;
    this.closings = closings;
  }

  /** The unit's value on each path. */
  double[] value(UnitValuation unit) {
    closings.monitor.checkCancelled();
    return closingIfNeeded(
        () -> {
          if (unit instanceof UnitValuation.UnitPremium premium) {
            return premium(premium);
          }
          if (unit instanceof UnitValuation.UnitReserve reserve) {
            return reserve(reserve.premium(), reserve.at());
          }
          return presentValue((UnitValuation.UnitBenefit) unit, 0);
        });
  }

  /** P = A / ä, where A is the value of the benefit and ä that of premiums of 1. */
  private double[] premium(UnitValuation.UnitPremium unit) {
    return MathArrays.ebeDivide(presentValue(unit.benefit(), 0), presentValue(unit.annuity(), 0));
  }

  /** V(t) = A(t) − P·ä(t). At the start that is exactly 0, without rounding errors. */
  private double[] reserve(UnitValuation.UnitPremium unit, double at) {
    double[] premium = premium(unit);
    if (at == 0) {
      return new double[premium.length];
    }
    return MathArrays.ebeSubtract(
        presentValue(unit.benefit(), at),
        MathArrays.ebeMultiply(premium, presentValue(unit.annuity(), at)));
  }

  /** The weighted sum of some units on each path. */
  double[] sum(UnitValuation[] units, double[] weights) {
    double[] sums = new double[block.size()];
    for (int i = 0; i < units.length; i++) {
      VectorMath.add(sums, weights[i], value(units[i]));
    }
    return sums;
  }

  /** On the first path, the present value of what is paid at each time. */
  Map<Double, Double> byTime(UnitValuation.UnitBenefit unit, Interest discounting) {
    return closingIfNeeded(
        () -> {
          Map<Double, Double> flows = new HashMap<>();
          walk(
              unit.cover(),
              probability(unit.insured()),
              discounting,
              0,
              (time, worth, chances) ->
                  flows.merge(Math.rint(time * 1e9) / 1e9, worth * chances[0], Double::sum));
          return flows;
        });
  }

  private <T> T closingIfNeeded(Supplier<T> work) {
    while (true) {
      try {
        return work.get();
      } catch (LexisCache.BasisExhausted beyond) {
        closings.close(beyond);
        squares.clear();
      }
    }
  }

  private double[] presentValue(UnitValuation.UnitBenefit benefit, double from) {
    double[] value = new double[block.size()];
    walk(
        benefit.cover(),
        probability(benefit.insured().after(from)),
        interest,
        from,
        (time, worth, chances) -> VectorMath.add(value, worth, chances));
    return value;
  }

  /** One cover may have millions of payments, so the walk can be cancelled. */
  private void walk(
      PaymentStream cover,
      StatusProbability probability,
      Interest discounting,
      double from,
      CashFlowProjector.Sink sink) {
    CashFlowProjector.walk(
        cover,
        probability,
        discounting,
        from,
        (time, worth, chances) -> {
          if (++payments % PAYMENTS_A_CHECK == 0) {
            closings.monitor.checkCancelled();
          }
          sink.accept(time, worth, chances);
        });
  }

  private StatusProbability probability(Insured insured) {
    Status status = insured.status();
    SurvivalProbability first = survivors(status.bases().get(0), insured.first());
    return new StatusProbability(
        status.kind(),
        first,
        insured.second() == null ? first : survivors(status.bases().get(1), insured.second()));
  }

  /** All lives of one valuation have one fractional age assumption, so they can share squares. */
  private SurvivalProbability survivors(Basis basis, Life life) {
    return new SurvivalProbability(
        squares
            .computeIfAbsent(basis, key -> new HashMap<>())
            .computeIfAbsent(
                life.choice(basis),
                choice -> {
                  Basis used = closings.get(basis, choice);
                  return new LexisCache(used, block, life.withinYear(), closings.curves(used));
                }),
        life);
  }
}
