package org.mortlang.internal.basis;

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
final class LogitSeries {
  private static final int DEGREE = 18;

  /** For each age, the coefficients by power of d. */
  private final double[][] logits;

  private final double[] deviation;
  private double reach = Double.POSITIVE_INFINITY;

  LogitSeries(List<Rates.OneIndex> ages) {
    deviation = ages.get(0).deviation();
    logits = new double[ages.size()][];
    for (int x = 0; x < logits.length; x++) {
      Rates.OneIndex age = ages.get(x);
      logits[x] = coefficients(age.eta(), age.beta());
      reach = Math.min(reach, Math.min(-age.eta(), 3) / 5 / Math.abs(age.beta()));
    }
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

  /** Whether the bound holds on a path. */
  boolean reaches(int path) {
    return Math.abs(deviation[path]) < reach;
  }

  /** On each path, the sum of the logits, each times the weight of its position. */
  double[] sum(IntToDoubleFunction weight) {
    double[] terms = new double[DEGREE + 1];
    for (int x = 0; x < logits.length; x++) {
      Kernels.add(terms, weight.applyAsDouble(x), logits[x]);
    }
    double[] sums = new double[deviation.length];
    Arrays.fill(sums, terms[DEGREE]);
    for (int n = DEGREE; n > 0; n -= 3) {
      horner(sums, deviation, terms[n - 1], terms[n - 2], terms[n - 3]);
    }
    return sums;
  }

  private static void horner(double[] sums, double[] d, double a, double b, double c) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] = ((sums[i] * d[i] + a) * d[i] + b) * d[i] + c;
    }
  }
}
