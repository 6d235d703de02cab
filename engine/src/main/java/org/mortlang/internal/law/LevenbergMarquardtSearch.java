package org.mortlang.internal.law;

import java.util.Arrays;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.fitting.leastsquares.LeastSquaresBuilder;
import org.apache.commons.math3.fitting.leastsquares.LevenbergMarquardtOptimizer;
import org.apache.commons.math3.fitting.leastsquares.ValueAndJacobianFunction;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.Pair;

/**
 * Moves starting values near to an optimum by Levenberg-Marquardt, which minimises the sum of the
 * squared residuals by age. It is fast from far away, but does not prove convergence.
 */
final class LevenbergMarquardtSearch implements ValueAndJacobianFunction {
  private static final int MOST_ROUNDS = 150;

  /** Replaces a residual that is NaN, so that the optimiser rejects the step that led to it. */
  private static final double HOPELESS = 1e100;

  private final ParameterSpace space;
  private final RatesByAge data;
  private final double[] steps;
  private double[] best;
  private double least = Double.POSITIVE_INFINITY;
  private double[] lastPoint = {};
  private double[] lastResiduals = {};

  private LevenbergMarquardtSearch(ParameterSpace space, RatesByAge data, double[] start) {
    this.space = space;
    this.data = data;
    this.steps = space.steps(start, data);
    this.best = start;
  }

  /** The parameters with the least loss among all that the search tried from this start. */
  static double[] from(double[] values, ParameterSpace space, RatesByAge data) {
    LevenbergMarquardtSearch search =
        new LevenbergMarquardtSearch(space, data, space.point(values));
    try {
      new LevenbergMarquardtOptimizer()
          .withCostRelativeTolerance(1e-9)
          .withInitialStepBoundFactor(0.1)
          .optimize(
              new LeastSquaresBuilder()
                  .model(search)
                  .lazyEvaluation(true)
                  .start(search.best)
                  .target(new double[data.observed.ages.length])
                  .parameterValidator(
                      point -> new ArrayRealVector(space.clamp(point.toArray()), false))
                  .maxIterations(MOST_ROUNDS)
                  .maxEvaluations(10 * MOST_ROUNDS)
                  .build());
    } catch (MathIllegalStateException unfinished) {
      // Whether a fit has converged is decided by its gradient afterwards.
      return space.values(search.best);
    }
    return space.values(search.best);
  }

  private double[] residuals(double[] point) {
    double[] residuals = space.measure(point, data.observed.ages.length, data::residuals);
    Arrays.setAll(residuals, i -> Math.abs(residuals[i]) < HOPELESS ? residuals[i] : HOPELESS);
    return residuals;
  }

  @Override
  public RealVector computeValue(double[] point) {
    if (!Arrays.equals(point, lastPoint)) {
      lastPoint = point.clone();
      lastResiduals = residuals(point);
      double squares = StatUtils.sumSq(lastResiduals);
      if (squares < least) {
        least = squares;
        best = lastPoint;
      }
    }
    return new ArrayRealVector(lastResiduals);
  }

  /**
   * A parameter at a bound gets a derivative of 0 if it would cross it, so that it does not block
   * the others.
   */
  @Override
  public RealMatrix computeJacobian(double[] point) {
    RealVector here = computeValue(point);
    RealMatrix jacobian = new Array2DRowRealMatrix(here.getDimension(), point.length);
    for (int i = 0; i < point.length; i++) {
      double step = Math.max(1e-4 * steps[i], 1e-9 * Math.abs(point[i]));
      RealVector slope =
          new ArrayRealVector(residuals(ParameterSpace.moved(point, i, step)), false)
              .subtract(here)
              .mapDivideToSelf(step);
      double gradient = slope.dotProduct(here);
      if (gradient > 0 ? point[i] > space.lower[i] : point[i] < space.upper[i]) {
        jacobian.setColumnVector(i, slope);
      }
    }
    return jacobian;
  }

  @Override
  public Pair<RealVector, RealMatrix> value(RealVector point) {
    return new Pair<>(computeValue(point.toArray()), computeJacobian(point.toArray()));
  }
}
