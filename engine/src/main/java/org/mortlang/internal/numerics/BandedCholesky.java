package org.mortlang.internal.numerics;

import java.util.Arrays;

/**
 * The Cholesky factor of a matrix with a narrow band, which Commons Math would treat as dense. The
 * columns of one panel are stored from the same row, so that the JIT vectorises the updates.
 */
public final class BandedCholesky {
  private static final int PANEL = 32;
  private static final int GROUP = 4;

  private final int size;
  private final int band;
  private final double[][] columns;

  /** An empty matrix, whose entries lie at most {@code band} below the diagonal. */
  public BandedCholesky(int size, int band) {
    this.size = size;
    this.band = band;
    this.columns = new double[size][band + PANEL];
  }

  private static int top(int column) {
    return column - column % PANEL;
  }

  public void clear() {
    Arrays.stream(columns).forEach(column -> Arrays.fill(column, 0));
  }

  /** Adds to an entry on or below the diagonal. */
  public void add(int row, int column, double value) {
    columns[column][row - top(column)] += value;
  }

  /**
   * Replaces the matrix by its factor, and gives the log of its determinant, or NaN if it has none.
   */
  public double factor() {
    double logDeterminant = 0;
    double[][] shifted = new double[GROUP][band + PANEL];
    for (int start = 0; start < size; start += PANEL) {
      int end = Math.min(size, start + PANEL);
      for (int k = Math.max(0, start - band) / GROUP * GROUP; k < start; k += GROUP) {
        int reach = Math.min(size, k + GROUP + band) - start;
        for (int t = 0; t < GROUP; t++) {
          System.arraycopy(columns[k + t], start - top(k), shifted[t], 0, reach);
        }
        for (int j = start; j < Math.min(end, start + reach); j++) {
          subtract(columns[j], j - start, reach, shifted[0], shifted[1], shifted[2], shifted[3]);
        }
      }
      for (int j = start; j < end; j++) {
        double[] column = columns[j];
        int diagonal = j - start;
        for (int k = Math.max(start, j - band); k < j; k++) {
          subtract(column, diagonal, Math.min(size, k + band + 1) - start, columns[k]);
        }
        logDeterminant += Math.log(column[diagonal]);
        double scale = 1 / Math.sqrt(column[diagonal]);
        for (int i = diagonal; i < Math.min(size, j + band + 1) - start; i++) {
          column[i] *= scale;
        }
      }
    }
    return Double.isFinite(logDeterminant) ? logDeterminant : Double.NaN;
  }

  /** After factoring, what was left of a diagonal entry when its turn came. */
  public double pivot(int column) {
    return Math.pow(columns[column][column - top(column)], 2);
  }

  private static void subtract(
      double[] target, int from, int to, double[] a, double[] b, double[] c, double[] d) {
    double wa = a[from];
    double wb = b[from];
    double wc = c[from];
    double wd = d[from];
    for (int i = from; i < to; i++) {
      target[i] -= (wa * a[i] + wb * b[i]) + (wc * c[i] + wd * d[i]);
    }
  }

  private static void subtract(double[] target, int from, int to, double[] source) {
    double weight = source[from];
    for (int i = from; i < to; i++) {
      target[i] -= weight * source[i];
    }
  }

  /** Overwrites the right-hand side with the solution. */
  public void solve(double[] x) {
    for (int j = 0; j < size; j++) {
      double[] column = columns[j];
      int top = top(j);
      double value = x[j] / column[j - top];
      x[j] = value;
      for (int i = j + 1, end = Math.min(size, j + band + 1); i < end; i++) {
        x[i] -= value * column[i - top];
      }
    }
    for (int j = size - 1; j >= 0; j--) {
      double[] column = columns[j];
      int top = top(j);
      double sum = x[j];
      for (int i = j + 1, end = Math.min(size, j + band + 1); i < end; i++) {
        sum -= x[i] * column[i - top];
      }
      x[j] = sum / column[j - top];
    }
  }
}
