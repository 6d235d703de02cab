package org.mortlang.internal.statistics;

import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.distribution.AbstractRealDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.distribution.TDistribution;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** A distribution of one number, whose measures of risk are exact. */
public sealed interface Distribution extends RandomVector permits Distribution.Bell, UniformSum {
  double mean();

  double variance();

  double quantile(double level);

  /** The chance of x or less. */
  double cdf(double x);

  /** E[max(x − retention, 0)]. */
  double stopLoss(double retention);

  default double tailValueAtRisk(double level) {
    if (level == 0) {
      return mean();
    }
    double quantile = quantile(level);
    return level == 1 ? quantile : Samples.finite(quantile + stopLoss(quantile) / (1 - level));
  }

  @Override
  default int dimensions() {
    return 1;
  }

  @Override
  default Distribution sum() {
    return this;
  }

  /** Student's t, or with infinite degrees of freedom the normal, moved and stretched. */
  record Bell(double df, double location, double scale) implements Distribution {
    private AbstractRealDistribution standard() {
      return Double.isInfinite(df)
          ? new NormalDistribution(null, 0, 1)
          : new TDistribution(null, df, 1e-14);
    }

    private void requireAbove(int least, String what) {
      if (df <= least && scale > 0) {
        throw new UserError(
            "Student's t with `df: %s` has no finite %s.".formatted(Numbers.plain(df), what),
            "Use more than " + least + " for `df`, or a quantile, which always exists.");
      }
    }

    @Override
    public double mean() {
      requireAbove(1, "mean");
      return location;
    }

    @Override
    public double variance() {
      requireAbove(2, "variance");
      return scale == 0 ? 0 : Samples.finite(scale * scale / (1 - 2 / df));
    }

    @Override
    public double quantile(double level) {
      if (scale == 0 || level == 0.5) {
        return location;
      }
      if (level == 0 || level == 1) {
        throw new UserError(
            "This distribution has no end, so its quantile at "
                + Numbers.percent(level)
                + " is infinite.",
            "Use a level between 0% and 100%.");
      }
      // The lower tail is computed more precisely, so the upper one is taken from it by symmetry.
      double tail = Math.min(level, 1 - level);
      AbstractRealDistribution standard = standard();
      double far = -1;
      while (standard.cumulativeProbability(far) > tail) {
        far = Samples.finite(2 * far);
      }
      double z =
          new BrentSolver(1e-15, 1e-15, 0)
              .solve(1_000, x -> standard.cumulativeProbability(x) / tail - 1, far, 0);
      return Samples.finite(location + scale * (level < 0.5 ? z : -z));
    }

    @Override
    public double cdf(double x) {
      if (scale == 0) {
        return x < location ? 0 : 1;
      }
      return standard().cumulativeProbability((x - location) / scale);
    }

    @Override
    public double stopLoss(double retention) {
      requireAbove(1, "average in its tail");
      if (scale == 0) {
        return Samples.finite(Math.max(0, location - retention));
      }
      double z = (retention - location) / scale;
      return Samples.finite(
          scale
              * Math.max(
                  0,
                  (1 + z * z / df) / (1 - 1 / df) * standard().density(z)
                      - z * standard().cumulativeProbability(-z)));
    }

    @Override
    public void draw(UniformRandomProvider random, double[] out) {
      out[0] =
          location
              + scale
                  * ZigguratSampler.NormalizedGaussian.of(random).sample()
                  * Elliptical.stretch(df, random);
    }

    @Override
    public String description() {
      return Double.isInfinite(df)
          ? "the normal distribution with mean %s and sd %s"
              .formatted(Numbers.plain(location), Numbers.plain(scale))
          : "Student's t with df %s, location %s and scale %s"
              .formatted(Numbers.plain(df), Numbers.plain(location), Numbers.plain(scale));
    }
  }
}
