package org.mortlang.internal.forecast;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.Matrices;
import org.mortlang.internal.numerics.VectorMath;
import org.mortlang.internal.statistics.Samples;

/** Indexes whose shocks are jointly normal, with the correlations that they had in the past. */
public final class Innovations {
  private static final int LEAST_COMMON = 3;

  private final List<TimeIndex> indexes;
  private final double[][] factor;
  private final int start;

  public Innovations(List<TimeIndex> indexes) {
    this.indexes = indexes;
    this.start = indexes.stream().mapToInt(TimeIndex::last).min().orElse(0);
    this.factor = indexes.size() == 1 ? new double[][] {{1}} : Matrices.cholesky(correlations());
  }

  /** Over the times at which all had a shock, which keeps the matrix a covariance. */
  private double[][] correlations() {
    int[] times =
        indexes.stream()
            .limit(1)
            .flatMapToInt(
                index ->
                    Arrays.stream(index.series().labels().values().numbers())
                        .mapToInt(time -> (int) time))
            .filter(time -> indexes.stream().noneMatch(index -> Double.isNaN(index.shock(time))))
            .toArray();
    List<double[]> seen =
        indexes.stream()
            .map(index -> Arrays.stream(times).mapToDouble(index::shock).toArray())
            .toList();
    if (times.length < LEAST_COMMON
        && indexes.stream()
            .anyMatch(index -> index.series().labels().size() > times.length + index.order().d())) {
      throw new UserError(
          "These fits share too few years to tell how they move together.",
          "Fit them to the same years, or simulate each by itself.");
    }
    double[][] correlations = new double[seen.size()][seen.size()];
    for (int i = 0; i < seen.size(); i++) {
      for (int j = 0; j <= i; j++) {
        boolean still =
            Stream.of(seen.get(i), seen.get(j))
                .anyMatch(shocks -> Samples.min(shocks) == Samples.max(shocks));
        if (i == j) {
          correlations[i][j] = 1;
        } else {
          correlations[i][j] = still ? 0 : Samples.correlation(seen.get(i), seen.get(j));
        }
        correlations[j][i] = correlations[i][j];
      }
    }
    return correlations;
  }

  /** The variance at a time of the sum of the indexes, each times a weight. */
  public double variance(int time, double... weights) {
    double[][] responses =
        indexes.stream().map(index -> index.process().impact).toArray(double[][]::new);
    double variance = 0;
    for (int when = time; when > start; when--) {
      double[] effects = new double[weights.length];
      for (int i = 0; i < weights.length; i++) {
        TimeIndex index = indexes.get(i);
        for (int j = 0; j <= i && when > index.last(); j++) {
          effects[j] +=
              weights[i] * index.sigma() * responses[i][index.process().level] * factor[i][j];
        }
        responses[i] = index.process().next(responses[i]);
      }
      variance += StatUtils.sumSq(effects);
    }
    return variance;
  }

  /**
   * Starts some paths.
   *
   * @param yearly for each path, the source of its shocks
   * @param drifts the same for the errors in its drifts, or null if the drifts are taken as known
   */
  public InnovationPaths walk(
      int paths,
      IntFunction<UniformRandomProvider> yearly,
      @Nullable IntFunction<UniformRandomProvider> drifts) {
    return new InnovationPaths(paths, yearly, drifts);
  }

  /** The indexes on a block of paths, drawn as far as they are asked. For one thread's use. */
  public final class InnovationPaths {
    private final int paths;
    private final ContinuousSampler[] normals;
    private final double @Nullable [][] driftErrors;
    private final double[][][] states;
    private final double[][] shocks;

    /** By time after the start, by index and by path. */
    private final List<double[][]> deviations = new ArrayList<>();

    private InnovationPaths(
        int paths,
        IntFunction<UniformRandomProvider> yearly,
        @Nullable IntFunction<UniformRandomProvider> drifts) {
      this.paths = paths;
      this.normals = samplers(yearly);
      this.driftErrors =
          drifts == null ? null : draw(samplers(drifts), new double[indexes.size()][paths]);
      this.shocks = new double[indexes.size()][paths];
      this.states =
          indexes.stream()
              .map(index -> new double[index.process().size][paths])
              .toArray(double[][][]::new);
    }

    private ContinuousSampler[] samplers(IntFunction<UniformRandomProvider> generators) {
      ContinuousSampler[] samplers = new ContinuousSampler[paths];
      Arrays.setAll(
          samplers, path -> ZigguratSampler.NormalizedGaussian.of(generators.apply(path)));
      return samplers;
    }

    /** How far each path's index lies from its central forecast, at a time after its last. */
    public double[] deviation(int index, int time) {
      while (deviations.size() < time - start) {
        int now = start + deviations.size() + 1;
        draw(normals, shocks);
        double[][] levels = new double[shocks.length][];
        for (int i = 0; i < levels.length; i++) {
          levels[i] = now > indexes.get(i).last() ? step(i, now) : new double[paths];
        }
        deviations.add(levels);
      }
      return deviations.get(time - start - 1)[index];
    }

    /** The standard deviation of that, over all paths that could be drawn. */
    public double sd(int index, int time) {
      double[] weights = new double[indexes.size()];
      weights[index] = 1;
      double drift = driftErrors == null ? 0 : indexes.get(index).driftError(time);
      return Math.sqrt(variance(time, weights) + drift * drift);
    }

    /** Standard normal draws with the indexes' correlations, by index and by path. */
    private double[][] draw(ContinuousSampler[] samplers, double[][] draws) {
      for (double[] row : draws) {
        for (int path = 0; path < paths; path++) {
          row[path] = samplers[path].sample();
        }
      }
      for (int i = draws.length - 1; i > 0; i--) {
        double[] mixed = new double[paths];
        for (int j = 0; j <= i; j++) {
          add(mixed, factor[i][j], draws[j]);
        }
        draws[i] = mixed;
      }
      return draws;
    }

    private double[] step(int position, int time) {
      TimeIndex index = indexes.get(position);
      StateSpace process = index.process();
      double[][] next = new double[process.size][paths];
      for (int i = 0; i < process.size; i++) {
        add(next[i], process.impact[i] * index.sigma(), shocks[position]);
        for (int j = 0; j < process.size; j++) {
          add(next[i], process.transition[i][j], states[position][j]);
        }
      }
      states[position] = next;
      if (driftErrors == null) {
        return next[process.level];
      }
      double[] level = next[process.level].clone();
      add(level, index.driftError(time), driftErrors[position]);
      return level;
    }
  }

  private static void add(double[] sum, double weight, double[] values) {
    if (weight != 0) {
      VectorMath.add(sum, weight, values);
    }
  }
}
