package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mortlang.internal.valuation.Contract.Feature.TERM;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.MU;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.annuity;
import static org.mortlang.internal.valuation.Examples.assertClose;
import static org.mortlang.internal.valuation.Examples.insurance;
import static org.mortlang.internal.valuation.Examples.lives;
import static org.mortlang.internal.valuation.Examples.one;
import static org.mortlang.internal.valuation.Examples.table;
import static org.mortlang.internal.valuation.PaymentStream.Timing.ADVANCE;
import static org.mortlang.internal.valuation.PaymentStream.Timing.CONTINUOUS;
import static org.mortlang.internal.valuation.PaymentStream.Timing.IMMEDIATE;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.data.Column;

class InterestTest {
  private static final Interest CURVE =
      Interest.Spot.of(Column.of(1, 3, 5), Column.of(0.01, 0.05, 0.04));

  @ParameterizedTest
  @CsvSource({"0.5, 0.01, 1", "1.5, 0.02, 3", "4, 0.045, 5", "9, 0.04, Infinity"})
  void spotRatesAreLinearBetweenTermsAndFlatBeyond(double time, double rate, double nextTerm) {
    assertClose(CURVE.discount(time), Math.pow(1 + rate, -time));
    assertThat(CURVE.nextKink(time)).isEqualTo(nextTerm);
    double h = 1e-5;
    assertThat(CURVE.force(time))
        .isCloseTo(
            Math.log(CURVE.discount(time - h) / CURVE.discount(time + h)) / (2 * h), within(1e-9));
  }

  @Test
  void aTermItselfStartsTheNextStretch() {
    assertClose(CURVE.discount(3), Math.pow(1.05, -3));
    assertThat(CURVE.nextKink(3)).isEqualTo(5);
    assertThat(CURVE.highest()).isEqualTo(0.05);
  }

  @Test
  void eachPaymentIsDiscountedAtItsOwnSpotRate() {
    Policyholders lives = lives(table(0.1, 0.5, 1), one(60));
    assertClose(
        Portfolio.of(annuity(ADVANCE, Map.of()), lives, CURVE, true, QUIET).total()[0],
        1 + 0.9 / 1.01 + 0.45 / (1.03 * 1.03));
  }

  @Test
  void underAConstantForceAnInsuranceIsThatForceTimesTheAnnuity() {
    Benefits difference =
        insurance(IMMEDIATE, Map.of(TERM, 7))
            .plus(annuity(CONTINUOUS, Map.of(TERM, 7)).times(one(-MU)));
    assertClose(
        Portfolio.of(difference, lives(CONSTANT, one(60.3)), CURVE, true, QUIET).total()[0], 0);
  }

  @Test
  void aCurveNeedsRisingTermsAndPossibleRates() {
    assertThatThrownBy(() -> Interest.Spot.of(Column.of(2, 2), Column.of(0, 0)))
        .hasMessageContaining("rise");
    assertThatThrownBy(() -> Interest.Spot.of(Column.of(-1), Column.of(0)))
        .hasMessageContaining("0 or more");
    assertThatThrownBy(() -> Interest.Spot.of(Column.of(0), Column.of(-1)))
        .hasMessageContaining("above -100%");
    assertThatThrownBy(() -> Interest.Spot.of(Column.of(1, 2), Column.of(0)))
        .hasMessageContaining("lengths differ");
  }
}
