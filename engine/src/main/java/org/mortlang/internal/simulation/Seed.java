package org.mortlang.internal.simulation;

import java.io.Serializable;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;

/**
 * Where the draws of one simulation come from. Users rely on a seed keeping its draws, so nothing
 * here may ever change.
 *
 * @param chosen whether the script gave the number; if not, it counts the unseeded simulations
 */
public record Seed(long number, boolean chosen) implements Serializable {
  private static final long GOLDEN_GAMMA = 0x9e3779b97f4a7c15L;

  /** What draws are for, so that one seed gives independent ones for each. New ones go last. */
  public enum Purpose {
    MAIN,
    LIFETIMES,
    COHORTS,
    PERIOD_DRIFTS,
    COHORT_DRIFTS,
    DEATHS,
    RESAMPLING,
    FATES
  }

  /** The generator of one path, counted from 0. */
  public UniformRandomProvider generator(int path) {
    return generator(Purpose.MAIN, path);
  }

  public UniformRandomProvider generator(Purpose purpose, int path) {
    return generator(purpose, 0, path);
  }

  /**
   * One number a draw, from the first given on, for one of a policy's lives. Each life has a
   * SplitMix64 sequence of its own, so that its fate depends on nothing but the seed and its place.
   */
  public UniformRandomProvider fates(int policy, int life, int firstDraw) {
    return new SplitMix64(
        generator(Purpose.FATES, life, policy).nextLong() + firstDraw * GOLDEN_GAMMA);
  }

  /** One of several that a path has for a purpose. */
  @SuppressWarnings("EnumOrdinal")
  UniformRandomProvider generator(Purpose purpose, int part, int path) {
    // Each path takes its own four numbers from a SplitMix64 sequence, which the seed starts.
    long key =
        new SplitMix64(
                2 * number + (chosen ? 0 : 1) + (purpose.ordinal() + 256L * part) * GOLDEN_GAMMA)
            .nextLong();
    SplitMix64 state = new SplitMix64(key + 4L * path * GOLDEN_GAMMA);
    return new L64X128Mix(state.nextLong(), state.nextLong(), state.nextLong(), state.nextLong());
  }

  @Override
  public String toString() {
    return chosen ? "seed " + number : "unseeded stream " + number;
  }
}
