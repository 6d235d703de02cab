package org.mortlang.internal.model;

import java.util.Arrays;
import org.mortlang.internal.statistics.Samples;

/** Lee-Carter's parameters while they are being fitted: ln m = α(x) + β(x)·κ(t). */
final class Terms {
  final double[] alpha;
  final double[] beta;
  final double[] kappa;

  Terms(int ages, int years) {
    alpha = new double[ages];
    beta = new double[ages];
    kappa = new double[years];
  }

  double logRate(int age, int year) {
    return alpha[age] + beta[age] * kappa[year];
  }

  /** Makes Σκ = 0 and divides β by the scale, leaving every rate as it is. */
  void normalise(double scale) {
    double level = Samples.mean(kappa);
    for (int x = 0; x < alpha.length; x++) {
      alpha[x] += beta[x] * level;
      beta[x] /= scale;
    }
    for (int t = 0; t < kappa.length; t++) {
      kappa[t] = (kappa[t] - level) * scale;
    }
  }

  double betaLength() {
    return Math.sqrt(Arrays.stream(beta).map(b -> b * b).sum());
  }
}
