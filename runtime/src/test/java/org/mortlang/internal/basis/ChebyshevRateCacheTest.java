package org.mortlang.internal.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.interpreter.Run;
import org.mortlang.internal.numerics.VectorMath;

class ChebyshevRateCacheTest {
  private final AtomicInteger plainReadings = new AtomicInteger();

  private static PathRates rates(DoubleUnaryOperator force, double[] index) {
    return new PathRates() {
      @Override
      public void integratedHazard(int age, int year, double[] out) {
        Arrays.setAll(out, path -> force.applyAsDouble(index[path]));
      }

      @Override
      public OneIndex oneIndex(int year) {
        return new OneIndex(index, () -> 1, others -> rates(force, others));
      }
    };
  }

  /** Holds a year's survival on each path to exp(−force), and gives it. */
  private double[] survivals(DoubleUnaryOperator force, double... index) {
    PathRates rates = rates(force, index);
    Consumer<double[]> plain =
        out -> {
          plainReadings.incrementAndGet();
          rates.integratedHazard(70, 2030, out);
        };
    double[] alive = new double[index.length];
    Arrays.fill(alive, 1);
    new ChebyshevRateCache().new OnBlock(rates, new VectorMath())
        .square(70, 2030, plain)
        .cross(0, 1, alive);
    for (int path = 0; path < index.length; path++) {
      assertThat(alive[path])
          .isCloseTo(Math.exp(-force.applyAsDouble(index[path])), withinPercentage(1e-10));
    }
    return alive;
  }

  @Test
  void onlyAPathFarOutTakesThePlainRates() {
    DoubleUnaryOperator force = d -> Math.exp(-3 + d / 10);
    double[] near = survivals(force, -4.4, 0.3, 4.5);
    assertThat(plainReadings).hasValue(0);
    assertThat(survivals(force, -4.4, 0.3, 4.5, 40, -60)).startsWith(near);
    assertThat(plainReadings).hasValue(1);
  }

  @Test
  void allPathsTakeThemWhereNoPolynomialIsCloseEnough() {
    survivals(d -> 0.1 + Math.abs(d), -1, 0.01, 2);
    assertThat(plainReadings).hasValue(1);
  }

  /** A scaled basis has no one index, so it takes exp and log on every path. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ages: 60..95         | seed: 1                   | annuity()                      | 65
          ages: 60..95         | seed: 2, drift_risk: true | annuity(per_year: 12)          | 60.37
          method: 'binomial'   | seed: 3                   | insurance(timing: 'immediate') | 81.5
          jump_off: 'observed' | seed: 4                   | life_expectancy()              | 99
          """)
  void valuesAreThoseOfThePlainRates(String fit, String simulate, String contract, double age) {
    String script =
        """
        model = fit lee_carter to (load 'data.csv') with %s
        future = close((simulate model with paths: 3000, %s))
        def price(basis) = value %s on basis with age: %s, year: 2008, interest: 3%%
        x = max(abs(price(future) / price(scale(future, hazard: 1)) - 1))
        """
            .formatted(fit, simulate, contract, age);
    assertThat(Run.withData().numbers(script)[0]).isLessThan(1e-12);
  }
}
