package org.mortlang.internal.law;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.QRDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;

/**
 * The standard errors of a law's parameters, by the delta method.
 *
 * <p>A likelihood has the covariance H⁻¹, the inverse Hessian. Least squares has the sandwich
 * φ·H⁻¹·JᵀVJ·H⁻¹, since its residuals differ in variance from age to age. J is their Jacobian, V
 * their variances if deaths are Poisson, and φ the dispersion: what a regression of the residuals
 * on J with weights 1/V leaves unexplained, for each degree of freedom.
 */
final class StandardErrors {
  private StandardErrors() {}

  /** By the name of a field; one that is fixed, on a bound or undetermined has none. */
  static Map<String, Double> of(
      Law law, NewtonRefinement refinement, ParameterSpace space, RatesByAge data) {
    if (!refinement.converged()
        || refinement.isOnRidge()
        || IntStream.range(0, space.size()).noneMatch(refinement::isMoving)) {
      return Map.of();
    }
    double[] point = refinement.point();
    LawBasis fitted = new LawBasis(law, space.values(point));
    double[] residuals = data.residuals(fitted.hazard());
    // Along each of these moves the loss has a curvature of 1, so H is the identity.
    List<double[]> moves = refinement.deviations();
    Map<String, double[]> slopes = new LinkedHashMap<>();
    RealMatrix jacobian = new Array2DRowRealMatrix(residuals.length, moves.size());
    for (int k = 0; k < moves.size(); k++) {
      double share = 1e-6 / Math.max(1e-3, MathArrays.safeNorm(moves.get(k)));
      LawBasis moved =
          new LawBasis(
              law, space.values(MathArrays.ebeAdd(point, MathArrays.scale(share, moves.get(k)))));
      for (Map.Entry<String, Double> field : fitted.fields().entrySet()) {
        slopes.computeIfAbsent(field.getKey(), name -> new double[moves.size()])[k] =
            (requireNonNull(moved.fields().get(field.getKey())) - field.getValue()) / share;
      }
      jacobian.setColumn(
          k,
          MathArrays.scale(
              1 / share, MathArrays.ebeSubtract(data.residuals(moved.hazard()), residuals)));
    }
    slopes.values().removeIf(slope -> MathArrays.safeNorm(slope) == 0);
    Map<String, Double> errors = new LinkedHashMap<>();
    if (data.isLikelihood()) {
      slopes.forEach((name, slope) -> errors.put(name, MathArrays.safeNorm(slope)));
      return errors;
    }
    double[] noise = data.residualDeviations(fitted.hazard());
    double dispersion = dispersion(jacobian, residuals, noise);
    slopes.forEach(
        (name, slope) ->
            errors.put(
                name,
                Math.sqrt(dispersion)
                    * MathArrays.safeNorm(MathArrays.ebeMultiply(noise, jacobian.operate(slope)))));
    errors.values().removeIf(error -> !Double.isFinite(error));
    return errors;
  }

  /** φ, or NaN if no degree of freedom is left. Ages without noise have no weight in the fit. */
  private static double dispersion(RealMatrix jacobian, double[] residuals, double[] noise) {
    long spare = Arrays.stream(noise).filter(sd -> sd > 0).count() - jacobian.getColumnDimension();
    if (spare < 1) {
      return Double.NaN;
    }
    double[] weights = Arrays.stream(noise).map(sd -> sd > 0 ? 1 / sd : 0).toArray();
    RealVector rotated =
        new QRDecomposition(new DiagonalMatrix(weights).multiply(jacobian))
            .getQT()
            .operate(new ArrayRealVector(MathArrays.ebeMultiply(weights, residuals)));
    int explained = jacobian.getColumnDimension();
    return Math.pow(rotated.getSubVector(explained, residuals.length - explained).getNorm(), 2)
        / (double) spare;
  }
}
