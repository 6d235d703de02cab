package org.mortlang.internal.numerics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleUnaryOperator;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

class ChebyshevApproximationTest {
  private static ChebyshevApproximation of(DoubleUnaryOperator function, double reach) {
    return ChebyshevApproximation.through(
        Arrays.stream(ChebyshevApproximation.points(reach)).map(function).toArray(), reach, 0);
  }

  @Property(seed = "11", tries = 300)
  void itFollowsASurvivalBetweenItsPoints(
      @ForAll long seed,
      @ForAll @DoubleRange(min = -12, max = -0.5) double eta,
      @ForAll @DoubleRange(min = -1, max = 1) double swing,
      @ForAll @DoubleRange(min = 0.01, max = 500) double reach) {
    DoubleUnaryOperator survival = d -> Math.exp(-Math.exp(eta + swing * d / reach));
    double[] x = new SplittableRandom(seed).doubles(50, -reach, reach).toArray();
    double[] values = new double[x.length];
    of(survival, reach).at(x, values);
    for (int i = 0; i < x.length; i++) {
      assertThat(values[i]).isCloseTo(survival.applyAsDouble(x[i]), withinPercentage(3.2e-11));
    }
  }

  @Test
  void thereIsNoneForWhatIsKinkedSteepMissingOrZero() {
    assertThat(of(d -> Math.min(1.9, 1 + d * d), 1)).isNull();
    assertThat(of(Math::exp, 30)).isNull();
    assertThat(of(d -> d < 1 ? 1 : Double.NaN, 1)).isNull();
    assertThat(of(d -> 0, 1)).isNull();
  }
}
