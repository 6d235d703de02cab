package org.mortlang.internal.numerics;

import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Covariance matrices, as lists of rows. */
public final class Matrices {
  private static final double ROUNDING = 1e-12;

  private Matrices() {}

  /**
   * The lower triangle L with L·Lᵀ equal to the matrix. Unlike Commons Math's, it takes variables
   * that move as one, or not at all.
   */
  public static double[][] cholesky(double[][] matrix) {
    requireSymmetric(matrix);
    int size = matrix.length;
    double[][] lower = new double[size][size];
    for (int j = 0; j < size; j++) {
      for (int i = j; i < size; i++) {
        double rest = matrix[i][j];
        for (int k = 0; k < j; k++) {
          rest -= lower[i][k] * lower[j][k];
        }
        double scale = Math.sqrt(Math.abs(matrix[i][i])) * Math.sqrt(Math.abs(matrix[j][j]));
        if (i == j ? rest < -1e-9 * scale : lower[j][j] == 0 && Math.abs(rest) > 1e-5 * scale) {
          throw new UserError(
              "This matrix is no covariance, since it is not positive semi-definite in its first "
                  + Words.count(i + 1, "row")
                  + ".",
              "No variance may be negative, no correlation may exceed 1 in size, and the"
                  + " correlations must be possible together.");
        }
        if (i == j) {
          lower[i][j] = rest > ROUNDING * scale ? Math.sqrt(rest) : 0;
        } else {
          lower[i][j] = lower[j][j] == 0 ? 0 : rest / lower[j][j];
        }
      }
    }
    return lower;
  }

  public static double[][] covariance(double[] variances, double[][] correlations) {
    cholesky(correlations);
    int size = correlations.length;
    if (variances.length != size) {
      throw new UserError(
          "There are %s, but the matrix has %s."
              .formatted(Words.count(variances.length, "variance"), Words.count(size, "row")),
          "Give one variance for each row.");
    }
    double[][] covariance = new double[size][size];
    for (int i = 0; i < size; i++) {
      if (Math.abs(correlations[i][i] - 1) > ROUNDING || variances[i] < 0) {
        throw new UserError(
            variances[i] < 0
                ? "Variance %s is negative.".formatted(i + 1)
                : "Row %s of the correlations has %s on the diagonal, not 1."
                    .formatted(i + 1, Numbers.plain(correlations[i][i])),
            "Give variances of 0 or more, and then a matrix of correlations.");
      }
      for (int j = 0; j < size; j++) {
        covariance[i][j] =
            i == j
                ? variances[i]
                : correlations[i][j] * (Math.sqrt(variances[i]) * Math.sqrt(variances[j]));
      }
    }
    return covariance;
  }

  private static void requireSymmetric(double[][] matrix) {
    for (int i = 0; i < matrix.length; i++) {
      if (matrix[i].length != matrix.length) {
        throw new UserError(
            "Row %s has %s, but the matrix has %s."
                .formatted(
                    i + 1,
                    Words.count(matrix[i].length, "number"),
                    Words.count(matrix.length, "row")),
            "Give a square matrix.");
      }
      for (int j = 0; j < i; j++) {
        if (Math.abs(matrix[i][j] - matrix[j][i])
            > ROUNDING * Math.sqrt(Math.abs(matrix[i][i] * matrix[j][j]))) {
          throw new UserError(
              "This matrix is not symmetric: row %s has %s in column %s, but row %s has %s in column %s."
                  .formatted(
                      i + 1,
                      Numbers.plain(matrix[i][j]),
                      j + 1,
                      j + 1,
                      Numbers.plain(matrix[j][i]),
                      i + 1),
              "A covariance is symmetric and positive semi-definite.");
        }
      }
    }
  }
}
