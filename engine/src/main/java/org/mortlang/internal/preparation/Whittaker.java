package org.mortlang.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.CombinatoricsUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.numerics.BandedCholesky;

/**
 * Whittaker-Henderson smoothing of ln m on a rectangle of cells: it minimises the deviance plus, in
 * each direction, λ times the sum of squared differences.
 */
final class Whittaker {
  private static final int MOST_ROUNDS = 60;
  private static final int STEPS_A_ROUND = 6;

  /** The change in the weights over which the slope of the log determinant is taken. */
  private static final double NUDGE = 2e-3;

  private final List<Direction> directions;
  private final double[] values;
  private final double @Nullable [] exposure;
  private final Monitor monitor;
  private final BandedCholesky[] factors;
  private final int counted;
  private final List<double[]> eigenvalues = new ArrayList<>();
  private double[] z;
  private double edf;
  private double logDeterminant;

  /**
   * One way through the cells.
   *
   * @param stride how far apart neighbours are stored
   */
  record Direction(int length, int stride, int order) {
    private double[] weights() {
      return IntStream.rangeClosed(0, order)
          .mapToDouble(
              k -> (k % 2 == 0 ? 1 : -1) * CombinatoricsUtils.binomialCoefficientDouble(order, k))
          .toArray();
    }

    /** Those of DᵀD, for the matrix D of differences. Its singular values keep the small ones. */
    private double[] eigenvalues() {
      double[][] differences = new double[length - order][length];
      for (int row = 0; row < differences.length; row++) {
        System.arraycopy(weights(), 0, differences[row], row, order + 1);
      }
      double[] roots =
          new SingularValueDecomposition(new Array2DRowRealMatrix(differences, false))
              .getSingularValues();
      return Arrays.copyOf(MathArrays.ebeMultiply(roots, roots), length);
    }

    /** Whether a difference starts at this cell. */
    private boolean starts(int cell) {
      return cell / stride % length + order < length;
    }
  }

  /**
   * Prepares to smooth.
   *
   * @param values deaths, or without exposures ln m; NaN where a cell does not count
   */
  Whittaker(
      List<Direction> directions, double[] values, double @Nullable [] exposure, Monitor monitor) {
    this.directions = directions;
    this.values = values;
    this.exposure = exposure;
    this.monitor = monitor;
    this.counted = (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    int band = directions.stream().mapToInt(way -> way.stride * way.order).max().orElseThrow();
    Limits.size((double) values.length * band);
    this.factors =
        new BandedCholesky[] {
          new BandedCholesky(values.length, band), new BandedCholesky(values.length, band)
        };
    this.z = new double[values.length];
    Arrays.setAll(
        z,
        i -> {
          if (Double.isNaN(values[i])) {
            return 0;
          }
          return exposure == null ? values[i] : Math.log((values[i] + 0.5) / exposure[i]);
        });
  }

  double[] logRates() {
    return z;
  }

  /** The effective degrees of freedom of the last fit. */
  double edf() {
    return edf;
  }

  /** The typical weight of a cell, against which λ is large or small. */
  double typicalWeight() {
    return exposure == null
        ? 1
        : Arrays.stream(values).filter(value -> !Double.isNaN(value)).average().orElse(1);
  }

  /** The fewest deaths in a cell that counts; infinite for a table. */
  double fewestDeaths() {
    return exposure == null
        ? Double.POSITIVE_INFINITY
        : Arrays.stream(values).filter(value -> !Double.isNaN(value)).min().orElse(0);
  }

  /** For the last fit, the log of n·deviance / (n − edf)²: generalised cross-validation. */
  double crossValidation() {
    return Math.log(counted * deviance(z) / Math.pow(counted - edf, 2) + Double.MIN_NORMAL);
  }

  /**
   * For the last fit of deaths, (deviance + penalty + ln det(W + P) − ln det P) / n. Up to a
   * constant, the numerator is Laplace's approximation to −2 ln of the restricted likelihood
   * (REML). W holds the expected deaths, and det P leaves out the penalty's zero eigenvalues.
   */
  double reml(double[] lambdas) {
    return (deviance(z)
            + penalty(z, lambdas, new double[z.length])
            + logDeterminant
            - logDeterminantOfPenalty(lambdas))
        / counted;
  }

  /** The eigenvalues of the penalty are all sums of one from each direction, times its λ. */
  private double logDeterminantOfPenalty(double[] lambdas) {
    if (lambdas.length == 1) {
      return (z.length - directions.get(0).order) * Math.log(lambdas[0]);
    }
    if (eigenvalues.isEmpty()) {
      directions.forEach(way -> eigenvalues.add(way.eigenvalues()));
    }
    double sum = 0;
    for (double first : eigenvalues.get(0)) {
      for (double second : eigenvalues.get(1)) {
        sum += first + second == 0 ? 0 : Math.log(lambdas[0] * first + lambdas[1] * second);
      }
    }
    return sum;
  }

  /**
   * Fits, starting from the last fit, and says whether it converged.
   *
   * @param tolerance how far ln m may still move, on average, once the weights are set
   */
  boolean fit(double[] lambdas, double tolerance) {
    for (int round = 0; round < MOST_ROUNDS; round++) {
      double[] start = z;
      double[] weights = IntStream.range(0, z.length).mapToDouble(i -> weight(i, start)).toArray();
      double[] logDeterminants = new double[2];
      PathBlock.forEach(
          2,
          1,
          "",
          monitor,
          block ->
              logDeterminants[block.first()] =
                  factor(
                      factors[block.first()],
                      weights,
                      block.first() == 0 ? 1 + NUDGE : 1 - NUDGE,
                      lambdas));
      // The trace of (W + P)⁻¹·W is the slope of ln det(s·W + P) at s = 1.
      edf = (logDeterminants[0] - logDeterminants[1]) / Math.log((1 + NUDGE) / (1 - NUDGE));
      logDeterminant = (logDeterminants[0] + logDeterminants[1]) / 2;
      if (Double.isNaN(edf)) {
        return false;
      }
      double gain = Double.POSITIVE_INFINITY;
      for (int step = 0; step < STEPS_A_ROUND && gain > tolerance * tolerance; step++) {
        gain = step(lambdas);
      }
      double moved =
          IntStream.range(0, z.length)
                  .mapToDouble(i -> Double.isNaN(values[i]) ? 0 : Math.abs(z[i] - start[i]))
                  .sum()
              / counted;
      if (moved < tolerance || (exposure == null && gain <= tolerance * tolerance)) {
        return true;
      }
    }
    return false;
  }

  private double weight(int cell, double[] at) {
    if (Double.isNaN(values[cell])) {
      return 0;
    }
    return exposure == null ? 1 : exposure[cell] * Math.exp(at[cell]);
  }

  private double factor(BandedCholesky matrix, double[] weights, double scale, double[] lambdas) {
    matrix.clear();
    for (int cell = 0; cell < z.length; cell++) {
      matrix.add(cell, cell, scale * weights[cell]);
    }
    for (int d = 0; d < lambdas.length; d++) {
      Direction way = directions.get(d);
      double[] difference = way.weights();
      for (int cell = 0; cell < z.length; cell++) {
        for (int k = 0; k <= way.order && way.starts(cell); k++) {
          for (int l = 0; l <= k; l++) {
            matrix.add(
                cell + k * way.stride,
                cell + l * way.stride,
                lambdas[d] * difference[k] * difference[l]);
          }
        }
      }
    }
    return matrix.factor();
  }

  /**
   * Takes a Newton step with the weights as last factored, halved until the objective falls.
   * Returns the fall that the quadratic approximation predicts.
   */
  private double step(double[] lambdas) {
    monitor.checkCancelled();
    double[] slope = new double[z.length];
    double before = deviance(z) + penalty(z, lambdas, slope);
    Arrays.setAll(
        slope,
        i ->
            (Double.isNaN(values[i]) ? 0 : values[i] - (exposure == null ? z[i] : weight(i, z)))
                - slope[i]);
    double[] step = slope.clone();
    factors[0].solve(step);
    for (double share = 1; share > 1e-6; share /= 2) {
      double[] next = MathArrays.ebeAdd(z, MathArrays.scale(share, step));
      if (deviance(next) + penalty(next, lambdas, new double[z.length]) <= before * (1 + 1e-12)) {
        z = next;
        break;
      }
    }
    return MathArrays.linearCombination(slope, step);
  }

  private double deviance(double[] at) {
    double sum = 0;
    for (int i = 0; i < at.length; i++) {
      if (!Double.isNaN(values[i])) {
        sum +=
            exposure == null
                ? Math.pow(values[i] - at[i], 2)
                : Family.POISSON.deviance(values[i], exposure[i], Math.exp(at[i]));
      }
    }
    return sum;
  }

  /** The penalty; half its gradient is added to the slope. */
  private double penalty(double[] at, double[] lambdas, double[] slope) {
    double sum = 0;
    for (int d = 0; d < lambdas.length; d++) {
      Direction way = directions.get(d);
      double[] weights = way.weights();
      for (int cell = 0; cell < at.length; cell++) {
        if (way.starts(cell)) {
          double difference = 0;
          for (int k = 0; k <= way.order; k++) {
            difference += weights[k] * at[cell + k * way.stride];
          }
          sum += lambdas[d] * difference * difference;
          for (int k = 0; k <= way.order; k++) {
            slope[cell + k * way.stride] += lambdas[d] * difference * weights[k];
          }
        }
      }
    }
    return sum;
  }
}
