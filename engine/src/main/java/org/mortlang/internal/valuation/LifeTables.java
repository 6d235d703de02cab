package org.mortlang.internal.valuation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToDoubleFunction;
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

  private LifeTables() {}

  /**
   * The basis without years whose table is asked for.
   *
   * @param year whose rates are taken; given exactly when the basis has years
   * @param selectedAt given only for a select basis
   */
  public static Basis period(Basis basis, @Nullable Integer year, @Nullable Integer selectedAt) {
    if (basis.paths() > 0) {
      throw new ArgumentException(
          "basis",
          "Scenarios have a life table on every path, which one table cannot hold.",
          "Take the life table of the fit, or value life_expectancy() on the scenarios.");
    }
    BasisRules.checkYear(List.of(basis), year != null);
    BasisRules.checkSelection(List.of(basis), selectedAt != null);
    return year == null ? basis : YearMappedBasis.period(basis, year);
  }

  /** The rows of a basis without years or paths, from an age on until nobody is left. */
  public static List<LifeTableRow> rows(Basis basis, int first, Monitor monitor) {
    try {
      return read(basis, first);
    } catch (LexisCache.BasisExhausted beyond) {
      return rows(beyond.completed(monitor), first, monitor);
    }
  }

  private static List<LifeTableRow> read(Basis basis, int first) {
    PathRates rates = basis.rates(PathBlock.SINGLE);
    LexisCache squares = new LexisCache(basis, PathBlock.SINGLE);
    List<LifeTableRow> rows = new ArrayList<>();
    double[] m = new double[1];
    double[] q = new double[1];
    double lives = RateTable.RADIX;
    for (int age = first; lives > RateTable.RADIX * SurvivalProbability.NEGLIGIBLE; age++) {
      double lived = new SurvivalProbability(squares, Life.of(age, 0)).livedUntil(0, 1);
      rates.m(age, 0, m);
      rates.q(age, 0, q);
      if (age > Limits.LIFETIME_YEARS) {
        throw LifeLine.endless();
      }
      double central = Double.isInfinite(m[0]) ? Double.NaN : m[0];
      LifeTableRow row =
          basis.status(age, 0) == SquareStatus.OPEN
              ? LifeTableRow.open(age, central, 1 / m[0])
              : new LifeTableRow(age, 1, central, q[0], lived);
      rows.add(row);
      lives *= 1 - row.q();
    }
    return rows;
  }

  /** The columns of these rows, from 100,000 lives in the first. */
  public static Table tabulate(List<LifeTableRow> rows) {
    int size = rows.size();
    double[] lives = new double[size];
    Arrays.setAll(lives, i -> i == 0 ? RateTable.RADIX : lives[i - 1] * (1 - rows.get(i - 1).q()));
    double[] ahead = new double[size + 1];
    for (int i = size - 1; i >= 0; i--) {
      ahead[i] = ahead[i + 1] + lives[i] * rows.get(i).lived();
    }
    double[] expectancies = LifeTableRow.expectancies(rows);
    List<IntToDoubleFunction> cells =
        List.of(
            i -> rows.get(i).age(),
            i -> rows.get(i).m(),
            i -> rows.get(i).q(),
            i -> lives[i],
            i -> lives[i] * rows.get(i).q(),
            i -> lives[i] * rows.get(i).lived(),
            i -> ahead[i],
            i -> lives[i] > 0 ? ahead[i] / lives[i] : expectancies[i]);
    Labels ages =
        new Labels(
            Labels.AGE,
            Column.of(Column.Kind.RANGE, size, cells.get(0)),
            rows.get(size - 1).isOpen());
    Map<String, ListValue> columns = new LinkedHashMap<>();
    for (int i = 0; i < COLUMNS.size(); i++) {
      columns.put(
          COLUMNS.get(i), Column.of(Column.Kind.NUMBERS, size, cells.get(i)).placed(ages::place));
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
