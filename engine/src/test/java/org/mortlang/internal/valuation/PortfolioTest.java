package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mortlang.internal.valuation.Contract.Feature.AMOUNT;
import static org.mortlang.internal.valuation.Contract.Feature.STEP;
import static org.mortlang.internal.valuation.Contract.Feature.TERM;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.DE_MOIVRE;
import static org.mortlang.internal.valuation.Examples.INTEREST;
import static org.mortlang.internal.valuation.Examples.MU;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.assertClose;
import static org.mortlang.internal.valuation.Examples.assertRefused;
import static org.mortlang.internal.valuation.Examples.column;
import static org.mortlang.internal.valuation.Examples.couple;
import static org.mortlang.internal.valuation.Examples.halving;
import static org.mortlang.internal.valuation.Examples.law;
import static org.mortlang.internal.valuation.Examples.lives;
import static org.mortlang.internal.valuation.Examples.one;
import static org.mortlang.internal.valuation.Examples.portfolio;
import static org.mortlang.internal.valuation.Examples.select;
import static org.mortlang.internal.valuation.Examples.table;
import static org.mortlang.internal.valuation.Examples.value;
import static org.mortlang.internal.valuation.PaymentStream.Timing.ADVANCE;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;

class PortfolioTest {
  private static final Benefits EXPECTANCY = Benefits.lifeExpectancy(false, Map.of());
  private static final BasisGroups ONE_BASIS = BasisGroups.of(Status.of(DE_MOIVRE));

  private static BasisGroups groups(Object... names) {
    return BasisGroups.of(
        Map.of("m", Status.of(DE_MOIVRE), "f", Status.of(law("de_moivre", 110))),
        ListValue.of(List.of(names)),
        String::valueOf);
  }

  private static void assertEach(Portfolio portfolio, double... expected) {
    double[][] rows = portfolio.each(IntStream.range(0, expected.length).toArray());
    assertThat(Stream.of(rows).mapToDouble(row -> row[0]).toArray())
        .containsExactly(expected, within(1e-9));
    assertThat(portfolio.total())
        .containsExactly(new double[] {Arrays.stream(expected).sum()}, within(1e-9));
  }

  @Test
  void policiesThatDifferOnlyInAmountShareTheirWork() {
    Benefits benefits =
        Benefits.pureEndowment(
            Map.of(
                AMOUNT,
                column("amount", 0, 10, 20, 30, -5),
                TERM,
                column("term", 10, 10, 10, 20, 10)));
    Portfolio portfolio =
        Portfolio.of(
            benefits,
            lives(DE_MOIVRE, column("age", 60, 60, 60, 60, 80)),
            Interest.Flat.NONE,
            true,
            QUIET);
    assertEach(portfolio, 0, 7.5, 15, 15, -2.5);
    assertClose(portfolio.each(4, 2)[1][0], 15);
  }

  @Test
  void aStepDoesNotGrowWithTheAmount() {
    Benefits benefits =
        Benefits.annuity(
            ADVANCE, Map.of(AMOUNT, column("amount", 10, 20), STEP, one(4), TERM, one(2)), QUIET);
    assertEach(
        Portfolio.of(benefits, lives(table(0.5, 1), one(60)), Interest.Flat.NONE, true, QUIET),
        17,
        32);
  }

  @Test
  void manyPoliciesAreValuedInBlocks() {
    double[] ages = IntStream.range(0, 4_100).mapToDouble(i -> i / 100.0).toArray();
    Portfolio portfolio =
        portfolio(Benefits.survival(one(1)), lives(DE_MOIVRE, column("age", ages)));
    assertEach(portfolio, Arrays.stream(ages).map(age -> 1 - 1 / (100 - age)).toArray());
  }

  @Test
  void eachPolicyTakesItsGroupsBasis() {
    assertEach(
        portfolio(EXPECTANCY, lives(groups("m", "f", " F ", "m"), one(60), null)), 20, 25, 25, 20);
    assertEach(portfolio(EXPECTANCY, lives(groups("f"), column("age", 60, 70), null)), 25, 20);
  }

  @Test
  void onlyAPolicyOnTwoLivesNeedsASecondAge() {
    Map<String, Status> statuses =
        Map.of(
            "single",
            Status.of(DE_MOIVRE),
            "married",
            new Status(Status.Kind.JOINT, List.of(DE_MOIVRE, DE_MOIVRE)));
    BasisGroups groups =
        BasisGroups.of(statuses, ListValue.of(List.of("single", "married")), String::valueOf);
    Benefits alive = Benefits.survival(one(10));
    assertEach(
        portfolio(alive, lives(groups, one(60), column("second_age", Double.NaN, 80))),
        0.75,
        0.375);
    assertThatThrownBy(
            portfolio(alive, lives(groups, one(60), column("second_age", 80, Double.NaN)))::total)
        .hasMessage("Policy 2: Bad second_age.");
  }

  @Test
  void agesAndYearsCrossWithTheYearsInside() {
    double q = -Math.expm1(-MU);
    Policyholders lives =
        new Policyholders(
            BasisGroups.of(Status.of(halving())),
            column("age", 60, 61),
            column("year", 2000, 2001, 2002),
            null,
            null,
            null,
            null,
            61.5,
            null);
    assertEach(
        portfolio(Benefits.survival(one(1)), lives.everyAgeInEveryYear()),
        1 - q,
        1 - q / 2,
        1 - q / 4,
        0,
        0,
        0);
  }

  @Test
  void aSelectLifeFollowsTheRowOfItsSelection() {
    Policyholders lives =
        new Policyholders(
            BasisGroups.of(Status.of(select())),
            one(61),
            null,
            null,
            column("selected_at", 60, 61),
            null,
            null,
            Double.POSITIVE_INFINITY,
            null);
    assertEach(portfolio(Benefits.survival(one(2)), lives), 0.8 * 0.5, 0.9 * 0.8);
  }

  @ParameterizedTest
  @CsvSource({"UDD, 0.82", "CONSTANT_FORCE, 0.8", "BALDUCCI, 0.78048780487804878"})
  void theFractionalAgeAssumptionCanBeChosen(FractionalAgeAssumption rule, double halfYear) {
    Policyholders lives =
        new Policyholders(
            BasisGroups.of(Status.of(table(0.36, 1))),
            one(60),
            null,
            null,
            null,
            null,
            null,
            Double.POSITIVE_INFINITY,
            rule);
    assertClose(value(Benefits.survival(one(0.5)), lives), halfYear);
  }

  @Test
  void lifeIsCutAtTheMaximumAge() {
    assertClose(
        value(
            EXPECTANCY,
            new Policyholders(ONE_BASIS, one(60), null, null, null, null, null, 70, null)),
        8.75);
    assertThatThrownBy(
            () ->
                value(
                    EXPECTANCY,
                    new Policyholders(ONE_BASIS, one(71), null, null, null, null, null, 70, null)))
        .hasMessageContaining("Nobody lives to age 71");
  }

  @Test
  void badPoliciesAreListedByRowOrThrownAsTheyAre() {
    Policyholders lives =
        lives(
            groups("m", "x", new Missing("C4"), "m"), column("age", 60, Double.NaN, 60, 105), null);
    assertThatThrownBy(portfolio(EXPECTANCY, lives)::validate)
        .hasMessageContainingAll(
            "3 bad policies",
            "Policy 2: Bad age. There is no basis for the group \"x\"",
            "Policy 3: `group` is a missing cell (C4)",
            "Policy 4: ");
    assertThatThrownBy(Portfolio.of(EXPECTANCY, lives, INTEREST, false, QUIET)::total)
        .hasMessage("Bad age.");
  }

  @Test
  void whatDoesNotFitTogetherIsRefused() {
    BasisGroups two = couple(Status.Kind.JOINT).groups();
    assertRefused("second_age", "is needed", () -> lives(two, one(60), null));
    assertRefused("second_age", "one life", () -> lives(ONE_BASIS, one(60), one(60)));
    assertRefused("year", "is needed", () -> lives(halving(), one(60)));
    assertRefused(
        "year",
        "no years",
        () -> new Policyholders(ONE_BASIS, one(60), one(2000), null, null, null, null, 120, null));
    assertRefused(
        "selected_at",
        "not select",
        () -> new Policyholders(ONE_BASIS, one(60), null, null, one(60), null, null, 120, null));
    assertRefused(
        "basis",
        "several bases",
        () -> BasisGroups.of(Map.of("m", Status.of(CONSTANT)), null, String::valueOf));
    assertThatThrownBy(
            () ->
                portfolio(
                    Benefits.survival(column("t", 1, 2, 3)),
                    lives(CONSTANT, column("age", 60, 61))))
        .hasMessageContaining("lengths differ");
    assertThatThrownBy(
            () -> portfolio(EXPECTANCY, lives(groups("m", "f", "m"), column("age", 60, 61), null)))
        .hasMessageContaining("lengths differ");
  }

  @Test
  void aLetterFindsASexUnlessItIsAlsoAnotherGroupsInitial() {
    Status women = Status.of(CONSTANT);
    Map<String, Status> statuses = Map.of("female", women, "widow", Status.of(DE_MOIVRE));
    BasisGroups groups = BasisGroups.of(statuses, ListValue.of(List.of("F", "W")), String::valueOf);
    assertThat(groups.model(0)).isSameAs(women);
    assertThatThrownBy(() -> groups.model(1)).hasMessageContaining("no basis for the group");
  }

  @Test
  void aSeriesOfAmountsOnOneLifeIsSuspect() {
    PerPolicy series =
        new PerPolicy("amount", Column.of(1, 2), true, true, one(0).blank(), one(0).fault());
    Benefits benefits = Benefits.annuity(ADVANCE, Map.of(AMOUNT, series), QUIET);
    List<String> warnings = new ArrayList<>();
    Portfolio.of(benefits, lives(CONSTANT, column("age", 60, 61)), INTEREST, true, warnings::add);
    Portfolio.of(
        Benefits.pureEndowment(Map.of(AMOUNT, series, TERM, column("term", 0, 1))),
        lives(CONSTANT, one(60)),
        INTEREST,
        true,
        warnings::add);
    assertThat(warnings).isEmpty();
    Portfolio.of(benefits, lives(CONSTANT, one(60)), INTEREST, true, warnings::add);
    assertThat(warnings)
        .singleElement()
        .asString()
        .contains("makes 2 policies on one life", "schedule(amounts)");
  }
}
