package org.mortlang.internal.demography;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.BasisRules;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.valuation.LifeTableRow;

/**
 * Arriaga's decomposition of a gap in life expectancy by age.
 *
 * <p>With 1 for the first table and 2 for the second, a row adds l₁·(L₂/l₂ − L₁/l₁) directly, and
 * l₁·(q₁ − q₂)·e₂′ through its further survivors, where e₂′ is the next row's expectancy. The rows
 * are the finest that both tables have, and the last takes in all higher ages.
 */
public final class Decomposition {
  /** The name of the series, which is drawn as bars. */
  public static final String NAME = "contribution";

  private Decomposition() {}

  /**
   * The parts of b's expectancy less a's, at the first age that both have.
   *
   * @param year for those of the two that have years
   */
  public static Series of(
      Basis a, Basis b, @Nullable Integer year, @Nullable YearsLived ax, Monitor monitor) {
    if (a.paths() > 0 || b.paths() > 0) {
      throw new ArgumentException(
          a.paths() > 0 ? "a" : "b",
          "Scenarios have a life expectancy on every path, which one series cannot explain.",
          "Decompose the fit.");
    }
    BasisRules.checkYear(List.of(a, b), year != null);
    List<LifeTableRow> first = rows(a, year, ax, monitor);
    List<LifeTableRow> second = rows(b, year, ax, monitor);
    Set<Integer> others = second.stream().map(LifeTableRow::age).collect(Collectors.toSet());
    int[] starts = first.stream().mapToInt(LifeTableRow::age).filter(others::contains).toArray();
    if (starts.length == 0) {
      throw new UserError(
          "These two life tables have no age at which both start a row.",
          "Load the same ages of both, or split their groups with split_ages(…).");
    }
    List<LifeTableRow> from = merged(first, starts);
    List<LifeTableRow> to = merged(second, starts);
    double[] ahead = LifeTableRow.expectancies(to);
    double[] parts = new double[starts.length];
    double lives = 1;
    for (int i = 0; i < parts.length; i++) {
      LifeTableRow one = from.get(i);
      LifeTableRow other = to.get(i);
      parts[i] = lives * (other.lived() - one.lived() + (one.q() - other.q()) * ahead[i + 1]);
      lives *= 1 - one.q();
    }
    boolean open = from.get(parts.length - 1).width() > 1 || to.get(parts.length - 1).width() > 1;
    return new Series(
        NAME,
        new Labels(Labels.AGE, Column.of(Column.Kind.RANGE, starts.length, i -> starts[i]), open),
        Column.of(parts));
  }

  private static List<LifeTableRow> rows(
      Basis basis, @Nullable Integer year, @Nullable YearsLived ax, Monitor monitor) {
    return DemographicTable.of(basis, basis.years() == null ? null : year, null, ax, monitor)
        .rows();
  }

  /** The rows from the first of some ages on, joined into groups that start at those ages. */
  private static List<LifeTableRow> merged(List<LifeTableRow> rows, int[] starts) {
    List<LifeTableRow> groups = new ArrayList<>();
    for (LifeTableRow row : rows) {
      if (groups.size() < starts.length && row.age() == starts[groups.size()]) {
        groups.add(row);
      } else if (!groups.isEmpty()) {
        LifeTableRow group = groups.get(groups.size() - 1);
        double p = 1 - group.q();
        groups.set(
            groups.size() - 1,
            new LifeTableRow(
                group.age(),
                group.width() + row.width(),
                Double.NaN,
                group.q() + p * row.q(),
                group.lived() + p * row.lived()));
      }
    }
    return groups;
  }
}
