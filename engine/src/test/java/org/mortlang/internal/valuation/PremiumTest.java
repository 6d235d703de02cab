package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.mortlang.internal.valuation.Contract.Feature.AMOUNT;
import static org.mortlang.internal.valuation.Contract.Feature.DEFERRED;
import static org.mortlang.internal.valuation.Contract.Feature.GROWTH;
import static org.mortlang.internal.valuation.Contract.Feature.GUARANTEED;
import static org.mortlang.internal.valuation.Contract.Feature.PER_YEAR;
import static org.mortlang.internal.valuation.Contract.Feature.TERM;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.DELTA;
import static org.mortlang.internal.valuation.Examples.DE_MOIVRE;
import static org.mortlang.internal.valuation.Examples.MU;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.RATE;
import static org.mortlang.internal.valuation.Examples.annuity;
import static org.mortlang.internal.valuation.Examples.assertClose;
import static org.mortlang.internal.valuation.Examples.couple;
import static org.mortlang.internal.valuation.Examples.figures;
import static org.mortlang.internal.valuation.Examples.geometric;
import static org.mortlang.internal.valuation.Examples.insurance;
import static org.mortlang.internal.valuation.Examples.one;
import static org.mortlang.internal.valuation.Examples.value;
import static org.mortlang.internal.valuation.PaymentStream.Timing.ADVANCE;
import static org.mortlang.internal.valuation.PaymentStream.Timing.CONTINUOUS;
import static org.mortlang.internal.valuation.PaymentStream.Timing.END;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Premiums by the equivalence principle, and the reserves that go with them. */
class PremiumTest {
  private static final double V = 1 / (1 + RATE);
  private static final double R = V * Math.exp(-MU);
  private static final Premium.Expenses FREE = new Premium.Expenses(one(0), one(0), one(0));
  private static final Premium.Expenses COSTS = new Premium.Expenses(one(30), one(2), one(0.05));
  private static final Benefits ENDOWMENT =
      Benefits.endowment(END, figures(Map.of(AMOUNT, 1000, TERM, 10)), QUIET);

  private static Premium net(Benefits benefits) {
    return new Premium(benefits, Optional.empty(), one(1), FREE, List.of());
  }

  private static double onConstantForce(Contract contract) {
    return value(contract, CONSTANT, 40);
  }

  @Test
  void withoutAgeingThePremiumBuysEachYearsCover() {
    Premium premium = net(insurance(END, Map.of()));
    assertClose(onConstantForce(premium), V - R);
    assertClose(onConstantForce(new Reserve(premium, one(7))), 0);
  }

  @Test
  void anEndowmentsPremiumIsOneOverItsAnnuityLessDiscount() {
    double net = 1000 * (1 / geometric(R, 10) - (1 - V));
    assertClose(onConstantForce(net(ENDOWMENT)), net);
    assertClose(
        onConstantForce(new Premium(ENDOWMENT, Optional.empty(), one(1), COSTS, List.of())),
        (net + 30 / geometric(R, 10) + 2) / 0.95);
  }

  @Test
  void premiumsMayBeFewerOrMoreFrequent() {
    double benefit = 1000 * (1 - (1 - V) * geometric(R, 10));
    assertClose(
        onConstantForce(new Premium(ENDOWMENT, Optional.of(one(1)), one(1), FREE, List.of())),
        benefit);
    assertClose(
        onConstantForce(new Premium(ENDOWMENT, Optional.of(one(4)), one(12), COSTS, List.of())),
        (benefit + 30 + 2 * geometric(R, 4)) / (0.95 * geometric(Math.pow(R, 1.0 / 12), 48) / 12));
  }

  @Test
  void premiumsEndWhenAnAnnuityStartsOrOtherCoverEnds() {
    assertClose(
        onConstantForce(net(annuity(ADVANCE, Map.of(DEFERRED, 20)))),
        Math.pow(R, 20) / (1 - R) / geometric(R, 20));
    assertClose(
        onConstantForce(net(insurance(END, Map.of(DEFERRED, 2, TERM, 3)))),
        R * R * (V - R) * geometric(R, 3) / geometric(R, 5));
    Benefits two = insurance(END, Map.of(TERM, 2)).plus(insurance(END, Map.of(TERM, 6)));
    assertClose(onConstantForce(net(two)), (V - R) * (1 + geometric(R, 2) / geometric(R, 6)));
  }

  @Test
  void aReversionIsPaidForWhileBothLive() {
    double both = 1 / (1 - V * Math.exp(-1.5 * MU));
    double second = 1 / (1 - V * Math.exp(-MU / 2));
    assertClose(
        value(
            new Premium(annuity(ADVANCE, Map.of()), Optional.empty(), one(1), COSTS, List.of()),
            couple(Status.Kind.REVERSIONARY)),
        ((second - both + 30) / both + 2) / 0.95);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 4, 9, 10})
  void anEndowmentsReserveIsOneLessTheRatioOfAnnuities(int t) {
    double unpaid = geometric(R, 10 - t) / geometric(R, 10);
    assertClose(onConstantForce(new Reserve(net(ENDOWMENT), one(t))), 1000 * (1 - unpaid));
    // Zillmer: the initial expense that is not yet recovered comes off.
    Premium gross = new Premium(ENDOWMENT, Optional.empty(), one(1), COSTS, List.of());
    assertClose(onConstantForce(new Reserve(gross, one(t))), 1000 * (1 - unpaid) - 30 * unpaid);
    assertThat(onConstantForce(new Reserve(gross, one(0)))).isZero();
  }

  @Test
  void aReserveIsHeldForTheOlderLife() {
    DoubleUnaryOperator insurance = years -> V * geometric(V, years) / years;
    assertClose(
        value(new Reserve(net(insurance(END, Map.of())), one(15)), DE_MOIVRE, 60),
        (insurance.applyAsDouble(25) - insurance.applyAsDouble(40))
            / (1 - insurance.applyAsDouble(40)));
  }

  @Test
  void onceTheyArePaidUpTheReserveIsTheBenefitsValue() {
    Premium single = net(annuity(ADVANCE, Map.of(DEFERRED, 1, GROWTH, 0.02, PER_YEAR, 2)));
    double half = Math.sqrt(R);
    assertClose(
        onConstantForce(new Reserve(single, one(3.5))),
        1.02 * 1.02 / 2 * (1 + 1.02 * half * (1 + half) / (1 - 1.02 * R)));
    Premium continuous = net(annuity(CONTINUOUS, Map.of(DEFERRED, 1, GUARANTEED, 5)));
    assertClose(
        onConstantForce(new Reserve(continuous, one(2.5))),
        (1 - Math.pow(V, 3.5)) / DELTA + Math.pow(R, 3.5) / (MU + DELTA));
  }

  @Test
  void aPremiumNeedsMoneyAndTime() {
    assertThatThrownBy(() -> net(Benefits.survival(one(1))))
        .isInstanceOf(IllegalArgumentException.class);
    assertThatThrownBy(() -> onConstantForce(net(insurance(END, Map.of(TERM, 0)))))
        .hasMessageContaining("no time in which to pay");
  }
}
