package org.mortlang.internal.study;

import java.util.HashMap;
import java.util.Map;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.statistics.Distribution;

/** The exact confidence limits of a Poisson mean, given a count (Garwood's interval). */
public final class PoissonLimits {
  private final double tail;
  private final Map<Double, double[]> known = new HashMap<>();

  public PoissonLimits(double confidence) {
    if (!(confidence > 0 && confidence < 1)) {
      throw new ArgumentException(
          "confidence",
          "The confidence must lie between 0% and 100%.",
          "Write it as `confidence: 95%`.");
    }
    this.tail = (1 - confidence) / 2;
  }

  /** The normal quantile of the same confidence: 1.96 for 95%. */
  public double z() {
    return new Distribution.Bell(Double.POSITIVE_INFINITY, 0, 1).quantile(1 - tail);
  }

  /** The lower tail's quantile of Gamma(D), and 0 without deaths. */
  public double low(double deaths) {
    return limits(deaths)[0];
  }

  /** The upper tail's quantile of Gamma(D + 1). */
  public double high(double deaths) {
    return limits(deaths)[1];
  }

  private double[] limits(double deaths) {
    return known.computeIfAbsent(
        deaths,
        count -> new double[] {count > 0 ? gamma(count, tail) : 0, gamma(count + 1, 1 - tail)});
  }

  private static double gamma(double shape, double level) {
    return new GammaDistribution(null, shape, 1, 1e-13).inverseCumulativeProbability(level);
  }
}
