package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.mortlang.internal.valuation.Examples.CONSTANT;
import static org.mortlang.internal.valuation.Examples.MU;
import static org.mortlang.internal.valuation.Examples.QUIET;
import static org.mortlang.internal.valuation.Examples.assertClose;
import static org.mortlang.internal.valuation.Examples.assertRefused;
import static org.mortlang.internal.valuation.Examples.halving;
import static org.mortlang.internal.valuation.Examples.law;
import static org.mortlang.internal.valuation.Examples.select;
import static org.mortlang.internal.valuation.Examples.table;

import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RateKind;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.demography.DemographicTable;

/** Life tables, and single rates, read off a basis. */
class LifeTablesTest {
  private static Table lifeTable(
      Basis basis, @Nullable Integer year, @Nullable Integer selectedAt) {
    return DemographicTable.of(basis, year, selectedAt, null, QUIET).table(null);
  }

  private static double[] numbers(Table table, String heading) {
    return ((Column) requireNonNull(table.columns().get(heading))).numbers();
  }

  @Test
  void deMoivresLivesDieEvenly() {
    Table table = lifeTable(law("de_moivre", 4), null, null);
    Map.of(
            "age", new double[] {0, 1, 2, 3},
            "qx", new double[] {1 / 4.0, 1 / 3.0, 1 / 2.0, 1},
            "lx", new double[] {100_000, 75_000, 50_000, 25_000},
            "dx", new double[] {25_000, 25_000, 25_000, 25_000},
            "Lx", new double[] {87_500, 62_500, 37_500, 12_500},
            "Tx", new double[] {200_000, 112_500, 50_000, 12_500},
            "ex", new double[] {2, 1.5, 1, 0.5})
        .forEach(
            (heading, expected) ->
                assertThat(numbers(table, heading))
                    .as(heading)
                    .containsExactly(expected, within(1e-5)));
  }

  @Test
  void anOpenGroupLivesOneOverItsRate() {
    Basis data =
        new Experience(
            new AgeYearDomain(new Range(60, 61), true),
            new double[] {10, 25},
            new double[] {100, 100},
            "");
    double p = Math.exp(-0.1);
    Table table = lifeTable(data, null, null);
    assertThat(numbers(table, "qx")).containsExactly(new double[] {1 - p, 1}, within(1e-12));
    assertThat(numbers(table, "ex"))
        .containsExactly(new double[] {(1 - p) / 0.1 + 4 * p, 4}, within(1e-12));
  }

  @Test
  void aYearOrASelectionChoosesTheTable() {
    assertClose(numbers(lifeTable(halving(), 2001, null), "qx")[5], -Math.expm1(-MU) / 2);
    assertThat(numbers(lifeTable(select(), null, 61), "qx"))
        .containsExactly(new double[] {0.1, 0.2, 0.5, 1}, within(1e-12));
    assertRefused("year", "is needed", () -> lifeTable(halving(), null, null));
    assertRefused("selected_at", "not select", () -> lifeTable(CONSTANT, null, 60));
  }

  @Test
  void eachCaseOfAQueryHasItsOwnYearAndSelection() {
    RateQuery byYear =
        RateQuery.of(
            RateKind.Q, halving(), new RateQuery.Cases(3, i -> 60, i -> 2000 + i, i -> 60), QUIET);
    assertClose(byYear.read(0, 2)[1][0], -Math.expm1(-MU) / 4);
    RateQuery bySelection =
        RateQuery.of(
            RateKind.Q, select(), new RateQuery.Cases(2, i -> 61, i -> 0, i -> 60 + i), QUIET);
    assertClose(bySelection.read(0, 1)[0][0], 0.2);
    assertClose(bySelection.read(0, 1)[1][0], 0.1);
  }

  @Test
  void aQueryIsCheckedBeforeItIsRead() {
    assertThatThrownBy(
            () ->
                RateQuery.of(
                    RateKind.Q,
                    table(0.1, 1),
                    new RateQuery.Cases(3, i -> 60 + i, i -> 0, i -> 60),
                    QUIET))
        .hasMessageContaining("at age 62");
    assertThatThrownBy(
            () ->
                RateQuery.of(
                    RateKind.Q, select(), new RateQuery.Cases(1, i -> 60, i -> 0, i -> 61), QUIET))
        .hasMessageContaining("cannot have been selected at 61");
  }
}
