package org.mortlang.internal.model;

import java.util.Arrays;
import org.apache.commons.math3.stat.StatUtils;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.numerics.VectorMath;

/**
 * The log-likelihood as a function of the predictor η in each cell, with its first two derivatives.
 *
 * <p>For Poisson deaths D with exposure E it is D·η − E·e^η. For binomial deaths among N lives it
 * is D·η − N·ln(1 + e^η).
 */
final class Likelihood {
  final LikelihoodData counts;
  private final VectorMath kernels = new VectorMath();
  private final double noise;
  private final double[] offset;

  /** Close to η of the observed rates, and finite also where nobody died. */
  private final double[] observed;

  /**
   * The likelihood at some η.
   *
   * @param loss minus the log-likelihood, less a constant
   * @param excess the deaths above those expected, which is the slope
   * @param weight the variance of the deaths, which is the curvature
   */
  record Point(double loss, double[] eta, double[] excess, double[] weight) {}

  /** The offset is a known part of η in each cell. */
  Likelihood(LikelihoodData counts, double[] offset) {
    this.counts = counts;
    this.offset = offset;
    this.observed = new double[offset.length];
    for (int cell = 0; cell < observed.length; cell++) {
      double deaths = counts.deaths[cell];
      double size = counts.size[cell];
      observed[cell] =
          size == 0
              ? 1
              : (deaths + 0.5) / (counts.family == Family.POISSON ? size : size - deaths + 0.5);
    }
    kernels.log(observed);
    this.noise = 1e-14 * StatUtils.sum(counts.deaths);
  }

  /** How much rounding may add to a loss. */
  double noise() {
    return noise;
  }

  double[] eta(Coefficients terms) {
    double[] eta = offset.clone();
    double[] row = new double[counts.frame.width()];
    for (int age = 0; age < terms.alpha.length; age++) {
      int first = age * row.length;
      Arrays.fill(row, terms.alpha[age]);
      if (terms.trend[age] != 0) {
        VectorMath.add(row, terms.trend[age], terms.time);
      }
      for (int i = 0; i < terms.beta.length; i++) {
        VectorMath.add(row, terms.beta[i][age], terms.kappa[i]);
      }
      for (int year = 0; year < row.length; year++) {
        int cohort = counts.cohortOf[first + year];
        eta[first + year] +=
            cohort < 0 ? row[year] : row[year] + terms.cohortLoading[age] * terms.gamma[cohort];
      }
    }
    return eta;
  }

  Point at(Coefficients terms) {
    double[] eta = eta(terms);
    double[] excess = new double[eta.length];
    double[] weight = eta.clone();
    kernels.exp(weight);
    boolean poisson = counts.family == Family.POISSON;
    double loss = 0;
    for (int cell = 0; cell < eta.length; cell++) {
      double size = counts.size[cell];
      double rate = weight[cell];
      weight[cell] = 0;
      if (size > 0) {
        double deaths = counts.deaths[cell];
        double expected = poisson ? size * rate : size * rate / (1 + rate);
        excess[cell] = deaths - expected;
        weight[cell] = poisson ? expected : expected / (1 + rate);
        loss +=
            (poisson ? expected : size * Math.log1p(rate))
                - deaths
                - deaths * (eta[cell] - observed[cell]);
      }
    }
    return new Point(loss, eta, excess, weight);
  }

  /**
   * A quadratic likelihood with its maximum at the observed rates. Maximising it gives starting
   * values by weighted least squares.
   */
  Point atObserved() {
    double[] weight = new double[observed.length];
    Arrays.setAll(
        weight,
        cell ->
            counts.size[cell] == 0
                ? 0
                : (counts.deaths[cell] + 0.5)
                    / (counts.family == Family.POISSON ? 1 : 1 + Math.exp(observed[cell])));
    return new Point(Double.NaN, observed, new double[observed.length], weight);
  }

  /**
   * The derivatives at some coefficients, by the quadratic approximation of the likelihood at a
   * point.
   */
  Point near(Point point, Coefficients terms) {
    double[] eta = eta(terms);
    double[] excess = new double[eta.length];
    for (int cell = 0; cell < eta.length; cell++) {
      excess[cell] = point.excess[cell] - point.weight[cell] * (eta[cell] - point.eta[cell]);
    }
    return new Point(Double.NaN, eta, excess, point.weight);
  }
}
