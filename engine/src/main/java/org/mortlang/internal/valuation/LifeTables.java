package org.mortlang.internal.valuation;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.BasisRules;
import org.mortlang.internal.basis.LexisCache;
import org.mortlang.internal.basis.PathRates;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.basis.YearMappedBasis;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;

/**
 * The classical life table of a basis: d = l·q, L = l·∫₀¹ ₜpₓ dt, T = ΣL from that age on, and e =
 * T/l. An open age group has q = 1 and L = l/m.
 */
public final class LifeTables {
  public static final List<String> COLUMNS =
      List.of("age", "mx", "qx", "lx", "dx", "Lx", "Tx", "ex");
  private static final int LIVES = COLUMNS.indexOf("lx");
  private static final int LIVED = COLUMNS.indexOf("Lx");

  private LifeTables() {}

  /**
   * The table of any basis that is not random.
   *
   * @param year whose rates are taken; given exactly when the basis has years
   * @param selectedAt where the table of a select basis starts; its first age if null
   */
  public static Table of(
      Basis basis, @Nullable Integer year, @Nullable Integer selectedAt, Monitor monitor) {
    if (basis.paths() > 0) {
      throw new ArgumentException(
          "basis",
          "Scenarios have a life table on every path, which one table cannot hold.",
          "Take the life table of the fit, or value life_expectancy() on the scenarios.");
    }
    BasisRules.checkYear(List.of(basis), year != null);
    BasisRules.checkSelection(List.of(basis), selectedAt != null);
    Basis table = year == null ? basis : YearMappedBasis.period(basis, year);
    int first = Objects.requireNonNullElse(selectedAt, firstAge(table));
    return of(table.selectedAt(first), first, monitor);
  }

  /** The table of a basis without years or paths, from 100,000 lives at an age. */
  public static Table of(Basis basis, int first, Monitor monitor) {
    try {
      return tabulate(basis, first);
    } catch (LexisCache.BasisExhausted beyond) {
      return of(beyond.completed(monitor), first, monitor);
    }
  }

  private static Table tabulate(Basis basis, int first) {
    PathRates rates = basis.rates(PathBlock.SINGLE);
    LexisCache squares = new LexisCache(basis, PathBlock.SINGLE);
    List<double[]> rows = new ArrayList<>();
    double[] m = new double[1];
    double[] q = new double[1];
    double lives = RateTable.RADIX;
    boolean open = false;

    for (int age = first; lives > RateTable.RADIX * SurvivalProbability.NEGLIGIBLE; age++) {
      SurvivalProbability year = new SurvivalProbability(squares, Life.of(age, 0));
      double lived = year.livedUntil(0, 1);
      rates.m(age, 0, m);
      rates.q(age, 0, q);
      if (age > Limits.LIFETIME_YEARS) {
        throw LifeLine.endless();
      }
      open = basis.status(age, 0) == SquareStatus.OPEN;
      if (open) {
        q[0] = 1;
        lived = 1 / m[0];
      }
      rows.add(
          new double[] {
            age,
            Double.isInfinite(m[0]) ? Double.NaN : m[0],
            q[0],
            lives,
            lives * q[0],
            lives * lived,
            0,
            0
          });
      lives *= 1 - q[0];
    }
    double ahead = 0;
    for (int i = rows.size() - 1; i >= 0; i--) {
      double[] row = rows.get(i);
      ahead += row[LIVED];
      row[LIVED + 1] = ahead;
      row[LIVED + 2] = ahead / row[LIVES];
    }
    Labels ages =
        new Labels(Labels.AGE, Column.range(new Range(first, first + rows.size() - 1)), open);
    Map<String, ListValue> columns = new LinkedHashMap<>();
    for (String name : COLUMNS) {
      int position = COLUMNS.indexOf(name);
      columns.put(
          name,
          Column.of(Column.Kind.NUMBERS, rows.size(), i -> rows.get(i)[position])
              .placed(ages::place));
    }
    return new Table(columns, ages, "");
  }

  /** The first age that has a rate; a generation's table may start later than its basis. */
  public static int firstAge(Basis basis) {
    PathRates rates = basis.rates(PathBlock.SINGLE);
    double[] force = new double[1];
    return basis.ages().stream()
        .dropWhile(
            age -> {
              rates.integratedHazard(age, 0, force);
              return Double.isNaN(force[0]);
            })
        .findFirst()
        .orElse(basis.ages().first());
  }
}
