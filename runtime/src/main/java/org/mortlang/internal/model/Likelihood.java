package org.mortlang.internal.model;

import java.util.Arrays;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.statistics.Samples;

/** The likelihood of counts as a function of η, with its slope and curvature in each cell. */
final class Likelihood {
  final Counts counts;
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
  Likelihood(Counts counts, double[] offset) {
    this.counts = counts;
    this.offset = offset;
    this.observed = new double[offset.length];
    for (int cell = 0; cell < observed.length; cell++) {
      double deaths = counts.deaths[cell];
      double size = counts.size[cell];
      observed[cell] =
          size == 0
              ? 0
              : Math.log(
                  (deaths + 0.5) / (counts.family == Family.POISSON ? size : size - deaths + 0.5));
    }
  }

  /** How much rounding may add to a loss. */
  double noise() {
    return 1e-14 * Samples.sum(counts.deaths);
  }

  double[] eta(Terms terms) {
    double[] eta = new double[offset.length];
    int years = counts.frame.width();
    for (int age = 0, cell = 0; age < terms.alpha.length; age++) {
      for (int year = 0; year < years; year++, cell++) {
        eta[cell] = offset[cell] + terms.eta(age, year, counts.cohortOf[cell]);
      }
    }
    return eta;
  }

  Point at(Terms terms) {
    double[] eta = eta(terms);
    double[] excess = new double[eta.length];
    double[] weight = new double[eta.length];
    boolean poisson = counts.family == Family.POISSON;
    double loss = 0;
    for (int cell = 0; cell < eta.length; cell++) {
      double size = counts.size[cell];
      if (size > 0) {
        double deaths = counts.deaths[cell];
        double rate = Math.exp(eta[cell]);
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

  /** The likelihood as if it peaked at the observed rates, which is where a fit starts. */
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

  /** The slope at some terms, if the likelihood were the parabola that it is near a point. */
  Point near(Point point, Terms terms) {
    double[] eta = eta(terms);
    double[] excess = new double[eta.length];
    Arrays.setAll(
        excess, cell -> point.excess[cell] - point.weight[cell] * (eta[cell] - point.eta[cell]));
    return new Point(Double.NaN, eta, excess, point.weight);
  }
}
