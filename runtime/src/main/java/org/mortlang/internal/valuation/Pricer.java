package org.mortlang.internal.valuation;

import java.io.Serializable;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Curves;
import org.mortlang.internal.basis.Squares;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.statistics.Kernels;

/**
 * Values claims on one block of paths, which all share that block's rates. For one thread's use.
 */
final class Pricer {
  private static final int PAYMENTS_A_CHECK = 256;

  private final Block block;
  private final Interest interest;
  private final Closings closings;
  private final IdentityHashMap<Basis, Map<Life.Choice, Squares>> squares = new IdentityHashMap<>();

  private int payments;

  /**
   * What all threads share: the table in use for each age at selection and year of birth, closed if
   * that was needed, and its cached approximations.
   */
  static final class Closings implements Serializable {
    private final Monitor monitor;
    private final IdentityHashMap<Basis, Map<Life.Choice, Basis>> used = new IdentityHashMap<>();
    private final IdentityHashMap<Basis, Curves> curves = new IdentityHashMap<>();
    private int count;

    Closings(Monitor monitor) {
      this.monitor = monitor;
    }

    synchronized int count() {
      return count;
    }

    private synchronized Basis get(Basis basis, Life.Choice choice) {
      return used.computeIfAbsent(basis, key -> new HashMap<>())
          .computeIfAbsent(choice, key -> key.of(basis));
    }

    private synchronized Curves curves(Basis basis) {
      return curves.computeIfAbsent(basis, key -> new Curves());
    }

    @SuppressWarnings("ReferenceEquality")
    private synchronized void close(Squares.Beyond beyond) {
      used.values()
          .forEach(
              bases ->
                  bases.replaceAll(
                      (choice, basis) ->
                          basis == beyond.basis() ? beyond.completed(monitor) : basis));
      count++;
    }
  }

  Pricer(Block block, Interest interest, Closings closings) {
    this.block = block;
    this.interest = interest;
    this.closings = closings;
  }

  /** The claim's value on each path. */
  double[] value(Claim claim) {
    closings.monitor.checkCancelled();
    return closingIfNeeded(
        () -> {
          if (claim instanceof Claim.UnitPremium unit) {
            return premium(unit);
          }
          if (claim instanceof Claim.UnitReserve unit) {
            return reserve(unit.premium(), unit.at());
          }
          return presentValue((Claim.UnitBenefit) claim, 0);
        });
  }

  /** P = A / ä, where A is the value of the benefit and ä that of premiums of 1. */
  private double[] premium(Claim.UnitPremium unit) {
    return MathArrays.ebeDivide(presentValue(unit.benefit(), 0), presentValue(unit.annuity(), 0));
  }

  /** V(t) = A(t) − P·ä(t). At the start that is exactly 0, without rounding errors. */
  private double[] reserve(Claim.UnitPremium unit, double at) {
    double[] premium = premium(unit);
    if (at == 0) {
      return new double[premium.length];
    }
    return MathArrays.ebeSubtract(
        presentValue(unit.benefit(), at),
        MathArrays.ebeMultiply(premium, presentValue(unit.annuity(), at)));
  }

  /** The weighted sum of some claims on each path. */
  double[] sum(Claim[] claims, double[] weights) {
    double[] sums = new double[block.size()];
    for (int i = 0; i < claims.length; i++) {
      Kernels.add(sums, weights[i], value(claims[i]));
    }
    return sums;
  }

  /** On the first path, the present value of what is paid at each time. */
  Map<Double, Double> byTime(Claim.UnitBenefit claim, Interest discounting) {
    return closingIfNeeded(
        () -> {
          Map<Double, Double> flows = new HashMap<>();
          walk(
              claim.cover(),
              holding(claim.insured()),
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
      } catch (Squares.Beyond beyond) {
        closings.close(beyond);
        squares.clear();
      }
    }
  }

  private double[] presentValue(Claim.UnitBenefit benefit, double from) {
    double[] value = new double[block.size()];
    walk(
        benefit.cover(),
        holding(benefit.insured().after(from)),
        interest,
        from,
        (time, worth, chances) -> Kernels.add(value, worth, chances));
    return value;
  }

  /** One cover may have millions of payments, so the walk can be cancelled. */
  private void walk(
      Cover cover, Holding holding, Interest discounting, double from, Payments.Sink sink) {
    Payments.walk(
        cover,
        holding,
        discounting,
        from,
        (time, worth, chances) -> {
          if (++payments % PAYMENTS_A_CHECK == 0) {
            closings.monitor.checkCancelled();
          }
          sink.accept(time, worth, chances);
        });
  }

  private Holding holding(Insured insured) {
    Status status = insured.status();
    Survivors first = survivors(status.bases().get(0), insured.first());
    return new Holding(
        status.kind(),
        first,
        insured.second() == null ? first : survivors(status.bases().get(1), insured.second()));
  }

  /** All lives of one valuation have one fractional age assumption, so they can share squares. */
  private Survivors survivors(Basis basis, Life life) {
    return new Survivors(
        squares
            .computeIfAbsent(basis, key -> new HashMap<>())
            .computeIfAbsent(
                life.choice(basis),
                choice -> {
                  Basis used = closings.get(basis, choice);
                  return new Squares(used, block, life.withinYear(), closings.curves(used));
                }),
        life);
  }
}
