package org.mortlang.internal.basis;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.mortlang.internal.statistics.Kernels;

/**
 * Under one index, ln m = η + β·d, where only d differs between paths. A weighted sum of logits of
 * m is then one power series in d, which is far cheaper than each age's exp and log.
 *
 * <p>The logit is −ln(e^−η − 1), which is singular only at η = 2πik. Within a fifth of ρ = min(−η,
 * 3), its n-th term is therefore below 1.01·0.2ⁿ/n, and those after the 18th add up to under 4e-15.
 */
final class LogitSeries implements Serializable {
  private static final int DEGREE = 18;

  /** For each weighting, the coefficients by power of d. */
  private final double[][] sums;

  private final double reach;

  /** Each weighting gives an age's weight by its position. */
  LogitSeries(List<Rates.OneIndex> ages, IntToDoubleFunction... weightings) {
    sums = new double[weightings.length][DEGREE + 1];
    double least = Double.POSITIVE_INFINITY;
    for (int x = 0; x < ages.size(); x++) {
      Rates.OneIndex age = ages.get(x);
      double[] logit = coefficients(age.eta(), age.beta());
      for (int k = 0; k < sums.length; k++) {
        Kernels.add(sums[k], weightings[k].applyAsDouble(x), logit);
      }
      least = Math.min(least, Math.min(-age.eta(), 3) / 5 / Math.abs(age.beta()));
    }
    reach = least;
  }

  /** The odds o obey o′ = o + o², and the logit's slope is 1 + o. */
  private static double[] coefficients(double eta, double beta) {
    double[] odds = new double[DEGREE + 1];
    double[] logit = new double[DEGREE + 1];
    odds[0] = 1 / StrictMath.expm1(-eta);
    logit[0] = StrictMath.log(odds[0]);
    for (int n = 0; n < DEGREE; n++) {
      double half = n % 2 == 0 ? odds[n / 2] * odds[n / 2] / 2 : 0;
      for (int i = 0; 2 * i < n; i++) {
        half += odds[i] * odds[n - i];
      }
      double step = beta / (n + 1);
      odds[n + 1] = step * (odds[n] + 2 * half);
      logit[n + 1] = step * (odds[n] + (n == 0 ? 1 : 0));
    }
    return logit;
  }

  /** Whether the bound holds at this d. */
  boolean reaches(double deviation) {
    return Math.abs(deviation) < reach;
  }

  /** At each d, the sum of the logits by one of the weightings. */
  double[] sum(int weighting, double[] deviations) {
    double[] terms = sums[weighting];
    double[] values = new double[deviations.length];
    Arrays.fill(values, terms[DEGREE]);
    for (int n = DEGREE; n > 0; n -= 3) {
      horner(values, deviations, terms[n - 1], terms[n - 2], terms[n - 3]);
    }
    return values;
  }

  private static void horner(double[] sums, double[] d, double a, double b, double c) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = ((sums[i] * d[i] + a) * d[i] + b) * d[i] + c;
    }
  }
}
