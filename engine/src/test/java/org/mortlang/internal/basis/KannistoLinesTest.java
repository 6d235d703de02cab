package org.mortlang.internal.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.stat.regression.SimpleRegression;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.numerics.VectorMath;

/** The products, against a plain regression on each path. */
class KannistoLinesTest {
  @Property(seed = "10", tries = 300)
  void everyWayDrawsTheSameLine(
      @ForAll long seed,
      @ForAll @IntRange(min = 3, max = 45) int count,
      @ForAll @DoubleRange(min = -14, max = -0.5) double top,
      @ForAll @DoubleRange(min = 0, max = 150) double spread) {
    SplittableRandom random = new SplittableRandom(seed);
    Range ages = new Range(91 - count, 90);
    double[] beta = random.doubles(91, -0.001, 0.003).toArray();
    double[] d = random.doubles(20, -1, 1).map(u -> u * spread).toArray();
    IntToDoubleFunction eta = age -> top + 0.1 * (age - 90);
    PathRates rates =
        (age, year, out) ->
            Arrays.setAll(out, path -> Math.exp(eta.applyAsDouble(age) + beta[age] * d[path]));
    double[] fast = new double[d.length];
    new KannistoLines(rates, ages, 2030, d.length, new VectorMath(), new ChebyshevRateCache())
        .rates(119, fast);
    for (int path = 0; path < d.length; path++) {
      SimpleRegression line = new SimpleRegression();
      for (int age = ages.first(); age <= 90; age++) {
        double m = Math.exp(eta.applyAsDouble(age) + beta[age] * d[path]);
        line.addData(age - 90, Math.log(m / (1 - m)));
      }
      assertThat(fast[path])
          .isCloseTo(1 / (1 + Math.exp(-line.predict(29))), withinPercentage(1e-10));
    }
  }
}
