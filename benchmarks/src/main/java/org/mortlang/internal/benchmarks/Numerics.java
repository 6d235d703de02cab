package org.mortlang.internal.benchmarks;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.mortlang.internal.statistics.BandedCholesky;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Mort's own numerical kernels beside the library routines that they stand in for. */
@State(Scope.Benchmark)
public class Numerics {
  private static final int SIZE = 600;
  private static final int BAND = 60;

  private static double entry(int row, int column) {
    int distance = Math.abs(row - column);
    return distance == 0 ? 4 * BAND : distance <= BAND ? 1.0 / distance : 0;
  }

  @Benchmark
  public double bandedCholesky() {
    BandedCholesky matrix = new BandedCholesky(SIZE, BAND);
    for (int row = 0; row < SIZE; row++) {
      for (int column = Math.max(0, row - BAND); column <= row; column++) {
        matrix.add(row, column, entry(row, column));
      }
    }
    return matrix.factor();
  }

  @Benchmark
  public Object denseCholesky() {
    double[][] matrix = new double[SIZE][SIZE];
    for (int i = 0; i < SIZE; i++) {
      int row = i;
      Arrays.setAll(matrix[row], column -> entry(row, column));
    }
    return new CholeskyDecomposition(new Array2DRowRealMatrix(matrix, false));
  }
}
