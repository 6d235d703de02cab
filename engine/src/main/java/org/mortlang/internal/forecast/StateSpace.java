package org.mortlang.internal.forecast;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.util.MathArrays;

/**
 * An ARIMA process without its constant, as state′ = transition·state + impact·shock. The state
 * holds the ARMA part, then the level, then the level before.
 */
final class StateSpace implements Serializable {
  final double[][] transition;
  final double[] impact;
  final int level;
  final int size;

  /**
   * Makes the process.
   *
   * @param partials p and then q numbers between −1 and 1, which keep it stationary and invertible
   */
  StateSpace(Arima order, double[] partials) {
    double[] ar = polynomial(Arrays.copyOfRange(partials, 0, order.p()));
    double[] ma = polynomial(Arrays.copyOfRange(partials, order.p(), partials.length));
    level = Math.max(order.p(), order.q() + 1);
    size = level + (order.d() == 2 ? 2 : 1);
    transition = new double[size][size];
    impact = new double[size];
    for (int i = 0; i < level; i++) {
      transition[i][0] = i < ar.length ? ar[i] : 0;
      transition[i][i + 1] = i + 1 < level ? 1 : 0;
      if (i <= ma.length) {
        impact[i] = i == 0 ? 1 : -ma[i - 1];
      }
    }
    transition[level] = transition[0].clone();
    transition[level][level] = order.d();
    impact[level] = 1;
    if (order.d() == 2) {
      transition[level][level + 1] = -1;
      transition[level + 1][level] = 1;
    }
  }

  /** The Durbin-Levinson recursion from partial autocorrelations to coefficients. */
  private static double[] polynomial(double[] partials) {
    double[] coefficients = partials.clone();
    for (int k = 1; k < partials.length; k++) {
      double[] before = coefficients.clone();
      for (int i = 0; i < k; i++) {
        coefficients[i] = before[i] - partials[k] * before[k - 1 - i];
      }
    }
    return coefficients;
  }

  double[] next(double[] state) {
    return times(transition, state);
  }

  /** The covariance of the state a step later, for shocks of variance 1. */
  double[][] next(double[][] covariance) {
    double[][] next = sandwich(transition, covariance);
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        next[i][j] += impact[i] * impact[j];
      }
    }
    return next;
  }

  /** The covariance when the levels are known and the ARMA part has run for ever. */
  double[][] stationary() {
    double[][] power = new double[size][size];
    double[][] sum = new double[size][size];
    for (int i = 0; i < level; i++) {
      for (int j = 0; j < level; j++) {
        power[i][j] = transition[i][j];
        sum[i][j] = impact[i] * impact[j];
      }
    }
    // Each round doubles the number of past shocks that are counted.
    for (int round = 0; round < 24; round++) {
      double[][] older = sandwich(power, sum);
      Arrays.setAll(sum, i -> MathArrays.ebeAdd(sum[i], older[i]));
      power = product(power, power);
    }
    return sum;
  }

  private static double[] times(double[][] matrix, double[] vector) {
    double[] result = new double[vector.length];
    for (int i = 0; i < result.length; i++) {
      for (int j = 0; j < result.length; j++) {
        result[i] += matrix[i][j] * vector[j];
      }
    }
    return result;
  }

  private static double[][] product(double[][] a, double[][] b) {
    double[][] result = new double[a.length][a.length];
    for (int i = 0; i < a.length; i++) {
      for (int k = 0; k < a.length; k++) {
        for (int j = 0; j < a.length; j++) {
          result[i][j] += a[i][k] * b[k][j];
        }
      }
    }
    return result;
  }

  /** outer·inner·outerᵀ. */
  private static double[][] sandwich(double[][] outer, double[][] inner) {
    double[][] rows = product(outer, inner);
    Arrays.setAll(rows, i -> times(outer, rows[i]));
    return rows;
  }
}
