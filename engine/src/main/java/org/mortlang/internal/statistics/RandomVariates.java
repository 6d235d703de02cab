package org.mortlang.internal.statistics;

import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Single random numbers. Users rely on a seed keeping its draws, so these may never change. */
public final class RandomVariates {
  private static final double[] LOG_FACTORIALS =
      IntStream.range(0, 30).mapToDouble(n -> Gamma.logGamma(n + 1)).toArray();

  private RandomVariates() {}

  /** 53 random bits, strictly between 0 and 1. */
  public static double uniform(UniformRandomProvider random) {
    return Math.max((double) (random.nextLong() >>> 11), 0.5) * 0x1p-53;
  }

  /** A count with this mean; NaN for a mean that is missing. */
  public static double poisson(UniformRandomProvider random, double mean) {
    // Above a thousand million the normal is as good, and rounding would spoil the rejection.
    if (mean > 1e9) {
      return Math.rint(
          mean + Math.sqrt(mean) * ZigguratSampler.NormalizedGaussian.of(random).sample());
    }
    if (mean >= 10) {
      return byRejection(random, mean);
    }
    return mean > 0 ? PoissonSampler.of(random, mean).sample() : mean;
  }

  /**
   * Hörmann's transformed rejection (1993). Each cell has a mean of its own, and Commons RNG's
   * sampler is slow to set up.
   */
  private static double byRejection(UniformRandomProvider random, double mean) {
    double b = 0.931 + 2.53 * Math.sqrt(mean);
    double a = 0.02483 * b - 0.059;
    while (true) {
      double u = uniform(random) - 0.5;
      double v = uniform(random);
      double edge = 0.5 - Math.abs(u);
      double count = Math.floor((2 * a / edge + b) * u + mean + 0.43);
      if (edge >= 0.07 && v <= 0.9277 - 3.6224 / (b - 2)) {
        return count;
      }
      if (count >= 0 && (edge >= 0.013 || v <= edge)) {
        double height = v * (1.1239 + 1.1328 / (b - 3.4)) / (a / (edge * edge) + b);
        if (Math.log(height) <= count * Math.log(mean) - mean - logFactorial(count)) {
          return count;
        }
      }
    }
  }

  /** By Stirling's series, once that is exact. */
  private static double logFactorial(double n) {
    return n < LOG_FACTORIALS.length
        ? LOG_FACTORIALS[(int) n]
        : (n + 0.5) * Math.log(n)
            - n
            + 0.9189385332046728
            + (1.0 / 12 - (1.0 / 360 - 1 / (1260 * n * n)) / (n * n)) / n;
  }
}
