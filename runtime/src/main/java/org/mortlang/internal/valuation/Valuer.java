package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.DoubleUnaryOperator;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Squares;
import org.mortlang.internal.core.Block;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;

/** The expected present value of contracts on one basis, at one yearly rate of interest. */
public final class Valuer {
  private final Basis basis;
  private final double interest;
  private final Monitor monitor;

  /** A contract on a life. */
  public record Policy(Contract contract, Life life) {}

  public Valuer(Basis basis, double interest, Monitor monitor) {
    this.basis = basis;
    this.interest = interest;
    this.monitor = monitor;
  }

  /** A row for each policy, with one number a path, or one number if there are no paths. */
  public double[][] each(List<Policy> policies) {
    Map<Policy, double[]> values = new LinkedHashMap<>();
    policies.forEach(policy -> values.computeIfAbsent(policy, same -> new double[paths()]));
    List<double[]> rows = List.copyOf(values.values());
    forEachBlock(
        paths(),
        List.copyOf(values.keySet()),
        (index, block, value) ->
            System.arraycopy(value, 0, rows.get(index), block.first(), block.size()));
    return policies.stream().map(values::get).toArray(double[][]::new);
  }

  /** The sum of the policies on each path. */
  public double[] total(List<Policy> policies) {
    Map<Policy, Integer> counts = new LinkedHashMap<>();
    policies.forEach(policy -> counts.merge(policy, 1, Integer::sum));
    List<Integer> weights = List.copyOf(counts.values());
    double[] totals = new double[paths()];
    forEachBlock(
        paths(),
        List.copyOf(counts.keySet()),
        (index, block, value) -> {
          for (int i = 0; i < value.length; i++) {
            totals[block.first() + i] += weights.get(index) * value[i];
          }
        });
    return totals;
  }

  /** Values the first path only, to bring out errors and warnings. */
  public void rehearse(List<Policy> policies) {
    forEachBlock(1, policies, (index, block, value) -> {});
  }

  private int paths() {
    return Math.max(1, basis.paths());
  }

  private interface Sink {
    void accept(int policy, Block block, double[] value);
  }

  private void forEachBlock(int paths, List<Policy> policies, Sink sink) {
    // A policy that needs the basis closed does so on every path, so later blocks start from there.
    AtomicReferenceArray<Basis> bases =
        new AtomicReferenceArray<>(
            Collections.nCopies(policies.size(), basis).toArray(Basis[]::new));
    Block.forEach(
        paths,
        "Valuing",
        monitor,
        block -> {
          Map<Basis, Squares> squares = new HashMap<>();
          for (int index = 0; index < policies.size(); ) {
            monitor.checkCancelled();
            Policy policy = policies.get(index);
            Basis used = bases.get(index);
            try {
              Survivors survivors =
                  new Survivors(
                      squares.computeIfAbsent(
                          used, key -> new Squares(key, block, policy.life().withinYear())),
                      policy.life());
              sink.accept(
                  index,
                  block,
                  checked(value(policy.contract(), survivors), policy.contract(), survivors));
              index++;
            } catch (Squares.Beyond beyond) {
              bases.set(index, beyond.completed(monitor));
            }
          }
        });
  }

  private double[] value(Contract contract, Survivors survivors) {
    if (contract instanceof Contract.Annuity annuity) {
      double first = annuity.deferred() + (annuity.arrears() ? 1 : 0);
      return whileAlive(
          survivors, first, annuity.term(), time -> annuity.amount() * discount(time));
    }
    if (contract instanceof Contract.Insurance insurance) {
      return onDeath(survivors, insurance);
    }
    if (contract instanceof Contract.LifeExpectancy expectancy) {
      if (expectancy.curtate()) {
        return whileAlive(survivors, 1, Math.floor(expectancy.term()), time -> 1);
      }
      double[] lived = survivors.lived();
      survivors.advanceTo(expectancy.term());
      return lived;
    }
    survivors.advanceTo(((Contract.Survival) contract).time());
    return survivors.alive();
  }

  private static double[] whileAlive(
      Survivors survivors, double first, double payments, DoubleUnaryOperator worth) {
    double[] value = new double[survivors.alive().length];
    for (int k = 0; k < payments && !survivors.gone(); k++) {
      add(value, survivors, first + k, worth.applyAsDouble(first + k));
    }
    return value;
  }

  /**
   * Each year pays its discounted benefit to all who start it, and takes it back from all who end
   * it. Summed this way, a whole-life insurance at 0% is worth exactly its amount.
   */
  private double[] onDeath(Survivors survivors, Contract.Insurance insurance) {
    double[] value = new double[survivors.alive().length];
    double before = 0;
    for (int k = 0; k <= insurance.term() && !survivors.gone(); k++) {
      double time = insurance.deferred() + k;
      double coming = k < insurance.term() ? insurance.amount() * discount(time + 1) : 0;
      add(value, survivors, time, coming - before);
      before = coming;
    }
    return value;
  }

  private static void add(double[] value, Survivors survivors, double time, double worth) {
    survivors.advanceTo(time);
    double[] alive = survivors.alive();
    for (int i = 0; i < value.length; i++) {
      value[i] += worth * alive[i];
    }
  }

  private double discount(double time) {
    return Math.pow(1 + interest, -time);
  }

  private double[] checked(double[] value, Contract contract, Survivors survivors) {
    boolean dropsMuch =
        contract.isMoney()
            && survivors.faded()
            && discount(survivors.time()) * Survivors.NEGLIGIBLE > 1e-6;
    if (dropsMuch || !Arrays.stream(value).allMatch(Double::isFinite)) {
      throw new MortException(
          "At an interest of "
              + Numbers.percent(interest)
              + ", the value is too large to work out.",
          "Check the interest and the amount, or limit the contract with `term` or `max_age`.");
    }
    return value;
  }
}
