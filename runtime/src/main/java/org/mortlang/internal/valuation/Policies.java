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
import org.mortlang.internal.core.Faults;
import org.mortlang.internal.core.MortException;

/** Policies as weighted sums of their distinct claims. */
public final class Policies {
  final int size;
  final List<Claim> claims = new ArrayList<>();

  /**
   * A sparse matrix of policies by claims: where each row starts, then each entry's claim and
   * weight.
   */
  private final int[] starts;

  private final int[] positions;
  private final double[] weights;

  /** For each policy, the policy whose row it shares, and the factor on that row. */
  private final int[] models;

  private final double[] scales;
  private final @Nullable Faults faults;

  /** Gives the claims of one policy. */
  public interface Source {
    void claims(int policy, ObjDoubleConsumer<Claim> sink);
  }

  /**
   * Reads the policies.
   *
   * @param faults takes what is wrong with them, and may know of some already; if null, the first
   *     fault is thrown as it is
   */
  public Policies(int size, Source source, @Nullable Faults faults) {
    this(IntStream.range(0, size).toArray(), policy -> 1, source, faults);
  }

  /**
   * The same, reading only the first of policies that differ in nothing but their size.
   *
   * @param twins for each policy, the first that differs from it in nothing but its size
   * @param sizes what all of a policy's weights are proportional to
   */
  public Policies(int[] twins, IntToDoubleFunction sizes, Source source, @Nullable Faults faults) {
    this.size = twins.length;
    this.models = new int[size];
    this.scales = new double[size];
    this.faults = faults;
    this.starts = new int[size + 1];
    Map<Claim, Integer> known = new HashMap<>();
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
      int twin = twins[policy];
      if (twin < policy && starts[twin + 1] > starts[twin] && scales[twin] != 0) {
        models[policy] = twin;
        continue;
      }
      try {
        source.claims(
            policy,
            (claim, weight) -> {
              positions.add(
                  known.computeIfAbsent(
                      claim,
                      fresh -> {
                        claims.add(fresh);
                        return claims.size() - 1;
                      }));
              weights.add(scale == 0 ? 0 : weight / scale);
              starts[next]++;
            });
      } catch (MortException e) {
        scales[policy] = 0;
        fault(policy, e);
      }
    }
    this.positions = positions.build().toArray();
    this.weights = weights.build().toArray();
  }

  private void fault(int policy, MortException e) {
    if (faults == null) {
      throw e;
    }
    faults.add(policy, e.getMessage(), e.hint());
  }

  /** Throws if any policy is bad in itself, or has one of these claims that could not be valued. */
  void requireSound(Map<Integer, MortException> failures) {
    for (int policy = 0; policy < size && !failures.isEmpty(); policy++) {
      for (int entry = starts[models[policy]]; entry < starts[models[policy] + 1]; entry++) {
        MortException failure = failures.get(positions[entry]);
        if (failure != null) {
          fault(policy, failure);
        }
      }
    }
    if (faults != null) {
      faults.throwIfAny();
    }
  }

  /** A policy's value, from the values of the claims by their positions. */
  double value(int policy, IntToDoubleFunction claim) {
    double value = 0;
    for (int entry = starts[models[policy]]; entry < starts[models[policy] + 1]; entry++) {
      value += weights[entry] * claim.applyAsDouble(positions[entry]);
    }
    return scales[policy] * value;
  }

  /** The weight of each claim in the sum of all policies. */
  double[] totalWeights() {
    double[] totals = new double[claims.size()];
    for (int policy = 0; policy < size; policy++) {
      for (int entry = starts[models[policy]]; entry < starts[models[policy] + 1]; entry++) {
        totals[positions[entry]] += scales[policy] * weights[entry];
      }
    }
    return totals;
  }
}
