package org.mortlang.internal.statistics;

import java.math.BigDecimal;
import java.math.MathContext;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.mortlang.internal.core.UserError;

/** The total of one or more independent uniform variables, by inclusion and exclusion. */
record UniformSum(Uniforms parts) implements Distribution {
  /** The work doubles with each variable. */
  private static final int MOST = 12;

  @Override
  public double mean() {
    return Samples.sum(parts.lows()) / 2 + Samples.sum(parts.highs()) / 2;
  }

  @Override
  public double variance() {
    return Samples.finite(
        StatUtils.sumSq(MathArrays.ebeSubtract(parts.highs(), parts.lows())) / 12);
  }

  @Override
  public double quantile(double level) {
    double low = Samples.sum(parts.lows());
    double high = Samples.sum(parts.highs());
    if (parts.dimensions() == 1 || level == 0 || level == 1) {
      return low + level * (high - low);
    }
    return new BrentSolver(1e-15, 1e-15 * (high - low), 0)
        .solve(1_000, x -> cdf(x) - level, low, high);
  }

  @Override
  public double cdf(double x) {
    if (x >= Samples.sum(parts.highs())) {
      return 1;
    }
    return x <= Samples.sum(parts.lows()) ? 0 : below(x, 0);
  }

  @Override
  public double stopLoss(double retention) {
    // By symmetry, the excess over a point is the shortfall under its mirror image.
    return Samples.finite(below(Samples.finite(2 * mean() - retention), 1));
  }

  /** E[max(x − total, 0)^power], in exact arithmetic because its terms nearly cancel. */
  private double below(double x, int power) {
    int count = parts.dimensions();
    if (count > MOST) {
      throw new UserError(
          "The sum of more than " + MOST + " uniform variables has no exact tail here.",
          "Simulate them, and take the sum of the draws.");
    }
    BigDecimal total = BigDecimal.ZERO;
    for (int corner = 0; corner < 1 << count; corner++) {
      BigDecimal distance = BigDecimal.valueOf(x);
      for (int i = 0; i < count; i++) {
        distance =
            distance.subtract(
                BigDecimal.valueOf((corner >> i & 1) == 0 ? parts.lows()[i] : parts.highs()[i]));
      }
      BigDecimal term = distance.max(BigDecimal.ZERO).pow(count + power);
      total = Integer.bitCount(corner) % 2 == 0 ? total.add(term) : total.subtract(term);
    }
    BigDecimal volume = BigDecimal.valueOf(CombinatoricsUtils.factorial(count + power));
    for (int i = 0; i < count; i++) {
      volume =
          volume.multiply(
              BigDecimal.valueOf(parts.highs()[i]).subtract(BigDecimal.valueOf(parts.lows()[i])));
    }
    return total.divide(volume, MathContext.DECIMAL128).doubleValue();
  }

  @Override
  public void draw(UniformRandomProvider random, double[] out) {
    double[] each = new double[parts.dimensions()];
    parts.draw(random, each);
    out[0] = Samples.sum(each);
  }

  @Override
  public String description() {
    return (parts.dimensions() == 1 ? "" : "the sum of ") + parts.description();
  }
}
