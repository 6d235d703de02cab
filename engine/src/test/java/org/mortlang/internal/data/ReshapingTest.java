package org.mortlang.internal.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.core.Monitor;

class ReshapingTest {
  private static final Monitor QUIET = warning -> {};

  @Test
  void aRangeHasTheDecimalsOfItsStep() {
    assertThat(Sequences.range(0, 0.3, 0.1, QUIET).numbers()).containsExactly(0, 0.1, 0.2, 0.3);
    assertThat(Sequences.range(5, 0, -2, QUIET).numbers()).containsExactly(5, 3, 1);
    assertThat(Sequences.range(2, 1, 1, QUIET).numbers()).isEmpty();
  }

  @Test
  void aRunningTotalKeepsItsLabels() {
    Series total =
        (Series) Sequences.runningTotal(Series.of(Column.of(2000, 2001, 2002), Column.of(1, 3, 5)));
    assertThat(total.cells().numbers()).containsExactly(1, 4, 9);
    assertThat(total.labels()).hasToString("years 2000 to 2002");
    assertThatThrownBy(() -> Sequences.runningTotal(Column.of(1e308, 1e308)))
        .hasMessageContaining("too large");
  }

  @Test
  void sortingIgnoresCaseAndLeavesItsInputAlone() {
    Column column = Column.of(3, -1, 2);
    assertThat(((Column) Sorting.sorted(column, false)).numbers()).containsExactly(-1, 2, 3);
    assertThat(column.numbers()).containsExactly(3, -1, 2);
    assertThat(Sorting.sorted(ListValue.of(List.of("b", "C", "a", "B")), false).stream())
        .containsExactly("a", "B", "b", "C");
  }

  @Test
  void rowsAreKeptByAConditionOrOnFirstOccurrence() {
    assertThat(RowFilter.where(3, new double[] {1, 0, 1})).containsExactly(0, 2);
    assertThatThrownBy(() -> RowFilter.where(3, new double[] {1}))
        .hasMessageContaining("lengths differ");
    ListValue items =
        ListValue.of(
            List.of(Column.of(1), "a", new Missing("A1"), Column.of(1), new Missing("A2"), "A"));
    assertThat(RowFilter.distinct(items, QUIET)).containsExactly(0, 1, 2, 5);
  }

  @Test
  void aPivotSortsItsLabelsAndLeavesGapsMissing() {
    Grid grid =
        Pivot.wider(
            Column.of(61, 60, 60, 61),
            Column.of(2001, 2000, 2002, 2000),
            Column.of(1, 2, 3, 4),
            QUIET);
    assertThat(((Numeric) Missing.mask(grid)).cells().numbers()).containsExactly(0, 1, 0, 0, 0, 1);
    assertThat(grid.cells().present().toArray()).containsExactly(2, 3, 4, 1);
    Table rows = Pivot.longer(grid);
    assertThat(rows.size()).isEqualTo(6);
    assertThat(rows.row(1)).isEqualTo(Map.of("age", 61.0, "year", 2000.0, "value", 4.0));
    assertThat(rows.row(4)).isEqualTo(Map.of("age", 60.0, "year", 2002.0, "value", 3.0));
    assertThatThrownBy(
            () -> Pivot.wider(Column.of(60, 60), Column.of(2000, 2000), Column.of(1, 2), QUIET))
        .hasMessage("Row 2 repeats age 60 in 2000.");
  }

  @Test
  void exactTimesCountTheDaysOfTheirOwnYear() {
    LocalDate born = LocalDate.of(1960, 1, 1);
    assertThat(ExactTimes.age(born, LocalDate.of(2020, 7, 2))).isEqualTo(60.5);
    assertThat(ExactTimes.year(LocalDate.of(2021, 3, 15))).isCloseTo(2021.2, within(1e-12));
    assertThatThrownBy(
            () ->
                ExactTimes.ofRows(
                    List.of(Column.of(1, 2, 3)), row -> ExactTimes.age(born, born.minusDays(row))))
        .hasMessageContainingAll("2 bad dates", "Row 2: The birth", "Row 3: The birth");
  }
}
