package org.mortlang.internal.law;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.statistics.Samples;

/**
 * Finishes a fit with Newton steps, θ ← θ − H⁻¹·g, and confirms the optimum by the gradient g and
 * the Hessian H, both from finite differences. The optimisers of Commons Math stop when progress is
 * slow, which does not show that g is 0 or that H is positive definite.
 */
final class NewtonRefinement {
  private static final int MOST_ROUNDS = 200;

  /** Below this curvature, relative to that along each axis, a direction counts as flat. */
  private static final double FLAT = 1e-8;

  private final ParameterSpace space;
  private final FitObjective fitObjective;
  private final double size;
  private double[] point;
  private double loss;
  private boolean converged;

  /** The coordinates that are neither held by a bound nor without effect. */
  private int[] moving = {};

  /** For each of those, the unit of length in which the gradient and the Hessian are measured. */
  private double[] units = {};

  private RealVector gradient = new ArrayRealVector();
  private @Nullable EigenDecomposition curvature;

  NewtonRefinement(
      ParameterSpace space, FitObjective fitObjective, double[] start, Monitor monitor) {
    this.space = space;
    this.fitObjective = fitObjective;
    this.size = fitObjective.byAge().size();
    this.point = space.point(start);
    this.loss = loss(point);
    for (int round = 0; round < MOST_ROUNDS && differentiate(); round++) {
      monitor.checkCancelled();
      if (curvature == null) {
        converged = true;
        return;
      }
      RealVector step = step(0);
      if (-gradient.dotProduct(step) / 2 < 1e-10 * Math.abs(loss) + 1e-16 * size) {
        converged = Samples.min(requireNonNull(curvature).getRealEigenvalues()) > -1e-3;
        moveBy(step, noise());
        return;
      }
      if (DoubleStream.iterate(1e-9, damping -> damping < 1e9, damping -> damping * 5)
          .noneMatch(damping -> moveBy(step(damping - 1e-9), 0))) {
        return;
      }
    }
  }

  double[] point() {
    return point;
  }

  double loss() {
    return loss;
  }

  boolean converged() {
    return converged;
  }

  boolean isOnBound(int axis) {
    return point[axis] <= space.lower[axis] || point[axis] >= space.upper[axis];
  }

  boolean isMoving(int axis) {
    return Arrays.binarySearch(moving, axis) >= 0;
  }

  /** Whether some parameters can be traded for others without changing the fit. */
  boolean isOnRidge() {
    if (curvature == null) {
      return false;
    }
    RatesByAge data = fitObjective.byAge();
    int ages = data.observed.ages.length;
    double[] steps = space.steps(point, data);
    RealMatrix effects = new Array2DRowRealMatrix(ages, moving.length);
    for (int k = 0; k < moving.length; k++) {
      int axis = moving[k];
      double[] effect =
          MathArrays.ebeSubtract(
              space.measure(
                  ParameterSpace.moved(point, axis, steps[axis] / 10), ages, data::residuals),
              space.measure(
                  ParameterSpace.moved(point, axis, -steps[axis] / 10), ages, data::residuals));
      double length = MathArrays.safeNorm(effect);
      effects.setColumn(
          k,
          Arrays.stream(effect)
              .map(change -> Double.isFinite(change / length) ? change / length : 0)
              .toArray());
    }
    return Samples.min(curvature.getRealEigenvalues()) <= 0
        || new SingularValueDecomposition(effects).getInverseConditionNumber() < 1e-5;
  }

  /** The covariance H⁻¹ as independent directions, each as long as one standard deviation. */
  List<double[]> deviations() {
    EigenDecomposition eigen = requireNonNull(curvature);
    return IntStream.range(0, moving.length)
        .mapToObj(
            k ->
                distances(eigen.getEigenvector(k).mapDivide(Math.sqrt(eigen.getRealEigenvalue(k)))))
        .toList();
  }

  private double loss(double[] at) {
    double value = space.measure(at, 1, hazard -> new double[] {fitObjective.loss(hazard)})[0];
    return Double.isFinite(value) ? value : Double.POSITIVE_INFINITY;
  }

  private double noise() {
    return 1e-15 * (Math.abs(loss) + Math.sqrt(Math.abs(loss) * size)) + 1e-28 * size;
  }

  private double increase(int axis, double distance) {
    return loss(ParameterSpace.moved(point, axis, distance)) - loss;
  }

  /**
   * Works out the gradient and the Hessian by finite differences; false if either is not finite.
   */
  private boolean differentiate() {
    double[] steps = space.steps(point, fitObjective.byAge());
    double[] slopes = new double[steps.length];
    double[] secondDifferences = new double[steps.length];
    List<Integer> axes = new ArrayList<>();
    for (int i = 0; i < steps.length; i++) {
      double inward = point[i] >= space.upper[i] ? -steps[i] : steps[i];
      if (isOnBound(i) && increase(i, inward / 1000) >= 0) {
        continue;
      }
      // The step was sized by its effect on one age, which may hardly count in the objective.
      for (int tries = 0;
          tries < 4
              && !space.term(i).inLogs()
              && Math.abs(increase(i, steps[i]) + increase(i, -steps[i])) < 1e6 * noise()
              && Double.isFinite(increase(i, -20 * steps[i]) + increase(i, 20 * steps[i]));
          tries++) {
        steps[i] *= 10;
      }
      double up = increase(i, steps[i]);
      double down = increase(i, -steps[i]);
      slopes[i] = (8 * (up - down) - increase(i, 2 * steps[i]) + increase(i, -2 * steps[i])) / 12;
      secondDifferences[i] = up + down;
      if (!(Math.abs(up) + Math.abs(down) < 1e4 * noise())) {
        axes.add(i);
      }
    }
    moving = axes.stream().mapToInt(axis -> axis).toArray();
    double[] scales =
        Arrays.stream(moving)
            .mapToDouble(i -> 1 / Math.sqrt(Math.abs(secondDifferences[i]) + 1e4 * noise()))
            .toArray();
    units =
        IntStream.range(0, moving.length).mapToDouble(k -> steps[moving[k]] * scales[k]).toArray();
    gradient =
        new ArrayRealVector(
            IntStream.range(0, moving.length)
                .mapToDouble(k -> slopes[moving[k]] * scales[k])
                .toArray());
    double[][] hessian = new double[moving.length][moving.length];
    for (int k = 0; k < moving.length; k++) {
      int i = moving[k];
      hessian[k][k] = secondDifferences[i] * scales[k] * scales[k];
      for (int l = 0; l < k; l++) {
        int j = moving[l];
        double both =
            DoubleStream.of(1, -1)
                .map(
                    sign ->
                        loss(
                                ParameterSpace.moved(
                                    ParameterSpace.moved(point, i, sign * steps[i]),
                                    j,
                                    sign * steps[j]))
                            - loss)
                .sum();
        hessian[k][l] =
            (both - secondDifferences[i] - secondDifferences[j]) / 2 * scales[k] * scales[l];
        hessian[l][k] = hessian[k][l];
      }
    }
    boolean finite =
        Double.isFinite(loss + gradient.getL1Norm())
            && Arrays.stream(hessian).flatMapToDouble(Arrays::stream).allMatch(Double::isFinite);
    curvature =
        finite && moving.length > 0
            ? new EigenDecomposition(new Array2DRowRealMatrix(hessian, false))
            : null;
    return finite;
  }

  /** Newton's step, which goes downhill also where the curvature is negative. */
  private RealVector step(double damping) {
    EigenDecomposition eigen = requireNonNull(curvature);
    RealVector step = new ArrayRealVector(moving.length);
    for (int k = 0; k < moving.length; k++) {
      RealVector direction = eigen.getEigenvector(k);
      step =
          step.subtract(
              direction.mapMultiply(
                  direction.dotProduct(gradient)
                      / (Math.max(FLAT, Math.abs(eigen.getRealEigenvalue(k))) + damping)));
    }
    return step;
  }

  private double[] distances(RealVector step) {
    double[] distances = new double[point.length];
    for (int k = 0; k < moving.length; k++) {
      distances[moving[k]] = step.getEntry(k) * units[k];
    }
    return distances;
  }

  /**
   * Takes the step, shortened at the first bound. It is rejected if the loss rises by more than the
   * slack.
   */
  private boolean moveBy(RealVector step, double slack) {
    double[] distances = distances(step);
    double toBound =
        Arrays.stream(moving)
            .mapToDouble(
                i ->
                    ((distances[i] > 0 ? space.upper[i] : space.lower[i]) - point[i])
                        / distances[i])
            .filter(share -> share > 0)
            .min()
            .orElse(1);
    for (double share : toBound < 1 ? new double[] {1, toBound * (1 + 1e-12)} : new double[] {1}) {
      double[] next =
          space.clamp(
              IntStream.range(0, point.length)
                  .mapToDouble(i -> point[i] + share * distances[i])
                  .toArray());
      double value = loss(next);
      if (value < loss + slack) {
        point = next;
        loss = value;
        return true;
      }
    }
    return false;
  }
}
