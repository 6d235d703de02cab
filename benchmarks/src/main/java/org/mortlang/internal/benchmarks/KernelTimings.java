package org.mortlang.internal.benchmarks;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.sampling.distribution.ContinuousSampler;
import org.apache.commons.rng.sampling.distribution.PoissonSampler;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.numerics.BandedCholesky;
import org.mortlang.internal.numerics.ChebyshevApproximation;
import org.mortlang.internal.numerics.VectorMath;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.statistics.RandomVariates;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;

/** Mort's own numerical kernels beside the library routines that they stand in for. */
@State(Scope.Benchmark)
public class KernelTimings {
  private static final int SIZE = 600;
  private static final int BAND = 60;

  private static double entry(int row, int column) {
    int distance = Math.abs(row - column);
    if (distance == 0) {
      return 4 * BAND;
    }
    return distance <= BAND ? 1.0 / distance : 0;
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

  private final VectorMath kernels = new VectorMath();
  private final double[] numbers =
      IntStream.range(0, PathBlock.SIZE).mapToDouble(i -> 0.1 + i / 50.0).toArray();
  private final double[] work = new double[PathBlock.SIZE];
  private final UniformRandomProvider random = new Seed(1, true).generator(0);
  private final ContinuousSampler normal = ZigguratSampler.NormalizedGaussian.of(random);
  private final ChebyshevApproximation survival =
      requireNonNull(
          ChebyshevApproximation.through(
              Arrays.stream(ChebyshevApproximation.points(4.5))
                  .map(index -> Math.exp(-Math.exp(-3 + index / 10)))
                  .toArray(),
              4.5,
              0));

  private double[] fresh() {
    System.arraycopy(numbers, 0, work, 0, work.length);
    return work;
  }

  @Benchmark
  public double[] kernelExp() {
    kernels.exp(fresh());
    return work;
  }

  @Benchmark
  public double[] plainExp() {
    Arrays.setAll(work, i -> Math.exp(numbers[i]));
    return work;
  }

  @Benchmark
  public double[] kernelLog() {
    kernels.log(fresh());
    return work;
  }

  @Benchmark
  public double[] plainLog() {
    Arrays.setAll(work, i -> Math.log(numbers[i]));
    return work;
  }

  @Benchmark
  public double[] ownPoisson() {
    Arrays.setAll(work, i -> RandomVariates.poisson(random, 1_000 * numbers[i]));
    return work;
  }

  @Benchmark
  public double[] libraryPoisson() {
    Arrays.setAll(work, i -> PoissonSampler.of(random, 1_000 * numbers[i]).sample());
    return work;
  }

  /** The least that a block of the annuity's paths needs: each year a draw and a survival. */
  @Benchmark
  public double[] floor() {
    for (int year = 0; year < 55; year++) {
      for (int path = 0; path < work.length; path++) {
        work[path] = normal.sample();
      }
      survival.at(work, kernels.spare(work.length));
    }
    return kernels.spare(work.length);
  }
}
