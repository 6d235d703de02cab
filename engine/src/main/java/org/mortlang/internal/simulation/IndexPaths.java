package org.mortlang.internal.simulation;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.forecast.Innovations;
import org.mortlang.internal.forecast.TimeIndex;
import org.mortlang.internal.model.ModelFit;

/** The indexes of several fits on a block of paths, all moving together. For one thread's use. */
final class IndexPaths {
  private final List<ModelFit> fits;
  private final PathBlock block;
  private final Seed seed;
  private final boolean driftRisk;
  private Innovations.@Nullable InnovationPaths periods;
  private Innovations.@Nullable InnovationPaths cohorts;

  IndexPaths(List<ModelFit> fits, PathBlock block, Seed seed, boolean driftRisk) {
    this.fits = fits;
    this.block = block;
    this.seed = seed;
    this.driftRisk = driftRisk;
  }

  private static List<TimeIndex> periodsOf(List<ModelFit> fits) {
    return fits.stream().flatMap(fit -> fit.periods().stream()).distinct().toList();
  }

  private static List<TimeIndex> cohortsOf(List<ModelFit> fits) {
    return fits.stream().map(ModelFit::cohort).filter(Objects::nonNull).distinct().toList();
  }

  /** Throws if the fits cannot be simulated together. */
  static void check(List<ModelFit> fits) {
    Stream.of(periodsOf(fits), cohortsOf(fits)).forEach(Innovations::new);
  }

  private Innovations.InnovationPaths walk(
      List<TimeIndex> indexes, Seed.Purpose yearly, Seed.Purpose drifts) {
    return new Innovations(indexes)
        .walk(
            block.size(),
            path -> seed.generator(yearly, block.first() + path),
            driftRisk ? path -> seed.generator(drifts, block.first() + path) : null);
  }

  private Innovations.InnovationPaths periods() {
    if (periods == null) {
      periods = walk(periodsOf(fits), Seed.Purpose.MAIN, Seed.Purpose.PERIOD_DRIFTS);
    }
    return periods;
  }

  /** The rates of one of the fits. */
  PathRates rates(ModelFit fit) {
    List<TimeIndex> all = periodsOf(fits);
    int[] positions = fit.periods().stream().mapToInt(all::indexOf).toArray();
    return fit.rates(
        new ModelFit.Noise() {
          @Override
          public double[] period(int index, int year) {
            return periods().deviation(positions[index], year);
          }

          @Override
          public double sd(int index, int year) {
            return periods().sd(positions[index], year);
          }

          @Override
          public double[] cohort(int born) {
            cohorts =
                cohorts != null
                    ? cohorts
                    : walk(cohortsOf(fits), Seed.Purpose.COHORTS, Seed.Purpose.COHORT_DRIFTS);
            return cohorts.deviation(
                fits.size() == 1 ? 0 : cohortsOf(fits).indexOf(fit.cohort()), born);
          }
        });
  }
}
