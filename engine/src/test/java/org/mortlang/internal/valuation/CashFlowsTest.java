package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.mortlang.internal.valuation.Contract.Feature.AMOUNT;
import static org.mortlang.internal.valuation.Contract.Feature.TERM;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.DELTA;
import static org.mortlang.internal.valuation.Examples.MU;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.RATE;
import static org.mortlang.internal.valuation.Examples.annuity;
import static org.mortlang.internal.valuation.Examples.assertRefused;
import static org.mortlang.internal.valuation.Examples.column;
import static org.mortlang.internal.valuation.Examples.insurance;
import static org.mortlang.internal.valuation.Examples.lives;
import static org.mortlang.internal.valuation.Examples.one;
import static org.mortlang.internal.valuation.Examples.portfolio;
import static org.mortlang.internal.valuation.Examples.table;
import static org.mortlang.internal.valuation.PaymentStream.Timing.ADVANCE;
import static org.mortlang.internal.valuation.PaymentStream.Timing.CONTINUOUS;
import static org.mortlang.internal.valuation.PaymentStream.Timing.END;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Table;

class CashFlowsTest {
  private static final double V = 1 / (1 + RATE);
  private static final Basis TABLE = table(0.1, 0.5, 1);

  private static Table flows(Benefits benefits, Policyholders lives) {
    return (Table) portfolio(new CashFlows(benefits, 0), lives).cashFlows(true);
  }

  private static void assertColumn(Table table, String heading, double... expected) {
    assertThat(((Column) requireNonNull(table.columns().get(heading))).numbers())
        .containsExactly(expected, within(1e-10));
  }

  @Test
  void anAnnuityPaysTheSurvivorsAndAnInsuranceTheDeaths() {
    Table annuity = flows(annuity(ADVANCE, Map.of(AMOUNT, 100)), lives(TABLE, one(60)));
    assertColumn(annuity, "time", 0, 1, 2);
    assertColumn(annuity, "expected", 100, 90, 45);
    assertColumn(annuity, "discount", 1, V, V * V);
    assertColumn(annuity, "present_value", 100, 90 * V, 45 * V * V);
    Table insurance = flows(insurance(END, Map.of(AMOUNT, 100)), lives(TABLE, one(60)));
    assertColumn(insurance, "time", 1, 2, 3);
    assertColumn(insurance, "expected", 10, 45, 45);
  }

  @Test
  void aYearOfContinuousPaymentIsOneRowWithItsAverageDiscount() {
    Table flows = flows(annuity(CONTINUOUS, Map.of(TERM, 1)), lives(CONSTANT, one(60)));
    double expected = -Math.expm1(-MU) / MU;
    double presentValue = -Math.expm1(-MU - DELTA) / (MU + DELTA);
    assertColumn(flows, "time", 0.5);
    assertColumn(flows, "expected", expected);
    assertColumn(flows, "present_value", presentValue);
    assertColumn(flows, "discount", presentValue / expected);
  }

  @Test
  void severalPoliciesAreAddedUpOnlyOnRequest() {
    Benefits benefits =
        Benefits.annuity(ADVANCE, Map.of(AMOUNT, column("amount", 100, 10, 100)), QUIET);
    Portfolio portfolio =
        portfolio(new CashFlows(benefits, 0), lives(TABLE, column("age", 60, 61, 60)));
    assertColumn((Table) portfolio.cashFlows(true), "expected", 210, 185, 90);
    assertRefused("contract", "several policies", () -> portfolio.cashFlows(false));
  }

  @Test
  void theTableSaysWhatItHoldsWhateverItsHeadings() {
    Table flows = flows(annuity(ADVANCE, Map.of()), lives(TABLE, one(60)));
    assertThat(flows.select(new int[] {1}).content()).isEqualTo(Table.Content.CASH_FLOWS);
    assertThat(Table.of(flows.columns()).content()).isEqualTo(Table.Content.GENERAL);
  }
}
