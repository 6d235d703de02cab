package org.mortlang.internal.statistics;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/** Single random numbers. Users rely on a seed keeping its draws, so these may never change. */
public final class Draws {
  private Draws() {}

  /** 53 random bits, strictly between 0 and 1. */
  public static double uniform(UniformRandomProvider random) {
    return Math.max((double) (random.nextLong() >>> 11), 0.5) * 0x1p-53;
  }

  /** A count with this mean; NaN for a mean that is missing. */
  public static double poisson(UniformRandomProvider random, double mean) {
    // The sampler stops at a thousand million, where the normal is as good.
    return mean > 1e9
        ? Math.rint(mean + Math.sqrt(mean) * ZigguratSampler.NormalizedGaussian.of(random).sample())
        : mean > 0 ? PoissonSampler.of(random, mean).sample() : mean;
  }
}
