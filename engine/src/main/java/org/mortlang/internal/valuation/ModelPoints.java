package org.mortlang.internal.valuation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.RowErrors;
import org.mortlang.internal.core.UserError;

/** Policies as weighted sums of their distinct units. */
public final class ModelPoints {
  final int size;
  final List<UnitValuation> units = new ArrayList<>();

  /**
   * A sparse matrix of policies by units: where each row starts, then each entry's unit and weight.
   */
  private final int[] starts;

  private final int[] positions;
  private final double[] weights;

  /** For each policy, the policy whose row it shares, and the factor on that row. */
  private final int[] models;

  private final double[] scales;
  private final @Nullable RowErrors faults;

  /** Gives the units of one policy. */
  public interface UnitSource {
    void units(int policy, ObjDoubleConsumer<UnitValuation> sink);
  }

  /**
   * Reads the policies.
   *
   * @param faults takes what is wrong with them, and may know of some already; if null, the first
   *     fault is thrown as it is
   */
  public ModelPoints(int size, UnitSource source, @Nullable RowErrors faults) {
    this(IntStream.range(0, size).toArray(), policy -> 1, source, faults);
  }

  /**
   * The same, reading only the first of policies that differ in nothing but their size.
   *
   * @param representatives for each policy, the first that differs from it in nothing but its size
   * @param sizes what all of a policy's weights are proportional to
   */
  public ModelPoints(
      int[] representatives,
      IntToDoubleFunction sizes,
      UnitSource source,
      @Nullable RowErrors faults) {
    this.size = representatives.length;
    this.models = new int[size];
    this.scales = new double[size];
    this.faults = faults;
    this.starts = new int[size + 1];
    Map<UnitValuation, Integer> known = new HashMap<>();
    IntStream.Builder positions = IntStream.builder();
    DoubleStream.Builder weights = DoubleStream.builder();
    for (int policy = 0; policy < size; policy++) {
      int next = policy + 1;
      starts[next] = starts[policy];
      models[policy] = policy;
      if (faults != null && faults.has(policy)) {
        continue;
      }
      double scale = sizes.applyAsDouble(policy);
      scales[policy] = scale;
      int twin = representatives[policy];
      if (twin < policy && starts[twin + 1] > starts[twin] && scales[twin] != 0) {
        models[policy] = twin;
        continue;
      }
      try {
        source.units(
            policy,
            (unit, weight) -> {
              positions.add(
                  known.computeIfAbsent(
                      unit,
                      fresh -> {
                        units.add(fresh);
                        return units.size() - 1;
                      }));
              weights.add(scale == 0 ? 0 : weight / scale);
              starts[next]++;
            });
      } catch (UserError e) {
        scales[policy] = 0;
        fault(policy, e);
      }
    }
    this.positions = positions.build().toArray();
    this.weights = weights.build().toArray();
  }

  private void fault(int policy, UserError e) {
    if (faults == null) {
      throw e;
    }
    faults.add(policy, e.getMessage(), e.hint());
  }

  /** Throws if any policy is bad in itself, or has one of these units that could not be valued. */
  void requireSound(Map<Integer, UserError> failures) {
    for (int policy = 0; policy < size && !failures.isEmpty(); policy++) {
      for (int entry = starts[models[policy]]; entry < starts[models[policy] + 1]; entry++) {
        UserError failure = failures.get(positions[entry]);
        if (failure != null) {
          fault(policy, failure);
        }
      }
    }
    if (faults != null) {
      faults.throwIfAny();
    }
  }

  /** A policy's value, from the values of the units by their positions. */
  double value(int policy, IntToDoubleFunction unit) {
    double value = 0;
    for (int entry = starts[models[policy]]; entry < starts[models[policy] + 1]; entry++) {
      value += weights[entry] * unit.applyAsDouble(positions[entry]);
    }
    return scales[policy] * value;
  }

  /** The weight of each unit in the sum of all policies. */
  double[] totalWeights() {
    double[] totals = new double[units.size()];
    for (int policy = 0; policy < size; policy++) {
      for (int entry = starts[models[policy]]; entry < starts[models[policy] + 1]; entry++) {
        totals[positions[entry]] += scales[policy] * weights[entry];
      }
    }
    return totals;
  }
}
