package org.mortlang.internal.statistics;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.AhrensDieterMarsagliaTsangGammaSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.numerics.Matrices;

/** Several normal variables, or Student's t if the degrees of freedom are finite. */
public final class Elliptical implements RandomVector {
  private final double df;
  private final double[] location;
  private final double[][] scale;
  private final double[][] factor;

  /** Takes over the arrays. */
  public Elliptical(double df, double[] location, double[][] scale) {
    this.df = df;
    this.location = location;
    this.scale = scale;
    this.factor = Matrices.cholesky(scale);
    if (scale.length != location.length) {
      throw new UserError(
          "The centre has %s, but the matrix has %s."
              .formatted(Words.count(location.length, "number"), Words.count(scale.length, "row")),
          "Give each variable one number, one row and one column.");
    }
  }

  /** 1 / √(χ²/df), which all numbers of one draw share. */
  static double stretch(double df, UniformRandomProvider random) {
    return Double.isInfinite(df)
        ? 1
        : 1 / Math.sqrt(AhrensDieterMarsagliaTsangGammaSampler.of(random, df / 2, 2 / df).sample());
  }

  @Override
  public int dimensions() {
    return location.length;
  }

  @Override
  public void draw(UniformRandomProvider random, double[] out) {
    ZigguratSampler.NormalizedGaussian normal = ZigguratSampler.NormalizedGaussian.of(random);
    Arrays.setAll(out, i -> normal.sample());
    double stretch = stretch(df, random);
    // From the last to the first, since each needs only the draws up to its own.
    for (int i = out.length - 1; i >= 0; i--) {
      double sum = 0;
      for (int j = 0; j <= i; j++) {
        sum += factor[i][j] * out[j];
      }
      out[i] = location[i] + sum * stretch;
    }
  }

  @Override
  public Distribution sum() {
    return new Distribution.Bell(
        df,
        Samples.sum(location),
        Math.sqrt(Math.max(0, Arrays.stream(scale).mapToDouble(Samples::sum).sum())));
  }

  @Override
  public List<Distribution> margins() {
    return IntStream.range(0, dimensions())
        .<Distribution>mapToObj(i -> new Distribution.Bell(df, location[i], Math.sqrt(scale[i][i])))
        .toList();
  }

  @Override
  public String description() {
    return (Double.isInfinite(df)
            ? "a normal distribution"
            : "Student's t with df " + Numbers.plain(df))
        + " in "
        + Words.count(dimensions(), "dimension");
  }
}
