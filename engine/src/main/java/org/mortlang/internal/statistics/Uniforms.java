package org.mortlang.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** Independent variables, each spread evenly between its two ends. */
public record Uniforms(double[] lows, double[] highs) implements RandomVector {
  public Uniforms {
    for (int i = 0; i < lows.length; i++) {
      if (Samples.finite(highs[i] - lows[i]) <= 0) {
        throw new UserError(
            "A uniform distribution cannot run from %s to %s."
                .formatted(Numbers.plain(lows[i]), Numbers.plain(highs[i])),
            "Give a `max` above its `min`.");
      }
    }
  }

  @Override
  public int dimensions() {
    return lows.length;
  }

  @Override
  public void draw(UniformRandomProvider random, double[] out) {
    Arrays.setAll(out, i -> lows[i] + (highs[i] - lows[i]) * RandomVariates.uniform(random));
  }

  @Override
  public Distribution sum() {
    return new UniformSum(this);
  }

  @Override
  public List<Distribution> margins() {
    return IntStream.range(0, lows.length)
        .mapToObj(i -> new Uniforms(new double[] {lows[i]}, new double[] {highs[i]}).sum())
        .toList();
  }

  @Override
  public String description() {
    return lows.length == 1
        ? "the uniform distribution from "
            + Numbers.plain(lows[0])
            + " to "
            + Numbers.plain(highs[0])
        : lows.length + " independent uniform variables";
  }
}
