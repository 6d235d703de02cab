package org.mortlang.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.apache.commons.math3.stat.inference.ChiSquareTest;
import org.apache.commons.rng.UniformRandomProvider;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.statistics.RandomVariates;

/** The fast numerics against plain ones. */
class VectorMathTest {
  private static final double[] EDGES = {
    0,
    -0.0,
    1,
    -1,
    700,
    -700,
    710,
    -745,
    -800,
    Double.MIN_VALUE,
    Double.MAX_VALUE,
    Double.NaN,
    1 / 0.0,
    -1 / 0.0
  };

  private static void agree(
      Consumer<double[]> fast, DoubleUnaryOperator plain, DoubleStream samples) {
    double[] x =
        DoubleStream.concat(samples, DoubleStream.of(EDGES).filter(edge -> edge != -1)).toArray();
    double[] y = x.clone();
    fast.accept(y);
    for (int i = 0; i < x.length; i++) {
      double exact = plain.applyAsDouble(x[i]);
      if (Double.compare(y[i], exact) != 0) {
        assertThat(Math.abs(y[i] - exact))
            .as("at %s", x[i])
            .isLessThanOrEqualTo(2 * Math.ulp(exact));
      }
    }
  }

  @Property(seed = "9", tries = 100)
  void agreeWithStrictMath(
      @ForAll long seed, @ForAll @DoubleRange(min = -12, max = 3) double magnitude) {
    Supplier<DoubleStream> x =
        () -> new SplittableRandom(seed).doubles(500, -1, 1).map(u -> u * Math.pow(10, magnitude));
    VectorMath kernels = new VectorMath();
    agree(kernels::exp, StrictMath::exp, x.get());
    agree(kernels::log, StrictMath::log, x.get().map(Math::exp));
    agree(kernels::log1p, StrictMath::log1p, x.get().map(Math::abs));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 9.9, 10, 31.4, 800, 2e6})
  void countsFollowPoissonsLaw(double mean) {
    PoissonDistribution law = new PoissonDistribution(mean);
    int[] tops =
        IntStream.range(1, 40)
            .map(i -> law.inverseCumulativeProbability(i / 40.0))
            .distinct()
            .toArray();
    double[] chances =
        IntStream.rangeClosed(0, tops.length)
            .mapToDouble(
                i ->
                    (i == tops.length ? 1 : law.cumulativeProbability(tops[i]))
                        - (i == 0 ? 0 : law.cumulativeProbability(tops[i - 1])))
            .toArray();
    long[] seen = new long[chances.length];
    UniformRandomProvider random = new SplittableRandom(1)::nextLong;
    for (int i = 0; i < 500_000; i++) {
      int found = Arrays.binarySearch(tops, (int) RandomVariates.poisson(random, mean));
      seen[found < 0 ? -found - 1 : found]++;
    }
    assertThat(new ChiSquareTest().chiSquareTest(chances, seen)).isGreaterThan(0.001);
  }
}
