package org.mortlang.internal.statistics;

import org.apache.commons.rng.UniformRandomProvider;

/** Single random numbers. Users rely on a seed keeping its draws, so these may never change. */
public final class Draws {
  private Draws() {}

  /** 53 random bits, strictly between 0 and 1. */
  public static double uniform(UniformRandomProvider random) {
    return Math.max((double) (random.nextLong() >>> 11), 0.5) * 0x1p-53;
  }
}
