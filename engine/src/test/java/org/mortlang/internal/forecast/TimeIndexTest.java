package org.mortlang.internal.forecast;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.simulation.Seed;
import org.mortlang.internal.statistics.Samples;

class TimeIndexTest {
  private static TimeIndex index(
      double[] times, double[] values, Arima order, Arima.Variance variance) {
    return new TimeIndex(
        new Series("kappa", Labels.of("year", Column.of(times)), Column.of(values)),
        order,
        variance,
        warning -> {});
  }

  @Test
  void aGapCountsAsItsYearsInTheDriftAndInTheVarianceOfItsStep() {
    // The drift is 12/6; the steps miss it by 1, −3 and 2, the last over four years.
    double[] years = {0, 1, 2, 6};
    double[] values = {0, 3, 2, 12};
    TimeIndex walk = index(years, values, Arima.RANDOM_WALK, Arima.Variance.UNBIASED);
    assertThat(new double[] {walk.drift(), walk.sigma(), walk.at(9), walk.driftError(9)})
        .containsExactly(
            new double[] {2, Math.sqrt(5.5), 18, 3 * Math.sqrt(5.5 / 6)}, within(1e-12));
    assertThat(index(years, values, Arima.RANDOM_WALK, Arima.Variance.MOMENTS).sigma())
        .isCloseTo(Math.sqrt(11.0 / 3), within(1e-12));
  }

  /** The steps of ARIMA(1, 1, 1) are jointly normal, with autocovariances in closed form. */
  @Property(seed = "31", tries = 40)
  void theFilterGivesTheExactLikelihood(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -0.9, max = 0.9) double ar,
      @ForAll @DoubleRange(min = -0.9, max = 0.9) double ma) {
    double[] values = new Random(seed).doubles(13).toArray();
    RealMatrix covariance = new Array2DRowRealMatrix(12, 12);
    for (int i = 0; i < 12; i++) {
      for (int j = 0; j < 12; j++) {
        covariance.setEntry(
            i,
            j,
            (i == j
                    ? 1 + 2 * ar * ma + ma * ma
                    : (1 + ar * ma) * (ar + ma) * Math.pow(ar, Math.abs(i - j) - 1))
                / (1 - ar * ar));
      }
    }
    RealMatrix inverse = MatrixUtils.inverse(covariance);
    RealVector steps =
        new ArrayRealVector(
            IntStream.range(0, 12).mapToDouble(t -> values[t + 1] - values[t]).toArray());
    RealVector ones = new ArrayRealVector(12, 1);
    double drift = inverse.operate(ones).dotProduct(steps) / inverse.operate(ones).dotProduct(ones);
    RealVector rest = steps.mapSubtract(drift);
    Kalman filter = new Kalman(new Arima(1, 1, 1), new double[] {ar, -ma}, values);
    assertThat(filter.constant).isCloseTo(drift, within(1e-10));
    assertThat(filter.loss())
        .isCloseTo(
            12 * Math.log(inverse.operate(rest).dotProduct(rest))
                + Math.log(new LUDecomposition(covariance).getDeterminant()),
            within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 1, 2})
  void aLongSeriesGivesBackItsProcessAndItsPathsHaveTheStatedVariance(int d) {
    Random random = new Random(d);
    double[] shocks = DoubleStream.generate(random::nextGaussian).limit(1500).toArray();
    double[] values = new double[shocks.length];
    for (int t = 2; t < values.length; t++) {
      values[t] = 0.5 * values[t - 1] - 0.3 * values[t - 2] + shocks[t] + 0.4 * shocks[t - 1];
    }
    IntStream.range(0, d).forEach(k -> Arrays.parallelPrefix(values, Double::sum));
    TimeIndex index =
        index(
            IntStream.range(0, values.length).asDoubleStream().toArray(),
            values,
            new Arima(2, d, 1),
            Arima.Variance.UNBIASED);
    assertThat(index.sigma()).isCloseTo(1, within(0.06));
    Innovations future = new Innovations(List.of(index));
    // A shock counts 0.5 + 0.4 a year later, and once more for each difference.
    assertThat(future.variance(1501, 1) / Math.pow(index.sigma(), 2))
        .isCloseTo(1 + Math.pow(0.9 + d, 2), withinPercentage(8));
    double[] drawn =
        Innovations.walk(
                List.of(future),
                new PathBlock(0, 20_000),
                path -> new Seed(1, true).generator(path),
                null)
            .deviation(0, 1510);
    assertThat(Samples.variance(drawn)).isCloseTo(future.variance(1510, 1), withinPercentage(4));
  }

  @Test
  void anIndexWithoutNoiseIsForecastAsItsLine() {
    double[] times = IntStream.range(0, 12).asDoubleStream().toArray();
    for (Arima order :
        List.of(Arima.RANDOM_WALK, new Arima(1, 1, 0), new Arima(1, 1, 1), new Arima(0, 2, 1))) {
      assertThat(index(times, MathArrays.scale(3, times), order, Arima.Variance.UNBIASED).at(20))
          .as("%s", order)
          .isCloseTo(60, within(1e-6));
    }
  }
}
