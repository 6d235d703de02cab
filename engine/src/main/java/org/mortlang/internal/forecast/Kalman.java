package org.mortlang.internal.forecast;

import java.io.Serializable;
import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.statistics.Samples;

/**
 * The exact likelihood of an ARIMA series with gaps, by the Kalman filter.
 *
 * <p>The regressor of the constant goes through the same filter as the values. With v and w their
 * standardised prediction errors, the best constant is Σv·w / Σw².
 */
final class Kalman implements Serializable {
  final StateSpace process;
  final double constant;

  /** The variance of the constant is that of a shock, divided by this. */
  final double information;

  /** At each time, the standardised error of the one-step prediction; NaN in gaps. */
  final double[] shocks;

  final int steps;
  final double squares;

  /** The last state of the values, and of the regressor. */
  double[] state;

  double[] trendState;
  private final int differences;
  private double logVariances;

  /**
   * Runs the filter.
   *
   * @param values at consecutive times, NaN in gaps; the first d of them are there
   */
  Kalman(Arima order, double[] partials, double[] values) {
    process = new StateSpace(order, partials);
    differences = order.d();
    state = new double[process.size];
    trendState = new double[process.size];
    for (int back = 0; back < differences; back++) {
      state[process.level + back] = values[differences - 1 - back];
    }
    shocks = Samples.filled(values.length, Double.NaN);
    double[] trend = new double[values.length];
    double[][] covariance = process.stationary();
    double products = 0;
    double trendSquares = 0;
    for (int t = differences; t < values.length; t++) {
      state = process.next(state);
      trendState = process.next(trendState);
      covariance = process.next(covariance);
      if (!Double.isNaN(values[t])) {
        double sd = Math.sqrt(covariance[process.level][process.level]);
        shocks[t] = (values[t] - state[process.level]) / sd;
        trend[t] = (regressor(t) - trendState[process.level]) / sd;
        learn(covariance, sd, shocks[t], trend[t]);
        products += shocks[t] * trend[t];
        trendSquares += trend[t] * trend[t];
      }
    }
    information = trendSquares;
    constant = order.hasConstant() ? products / trendSquares : 0;
    Arrays.setAll(shocks, t -> shocks[t] - constant * trend[t]);
    double[] seen = Arrays.stream(shocks).filter(shock -> !Double.isNaN(shock)).toArray();
    steps = seen.length;
    squares = StatUtils.sumSq(seen);
  }

  private void learn(double[][] covariance, double sd, double shock, double trend) {
    double[] gain = MathArrays.scale(1 / sd, covariance[process.level]);
    for (int i = 0; i < gain.length; i++) {
      state[i] += gain[i] * shock;
      trendState[i] += gain[i] * trend;
      for (int j = 0; j < gain.length; j++) {
        covariance[i][j] -= gain[i] * gain[j];
      }
    }
    logVariances += 2 * Math.log(sd);
  }

  /** What the constant multiplies at a position in the series. */
  double regressor(int position) {
    return switch (differences) {
      case 0 -> 1;
      case 1 -> position;
      default -> 0;
    };
  }

  /**
   * Minus twice the log-likelihood at the best variance, less a constant: n·ln S + Σ ln F, where S
   * is the sum of the squared shocks and F is each prediction's variance.
   */
  double loss() {
    return steps * Math.log(squares + Double.MIN_NORMAL) + logVariances;
  }
}
