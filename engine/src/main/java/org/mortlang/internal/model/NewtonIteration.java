package org.mortlang.internal.model;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.statistics.Samples;

/**
 * Maximises the likelihood by Newton steps from one start. It stops when the steps have converged,
 * or when a parameter runs off to infinity.
 */
final class NewtonIteration {
  private static final int MOST_STEPS = 150;

  /**
   * Convergence is quadratic, so after a step this small the remaining error is negligible. If the
   * last step was a hundred times smaller than the one before, ten times this is enough.
   */
  private static final double TOLERANCE = 1e-6;

  /** A term of η beyond this is on its way to infinity. */
  private static final double RUNAWAY = 1e3;

  private final GapcModel model;
  private final Likelihood likelihood;
  private Coefficients terms;
  private Likelihood.Point point;
  private boolean converged;
  private int leastConvergedAge;
  private double lastMove;

  private NewtonIteration(GapcModel model, Likelihood likelihood, Coefficients terms) {
    this.model = model;
    this.likelihood = likelihood;
    this.terms = terms;
    this.point = likelihood.at(terms);
  }

  /**
   * Iterates from a start with this β, whose other terms are fitted to the observed rates by
   * weighted least squares.
   *
   * @param beta null for one that is the same at all ages, or for a model that has none
   * @return null if the data cannot tell the terms apart
   */
  static @Nullable NewtonIteration from(
      double @Nullable [] beta, GapcModel model, Likelihood likelihood, Monitor monitor) {
    Coefficients blank =
        new Coefficients(model, likelihood.counts.frame, likelihood.counts.cohorts.length);
    if (beta != null) {
      blank.beta[0] = beta.clone();
    }
    NewtonStep.Step first = refit(model, likelihood, blank, likelihood.atObserved());
    return first == null || first.deficient()
        ? null
        : iteration(first.to(), model, likelihood, monitor);
  }

  /**
   * Iterates from the coefficients of an earlier fit at the same ages, or else from its β alone.
   */
  static @Nullable NewtonIteration onFrom(
      Coefficients earlier, GapcModel model, Likelihood likelihood, Monitor monitor) {
    LikelihoodData counts = likelihood.counts;
    return earlier.kappa[0].length == counts.frame.width()
            && earlier.gamma.length == counts.cohorts.length
        ? iteration(new Coefficients(earlier), model, likelihood, monitor)
        : from(earlier.beta[0], model, likelihood, monitor);
  }

  private static NewtonIteration iteration(
      Coefficients start, GapcModel model, Likelihood likelihood, Monitor monitor) {
    NewtonIteration iteration = new NewtonIteration(model, likelihood, start);
    for (int step = 0; step < MOST_STEPS && iteration.advance(); step++) {
      monitor.checkCancelled();
    }
    return iteration;
  }

  /**
   * Holds β, and fits the other terms to the quadratic approximation of the likelihood at a point.
   */
  private static NewtonStep.@Nullable Step refit(
      GapcModel model, Likelihood likelihood, Coefficients terms, Likelihood.Point point) {
    return NewtonStep.step(
        model,
        likelihood.counts,
        terms,
        likelihood.near(point, terms),
        NewtonStep.Curvature.WITHOUT_BETA);
  }

  Coefficients terms() {
    return terms;
  }

  boolean converged() {
    return converged;
  }

  /** The age whose terms moved most in the last step. */
  int leastConvergedAge() {
    return likelihood.counts.frame.ages().first() + leastConvergedAge;
  }

  /**
   * Whether its likelihood is higher than another's. Between equal likelihoods, the one that
   * converged wins.
   */
  boolean isBetterThan(NewtonIteration other) {
    double lead = other.point.loss() - point.loss();
    return Math.abs(lead) < 1e-4
        ? converged && !other.converged
        : lead > 0 || Double.isNaN(other.point.loss());
  }

  /** Takes a step, and says whether another is worth taking. */
  private boolean advance() {
    // Without any trend, β has nothing to describe.
    boolean bilinear = model.hasBeta() && MathArrays.safeNorm(terms.kappa[0]) > 1e-9;
    NewtonStep.Step peak =
        NewtonStep.step(
            model,
            likelihood.counts,
            terms,
            point,
            bilinear ? NewtonStep.Curvature.EXACT : NewtonStep.Curvature.WITHOUT_BETA);
    NewtonStep.Step step =
        peak != null || !bilinear
            ? peak
            : NewtonStep.step(
                model, likelihood.counts, terms, point, NewtonStep.Curvature.EXPECTED);
    if (step == null) {
      return false;
    }
    RealVector moves = new ArrayRealVector(step.to().distances(terms), false);
    leastConvergedAge = Math.max(0, moves.getMaxIndex());
    double move = moves.getMaxValue() / (1 + MathArrays.safeNorm(terms.gamma));
    boolean squaring = peak != null && move < lastMove / 100;
    lastMove = move;
    if (move < (squaring ? 10 : 1) * TOLERANCE) {
      converged = peak != null && !peak.deficient();
      terms = step.to();
      return false;
    }
    for (double share = 1; share > 1e-9; share /= 2) {
      if (tryOut(share == 1 ? step.to() : step.part(share), share * step.gain(), bilinear)) {
        return Math.abs(Samples.min(terms.alpha)) < RUNAWAY
            && Arrays.stream(terms.gamma).allMatch(gamma -> Math.abs(gamma) < RUNAWAY);
      }
    }
    return false;
  }

  /**
   * Accepts the coefficients if their likelihood is no lower. The model is not linear in β and κ
   * together, so if a step gains too little, the other terms are refitted to its β.
   */
  private boolean tryOut(Coefficients straight, double promise, boolean bilinear) {
    Coefficients next = straight;
    Likelihood.Point there = likelihood.at(next);
    if (bilinear && !(point.loss() - there.loss() > promise / 2 - likelihood.noise())) {
      NewtonStep.Step bent = refit(model, likelihood, straight, point);
      Likelihood.Point beside = bent == null ? there : likelihood.at(bent.to());
      if (bent != null && !(there.loss() < beside.loss())) {
        next = bent.to();
        there = beside;
      }
    }
    if (!(there.loss() <= point.loss() + likelihood.noise())) {
      return false;
    }
    terms = next;
    point = there;
    return true;
  }
}
