package org.mortlang.internal.demography;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.GroupedBasis;
import org.mortlang.internal.basis.KannistoClosure;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.SourceCells;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.preparation.AgeSplitter;
import org.mortlang.internal.valuation.LifeTableRow;
import org.mortlang.internal.valuation.LifeTables;

/** Reads the rates of age groups: from deaths and exposures, or from q, or else l, or else m. */
final class GroupRates {
  /** Groups that stop below this age have too few old ages to be closed. */
  private static final int LEAST_END = 85;

  private static final double FEW_LEFT = 0.05;

  private final GroupedBasis grouped;
  private final SourceCells cells;
  private final IntToDoubleFunction rates;
  private final IntToDoubleFunction chances;
  private final IntToDoubleFunction lives;

  private GroupRates(GroupedBasis grouped) {
    this.grouped = grouped;
    cells = requireNonNull(SourceCells.of(grouped));
    rates =
        grouped.data() instanceof Experience counts
            ? cells.byAge(counts.centralRates())
            : cells.byAge(LifeColumn.M);
    chances = cells.byAge(LifeColumn.Q);
    lives = cells.byAge(LifeColumn.LIVES);
  }

  /** The groups of a basis without years, up to one in which all die. */
  static List<GivenRates> of(GroupedBasis grouped, Monitor monitor) {
    GroupRates reader = new GroupRates(grouped);
    List<GivenRates> rows = new ArrayList<>();
    int age = grouped.ages().first();
    for (int cell : grouped.cells(0)) {
      if (grouped.data().frame().ageOf(cell) != age) {
        throw missing("age " + age);
      }
      if (Double.isInfinite(grouped.width(cell))) {
        rows.add(new GivenRates(age, grouped.width(cell), reader.openRate(age, monitor), 1));
        return rows;
      }
      GivenRates row = reader.closed(cell, age);
      rows.add(row);
      if (row.q() == 1) {
        warnOfEarlyEnd(rows, grouped.label(cell), monitor);
        return rows;
      }
      age += (int) row.width();
    }
    rows.add(new GivenRates(age, Double.POSITIVE_INFINITY, reader.closedRate(age, monitor), 1));
    return rows;
  }

  private GivenRates closed(int cell, int age) {
    double width = grouped.width(cell);
    double q = chances.applyAsDouble(age);
    if (Double.isNaN(q)) {
      q = 1 - lives.applyAsDouble(age + (int) width) / lives.applyAsDouble(age);
    }
    double m = rates.applyAsDouble(age);
    if (Double.isNaN(q) && Double.isNaN(m)) {
      throw missing("the age group " + grouped.label(cell));
    }
    return new GivenRates(age, width, m, q);
  }

  /** A q of 1 that many reach is probably that of an open group, printed without its plus. */
  private static void warnOfEarlyEnd(List<GivenRates> rows, String group, Monitor monitor) {
    double reaching =
        rows.stream()
            .limit(rows.size() - 1L)
            .mapToDouble(row -> 1 - row.q())
            .reduce(1, (a, b) -> a * b);
    if (reaching > FEW_LEFT) {
      monitor.warn(
          "The %s who reach the age group %s all die within it, since its q is 1; if it is an open group, label it %s+ in the data."
              .formatted(Numbers.percent(reaching, 0), group, rows.get(rows.size() - 1).age()));
    }
  }

  private static UserError missing(String place) {
    return new UserError(
        "There is no rate for %s, and a life table needs it.".formatted(place),
        "Join it with the group beside it in the data, or keep the `ages` that have rates.");
  }

  /** The group's m, or l/L, or 1/e. */
  private double openRate(int age, Monitor monitor) {
    double m = rates.applyAsDouble(age);
    if (m == 0 || (grouped.data() instanceof Experience && Double.isNaN(m))) {
      throw new UserError(
          "The open group %s+ has no deaths, so those in it would live for ever.".formatted(age),
          "Join it with the groups below in the data, or load it with `ages:` that end below it,"
              + " and the table is closed with Kannisto's curve.");
    }
    return DoubleStream.of(
            m,
            lives.applyAsDouble(age) / cells.byAge(LifeColumn.YEARS_LIVED).applyAsDouble(age),
            1 / cells.byAge(LifeColumn.EXPECTANCY).applyAsDouble(age))
        .filter(rate -> rate > 0 && Double.isFinite(rate))
        .findFirst()
        .orElseGet(() -> closedRate(age, monitor));
  }

  /** For lives that the groups leave over: 1/e, once the groups are split and closed. */
  private double closedRate(int age, Monitor monitor) {
    Range line =
        new Range(
            Math.max(grouped.ages().first(), age - KannistoClosure.USUAL_AGES.size()), age - 1);
    if (age < LEAST_END) {
      throw new UserError(
          "The age groups have no rate from age %s on, so they do not say how long life lasts."
              .formatted(age),
          "Give the data an open last group with its m or e, or extend them with close(split_ages(…), ages: %s)."
              .formatted(line.literal()));
    }
    monitor.warn(
        "The age groups have no rate from age %s on, so its life expectancy comes from Kannisto's curve through ages %s, after split_ages(…)."
            .formatted(age, line));
    Basis closed =
        KannistoClosure.of(
            AgeSplitter.split(grouped, monitor),
            line,
            Math.max(KannistoClosure.USUAL_END, age + 1),
            monitor);
    return 1 / LifeTableRow.expectancies(LifeTables.rows(closed, age, monitor))[0];
  }
}
