package org.mortlang.internal.model;

import java.util.Arrays;
import org.mortlang.internal.core.Monitor;

/**
 * Maximises Lee-Carter's Poisson likelihood. Given β and α, each year's κ is a concave problem of
 * its own, and given κ so is each age's α and β; Newton steps take the two in turn.
 */
final class PoissonFitter {
  private static final int MAX_ROUNDS = 2_000;

  /** The fit has converged when no step moves any ln m by more than this. */
  private static final double TOLERANCE = 1e-11;

  /**
   * A step is shortened so that it moves no ln m by more than this, which rules out overshooting.
   */
  private static final double MAX_MOVE = 1;

  private final Counts counts;
  private final int ages;
  private final int years;
  private final Terms terms;
  private int restlessAge;

  PoissonFitter(Counts counts) {
    this.counts = counts;
    this.ages = counts.frame.ages().size();
    this.years = counts.frame.width();
    this.terms = new Terms(ages, years);
    for (int x = 0; x < ages; x++) {
      terms.alpha[x] =
          Math.log(
              Arrays.stream(counts.deaths, x * years, (x + 1) * years).sum()
                  / Arrays.stream(counts.exposure, x * years, (x + 1) * years).sum());
      terms.beta[x] = 1 / Math.sqrt(ages);
    }
  }

  Terms terms() {
    return terms;
  }

  /** The age whose rates moved most in the last round. */
  int restlessAge() {
    return counts.frame.ages().first() + restlessAge;
  }

  /** Improves the terms, and says whether they came to rest. */
  boolean solve(Monitor monitor) {
    for (int round = 0; round < MAX_ROUNDS; round++) {
      monitor.checkCancelled();
      double moved = Math.max(stepYears(), stepAges());
      terms.normalise(terms.betaLength());
      if (moved < TOLERANCE) {
        return true;
      }
    }
    return false;
  }

  private double expected(int x, int t) {
    double exposure = counts.exposure[x * years + t];
    return exposure == 0 ? 0 : exposure * Math.exp(terms.logRate(x, t));
  }

  private double stepYears() {
    double moved = 0;
    for (int t = 0; t < years; t++) {
      double score = 0;
      double information = 0;
      double reach = 0;
      for (int x = 0; x < ages; x++) {
        double mean = expected(x, t);
        score += terms.beta[x] * (counts.deaths[x * years + t] - mean);
        information += terms.beta[x] * terms.beta[x] * mean;
        reach = Math.max(reach, mean > 0 ? Math.abs(terms.beta[x]) : 0);
      }
      double step = information > 0 ? score / information : 0;
      double move = Math.abs(step) * reach;
      terms.kappa[t] += step / Math.max(1, move / MAX_MOVE);
      moved = Math.max(moved, move);
    }
    return moved;
  }

  private double stepAges() {
    double moved = 0;
    double[] means = new double[years];
    for (int x = 0; x < ages; x++) {
      double total = 0;
      double centre = 0;
      for (int t = 0; t < years; t++) {
        means[t] = expected(x, t);
        total += means[t];
        centre += means[t] * terms.kappa[t];
      }
      // Measured from its weighted mean, κ makes the steps of level and slope independent.
      centre /= total;
      double excess = 0;
      double score = 0;
      double information = 0;
      double reach = 0;
      for (int t = 0; t < years; t++) {
        double kappa = terms.kappa[t] - centre;
        double residual = counts.deaths[x * years + t] - means[t];
        excess += residual;
        score += kappa * residual;
        information += kappa * kappa * means[t];
        reach = Math.max(reach, counts.exposure[x * years + t] > 0 ? Math.abs(kappa) : 0);
      }
      double levelStep = excess / total;
      double slopeStep = information > 0 && reach > TOLERANCE ? score / information : 0;
      double move = Math.abs(levelStep) + Math.abs(slopeStep) * reach;
      double shortening = Math.max(1, move / MAX_MOVE);
      terms.alpha[x] += (levelStep - slopeStep * centre) / shortening;
      terms.beta[x] += slopeStep / shortening;
      // If all other years' deaths have vanished, the maximum lies at infinity: that is no rest.
      if (information == 0 && reach > TOLERANCE) {
        move = Double.POSITIVE_INFINITY;
      }
      if (move > moved) {
        moved = move;
        restlessAge = x;
      }
    }
    return moved;
  }
}
