package org.mortlang.internal.simulation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.model.ModelFit;
import org.mortlang.internal.statistics.Samples;

/**
 * How a model would have forecast the last years of its data, over the cells that have deaths.
 *
 * @param mape the mean size of the errors
 * @param coverage the share of cells that lie in their 95% interval, Poisson noise included
 * @param errors the forecast m over the observed m, less 1
 */
public record Backtest(double mape, double coverage, Grid errors) {
  private static final double TAIL = 0.025;

  /** η is averaged over in steps of this many standard deviations, out to five of them. */
  private static final double STEP = 0.02;

  private static final NormalDistribution NORMAL = new NormalDistribution(null, 0, 1);

  public static Backtest of(ModelFit fit, int holdout, Monitor monitor) {
    Range years = fit.years().known();
    int cut = years.last() - holdout;
    if (Arrays.stream(fit.frame().years()).filter(year -> year <= cut).count() < 3) {
      throw new UserError(
          "Holding out %s of %s leaves too few to fit."
              .formatted(Words.count(holdout, "year"), years),
          "Give a smaller `holdout`.");
    }
    AgeYearDomain before = fit.frame().narrow(null, new Range(years.first(), cut));
    ModelFit refit =
        fit.refit(
            fit.together().stream()
                .<TabulatedBasis.DataSupplier>map(each -> () -> each.data().within(before))
                .toList(),
            monitor);
    AgeYearDomain held = fit.frame().narrow(refit.ages(), new Range(cut + 1, years.last()));
    TabulatedBasis data = fit.data().within(held);
    double[] observed = data.centralRates();
    double[] exposure = data instanceof Experience counts ? counts.exposure() : null;
    double[] errors = new double[held.size()];
    int covered = 0;
    for (int cell = 0; cell < errors.length; cell++) {
      monitor.checkCancelled();
      double eta = refit.eta(held.ageOf(cell), held.yearOf(cell));
      errors[cell] = observed[cell] > 0 ? refit.force(eta) / observed[cell] - 1 : Double.NaN;
      if (!Double.isNaN(errors[cell])) {
        double sd = Math.sqrt(refit.variance(held.ageOf(cell), held.yearOf(cell)));
        double size = exposure == null ? 0 : exposure[cell];
        boolean inside =
            exposure == null
                ? Math.abs(Math.log(observed[cell]) - eta)
                    <= -NORMAL.inverseCumulativeProbability(TAIL) * sd
                : isInside(
                    observed[cell] * size, z -> refit.expected(size, refit.force(eta + sd * z)));
        covered += inside ? 1 : 0;
      }
    }
    double[] sizes =
        Arrays.stream(errors).filter(error -> !Double.isNaN(error)).map(Math::abs).toArray();
    return new Backtest(
        Samples.mean(sizes),
        (double) covered / sizes.length,
        (Grid) held.shape("forecast error", errors));
  }

  /**
   * Whether the observed deaths lie in the interval: at least so many, and at most so many, must
   * each be likelier than one tail.
   */
  private static boolean isInside(double deaths, DoubleUnaryOperator expected) {
    return atLeast(deaths, expected) >= TAIL && 1 - atLeast(deaths + 1, expected) >= TAIL;
  }

  /** The chance of this many Poisson deaths or more, when their mean depends on a normal draw. */
  private static double atLeast(double deaths, DoubleUnaryOperator expected) {
    double chance = 0;
    for (double z = -5 + STEP / 2; z < 5; z += STEP) {
      double mean = expected.applyAsDouble(z);
      double distance = 2 * (Math.sqrt(mean) - Math.sqrt(deaths));
      if (distance > 6) {
        chance += STEP * NORMAL.density(z);
      } else if (!(distance < -6)) {
        chance +=
            STEP
                * NORMAL.density(z)
                * Gamma.regularizedGammaP(deaths, mean, 1e-6, Integer.MAX_VALUE);
      }
    }
    return chance;
  }
}
