package org.mortlang.internal.simulation;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.forecast.Arima;
import org.mortlang.internal.forecast.Innovations;
import org.mortlang.internal.forecast.TimeIndex;
import org.mortlang.internal.model.ModelFit;

/** The indexes of several fits, all moving together. All blocks of paths can share it. */
final class IndexPaths {
  private final List<TimeIndex> periodIndexes;
  private final List<TimeIndex> cohortIndexes;
  private final List<Innovations> periods;
  private final List<Innovations> cohorts;
  private final Seed seed;
  private final boolean driftRisk;

  /**
   * Throws if the fits cannot be simulated together.
   *
   * @param turns the paths take these lists of fits in turn, which must be {@link #alike}
   */
  IndexPaths(List<List<ModelFit>> turns, Seed seed, boolean driftRisk) {
    this.periodIndexes = periodsOf(turns.get(0));
    this.cohortIndexes = cohortsOf(turns.get(0));
    this.periods = turns.stream().map(fits -> new Innovations(periodsOf(fits))).toList();
    this.cohorts = turns.stream().map(fits -> new Innovations(cohortsOf(fits))).toList();
    this.seed = seed;
    this.driftRisk = driftRisk;
  }

  private static List<TimeIndex> periodsOf(List<ModelFit> fits) {
    return fits.stream().flatMap(fit -> fit.periods().stream()).distinct().toList();
  }

  private static List<TimeIndex> cohortsOf(List<ModelFit> fits) {
    return fits.stream().map(ModelFit::cohort).filter(Objects::nonNull).distinct().toList();
  }

  /** Whether the lists of fits differ only in their parameters, as a bootstrap's do. */
  static boolean alike(List<List<ModelFit>> turns) {
    return turns.stream().map(IndexPaths::structure).distinct().count() == 1;
  }

  private record IndexStructure(int position, Arima order, int last) {
    static IndexStructure of(TimeIndex index, List<TimeIndex> all) {
      return new IndexStructure(all.indexOf(index), index.order(), index.last());
    }
  }

  private record FitStructure(
      Family family, List<IndexStructure> periods, @Nullable IndexStructure cohort) {}

  private static List<FitStructure> structure(List<ModelFit> fits) {
    List<TimeIndex> periods = periodsOf(fits);
    List<FitStructure> structure = new ArrayList<>();
    for (ModelFit fit : fits) {
      TimeIndex cohort = fit.cohort();
      structure.add(
          new FitStructure(
              fit.choices().family(),
              fit.periods().stream().map(index -> IndexStructure.of(index, periods)).toList(),
              cohort == null ? null : IndexStructure.of(cohort, cohortsOf(fits))));
    }
    return structure;
  }

  /** For a fit of the first turn, and those in its place in the others. For one thread's use. */
  ModelFit.Noise noise(ModelFit fit, PathBlock block) {
    return new BlockNoise(fit, block);
  }

  private final class BlockNoise implements ModelFit.Noise {
    private final PathBlock block;
    private final int[] positions;
    private final int cohortPosition;
    private Innovations.@Nullable InnovationPaths periodPaths;
    private Innovations.@Nullable InnovationPaths cohortPaths;

    BlockNoise(ModelFit fit, PathBlock block) {
      this.block = block;
      this.positions = fit.periods().stream().mapToInt(periodIndexes::indexOf).toArray();
      this.cohortPosition = fit.cohort() == null ? -1 : cohortIndexes.indexOf(fit.cohort());
    }

    private Innovations.InnovationPaths walk(
        List<Innovations> turns, Seed.Purpose yearly, Seed.Purpose drifts) {
      return Innovations.walk(
          turns,
          block,
          path -> seed.generator(yearly, path),
          driftRisk ? path -> seed.generator(drifts, path) : null);
    }

    private Innovations.InnovationPaths periodPaths() {
      if (periodPaths == null) {
        periodPaths = walk(periods, Seed.Purpose.MAIN, Seed.Purpose.PERIOD_DRIFTS);
      }
      return periodPaths;
    }

    private Innovations.InnovationPaths cohortPaths() {
      if (cohortPaths == null) {
        cohortPaths = walk(cohorts, Seed.Purpose.COHORTS, Seed.Purpose.COHORT_DRIFTS);
      }
      return cohortPaths;
    }

    @Override
    public double[] period(int index, int year) {
      return periodPaths().deviation(positions[index], year);
    }

    @Override
    public double[] cohort(int born) {
      return cohortPaths().deviation(cohortPosition, born);
    }

    @Override
    public double periodVariance(int year, double... weights) {
      double[] all = new double[periodIndexes.size()];
      for (int i = 0; i < weights.length; i++) {
        all[positions[i]] = weights[i];
      }
      return periodPaths().roughVariance(year, all);
    }

    @Override
    public double cohortVariance(int born, double weight) {
      double[] all = new double[cohortIndexes.size()];
      all[cohortPosition] = weight;
      return cohortPaths().roughVariance(born, all);
    }
  }
}
