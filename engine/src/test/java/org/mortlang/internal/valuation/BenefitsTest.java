package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mortlang.internal.valuation.Contract.Feature.AMOUNT;
import static org.mortlang.internal.valuation.Contract.Feature.DEFERRED;
import static org.mortlang.internal.valuation.Contract.Feature.GROWTH;
import static org.mortlang.internal.valuation.Contract.Feature.GUARANTEED;
import static org.mortlang.internal.valuation.Contract.Feature.PER_YEAR;
import static org.mortlang.internal.valuation.Contract.Feature.STEP;
import static org.mortlang.internal.valuation.Contract.Feature.TERM;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.DELTA;
import static org.mortlang.internal.valuation.Examples.DE_MOIVRE;
import static org.mortlang.internal.valuation.Examples.MU;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.RATE;
import static org.mortlang.internal.valuation.Examples.annuity;
import static org.mortlang.internal.valuation.Examples.assertClose;
import static org.mortlang.internal.valuation.Examples.assertRefused;
import static org.mortlang.internal.valuation.Examples.couple;
import static org.mortlang.internal.valuation.Examples.figures;
import static org.mortlang.internal.valuation.Examples.geometric;
import static org.mortlang.internal.valuation.Examples.insurance;
import static org.mortlang.internal.valuation.Examples.law;
import static org.mortlang.internal.valuation.Examples.one;
import static org.mortlang.internal.valuation.Examples.value;
import static org.mortlang.internal.valuation.PaymentStream.Timing.ADVANCE;
import static org.mortlang.internal.valuation.PaymentStream.Timing.ARREARS;
import static org.mortlang.internal.valuation.PaymentStream.Timing.CONTINUOUS;
import static org.mortlang.internal.valuation.PaymentStream.Timing.END;
import static org.mortlang.internal.valuation.PaymentStream.Timing.IMMEDIATE;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.basis.Basis;

/** Each kind of benefit against its textbook value. */
class BenefitsTest {
  private static final double V = 1 / (1 + RATE);
  private static final double P = Math.exp(-MU);

  /** What one year of survival and discounting leaves of 1. */
  private static final double R = V * P;

  private static double onConstantForce(Benefits benefits) {
    return value(benefits, CONSTANT, 40.25);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 12})
  void paymentsInPeriodsAreGeometricSeries(int m) {
    double r = Math.pow(R, 1.0 / m);
    Map<Contract.Feature, Integer> figures =
        Map.of(AMOUNT, 100, DEFERRED, 3, TERM, 10, PER_YEAR, m);
    double series = 100 * Math.pow(R, 3) * geometric(r, 10 * m);
    assertClose(onConstantForce(annuity(ADVANCE, figures)), series / m);
    assertClose(onConstantForce(annuity(ARREARS, figures)), r * series / m);
    assertClose(onConstantForce(insurance(END, figures)), (Math.pow(V, 1.0 / m) - r) * series);
    assertClose(onConstantForce(annuity(ADVANCE, Map.of(PER_YEAR, m))), 1 / (m * (1 - r)));
  }

  @Test
  void continuousPaymentsAreIntegrals() {
    Map<Contract.Feature, Double> figures = Map.of(DEFERRED, 2.5, TERM, 7.25);
    double integral = Math.pow(R, 2.5) * (1 - Math.pow(R, 7.25)) / (MU + DELTA);
    assertClose(onConstantForce(annuity(CONTINUOUS, figures)), integral);
    assertClose(onConstantForce(insurance(IMMEDIATE, figures)), MU * integral);
    assertClose(
        value(insurance(IMMEDIATE, Map.of()), DE_MOIVRE, 60), (1 - Math.pow(V, 40)) / DELTA / 40);
  }

  @Test
  void aBrokenLastPeriodPaysInAdvanceButNotInArrears() {
    assertClose(onConstantForce(annuity(ADVANCE, Map.of(TERM, 2.5))), 1 + R + R * R);
    assertClose(onConstantForce(annuity(ARREARS, Map.of(TERM, 2.5))), R + R * R);
    assertClose(
        onConstantForce(insurance(END, Map.of(TERM, 1.5))),
        V * (1 - P) + V * V * (P - Math.pow(P, 1.5)));
  }

  @Test
  void amountsRiseOnceAYearFromTheSecondYearOfPayment() {
    double half = Math.sqrt(R);
    assertClose(
        onConstantForce(annuity(ADVANCE, Map.of(GROWTH, 0.02, DEFERRED, 1, TERM, 9, PER_YEAR, 2))),
        R * (1 + half) / 2 * geometric(1.02 * R, 9));
    assertClose(
        onConstantForce(annuity(ADVANCE, Map.of(AMOUNT, 10, STEP, 3)).times(one(2))),
        2 * (10 / (1 - R) + 3 * R / Math.pow(1 - R, 2)));
  }

  @Test
  void aGuaranteeIsAnAnnuityCertainForThoseWhoReachIt() {
    Map<Contract.Feature, Integer> figures = Map.of(DEFERRED, 2, GUARANTEED, 5);
    double later = Math.pow(R, 5);
    assertClose(
        onConstantForce(annuity(ADVANCE, figures)), R * R * (geometric(V, 5) + later / (1 - R)));
    assertClose(
        onConstantForce(annuity(ARREARS, figures)),
        R * R * (V * geometric(V, 5) + later * R / (1 - R)));
    assertClose(
        onConstantForce(annuity(CONTINUOUS, figures)),
        R * R * ((1 - Math.pow(V, 5)) / DELTA + later / (MU + DELTA)));
    assertClose(
        value(annuity(ADVANCE, Map.of(GUARANTEED, 5, TERM, 5)), DE_MOIVRE, 98), geometric(V, 5));
  }

  @Test
  void anEndowmentPaysOnDeathOrAtItsEnd() {
    Map<Contract.Feature, PerPolicy> figures = figures(Map.of(AMOUNT, 1000, TERM, 10));
    double onSurvival = 1000 * Math.pow(V, 10) * 30 / 40;
    assertClose(value(Benefits.pureEndowment(figures), DE_MOIVRE, 60), onSurvival);
    assertClose(
        value(Benefits.endowment(END, figures, QUIET), DE_MOIVRE, 60),
        onSurvival + 1000 * V * geometric(V, 10) / 40);
  }

  @Test
  void yearsOfLifeAreNotDiscounted() {
    assertClose(value(Benefits.lifeExpectancy(false, Map.of()), DE_MOIVRE, 60), 20);
    assertClose(value(Benefits.lifeExpectancy(true, Map.of()), DE_MOIVRE, 60), 19.5);
    assertClose(
        value(Benefits.lifeExpectancy(false, figures(Map.of(TERM, 10))), DE_MOIVRE, 60), 8.75);
    assertClose(value(Benefits.survival(one(12.5)), DE_MOIVRE, 60), 27.5 / 40);
  }

  @Test
  void twoLivesFollowFromTheirForces() {
    Benefits annuity = annuity(CONTINUOUS, Map.of());
    double first = 1 / (MU + DELTA);
    double second = 1 / (MU / 2 + DELTA);
    double both = 1 / (1.5 * MU + DELTA);
    assertClose(value(annuity, couple(Status.Kind.JOINT)), both);
    assertClose(value(annuity, couple(Status.Kind.LAST_SURVIVOR)), first + second - both);
    assertClose(value(annuity, couple(Status.Kind.REVERSIONARY)), second - both);
    assertClose(value(insurance(IMMEDIATE, Map.of()), couple(Status.Kind.JOINT)), 1.5 * MU * both);
    for (Benefits refused :
        List.of(insurance(END, Map.of()), annuity(ADVANCE, Map.of(GUARANTEED, 1)))) {
      assertThatThrownBy(() -> value(refused, couple(Status.Kind.REVERSIONARY)))
          .hasMessageContaining("A reversion");
    }
  }

  @Test
  void aPerpetuityIsFiniteOnlyIfInterestOutrunsGrowth() {
    Basis immortal = law("constant_force", 0);
    assertClose(value(annuity(ADVANCE, Map.of()), immortal, 0), 1 / (1 - V));
    assertThatThrownBy(() -> onConstantForce(annuity(ADVANCE, Map.of(GROWTH, 0.2))))
        .hasMessageContaining("too large");
  }

  @Test
  void contradictionsAreRefused() {
    assertRefused("per_year", "has no periods", () -> annuity(CONTINUOUS, Map.of(PER_YEAR, 12)));
    assertRefused(
        "interest", "is needed", () -> annuity(ADVANCE, Map.of()).discounting(null, QUIET));
    assertThatThrownBy(() -> annuity(END, Map.of())).isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> Benefits.pureEndowment(Map.of()))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> annuity(ADVANCE, Map.of()).plus(Benefits.survival(one(1))))
        .hasMessageContaining("cannot be added");
    assertThatThrownBy(() -> onConstantForce(annuity(ADVANCE, Map.of(GUARANTEED, 6, TERM, 5))))
        .hasMessageContaining("longer than the term");
    assertThatThrownBy(() -> onConstantForce(annuity(ADVANCE, Map.of(GROWTH, 0.01, STEP, 1))))
        .hasMessageContaining("both");
  }

  @Test
  void ratesAboveAHalfAreSuspect() {
    List<String> warnings = new ArrayList<>();
    Benefits.annuity(ADVANCE, figures(Map.of(GROWTH, 0.5)), warnings::add)
        .discounting(Interest.Flat.of(0.5), warnings::add);
    assertThat(warnings).isEmpty();
    Benefits.annuity(ADVANCE, figures(Map.of(GROWTH, 2)), warnings::add)
        .discounting(Interest.Flat.of(3), warnings::add);
    assertThat(warnings)
        .satisfiesExactly(
            growth -> assertThat(growth).startsWith("A growth of 2 means 200%"),
            interest -> assertThat(interest).startsWith("An interest of 3 means 300%"));
  }
}
