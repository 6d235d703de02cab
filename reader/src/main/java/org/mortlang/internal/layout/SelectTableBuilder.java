package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.statistics.Samples;

/** Puts the cells of a select table in the order of age at selection and duration. */
final class SelectTableBuilder {
  private SelectTableBuilder() {}

  /**
   * Makes the table.
   *
   * @param declared whether the file's format has its rows go by age at selection
   */
  static SelectTable of(List<TableEntry> all, String origin, TableDraft read, boolean declared) {
    List<TableEntry> cells = all.stream().filter(cell -> !cell.isMissing()).toList();
    String place = cells.get(0).sheet().in(read.file);
    IntSummaryStatistics durations =
        cells.stream()
            .mapToInt(cell -> requireNonNull(cell.year()))
            .filter(duration -> duration < SelectHeadings.ULTIMATE)
            .summaryStatistics();
    boolean marked = cells.size() > durations.getCount();
    if (durations.getCount() == 0 || (!marked && durations.getMin() == durations.getMax())) {
      throw new UserError(
          "The select table in " + origin + " has too few durations with rates.",
          "It needs the year of selection, and at least one more; `column` takes a single one.");
    }
    if (cells.stream().anyMatch(cell -> cell.age().to() > cell.age().from() + 1)) {
      throw new UserError(
          "The select table in " + place + " goes by groups of ages, and Mort needs single ones.",
          "Take one duration with `column`, or load it with `as: \"table\"`.");
    }
    if (durations.getMax() - durations.getMin() == 9
        && cells.stream().allMatch(cell -> cell.age().from() % 10 == 0)) {
      throw new UserError(
          "The table in "
              + place
              + " seems to have the tens of each age down, and its units across.",
          "Put the ages in one column, or load it with `as: \"table\"`.");
    }
    int period = durations.getMax() - durations.getMin() + (marked ? 1 : 0);
    if (!marked) {
      read.warnings.add(
          "No column of the select table is headed \"ultimate\", so its last duration was taken to"
              + " hold for all later years.");
    }
    List<NavigableMap<Integer, Double>> columns =
        Stream.<NavigableMap<Integer, Double>>generate(TreeMap::new).limit(period + 1L).toList();
    NavigableMap<Integer, Double> ultimate = new TreeMap<>();
    for (TableEntry cell : cells) {
      int year = requireNonNull(cell.year());
      (year == SelectHeadings.ULTIMATE_BY_OWN_AGE
              ? ultimate
              : columns.get(Math.min(period, year - durations.getMin())))
          .put(cell.age().from(), cell.value());
    }
    LoadOptions.By by = read.options.by();
    if (by == null) {
      SelectOrientation orientation =
          new SelectOrientation(cells.get(0).block(), columns, marked, place);
      by = declared ? orientation.unlessBelied(read.warnings::add) : orientation.decide();
    }
    boolean attained = by == LoadOptions.By.ATTAINED_AGE;
    if (cells.get(0).role() == Role.LIVES) {
      toChances(columns, ultimate, attained);
    }
    columns.get(period).forEach((age, q) -> ultimate.put(age + (attained ? 0 : period), q));
    NavigableMap<Integer, double[]> select = new TreeMap<>();
    for (int year = 0; year < period; year++) {
      for (Map.Entry<Integer, Double> rate : columns.get(year).entrySet()) {
        int age = rate.getKey() - (attained ? year : 0);
        if (age >= 0) {
          select.computeIfAbsent(age, key -> Samples.filled(period, Double.NaN))[year] =
              rate.getValue();
        }
      }
    }
    // By attained age, the first rows may hold later years of lives selected before the table
    // starts.
    select.headMap(attained ? columns.get(0).firstKey() : 0, false).clear();
    Range ages = new Range(select.firstKey(), select.lastKey());
    if (select.size() < ages.size()) {
      read.warnings.add(
          "The select table in %s has only %s of the ages at selection from %s; the others have ultimate rates or none."
              .formatted(place, select.size(), ages));
    }
    return new SelectTable(
        ages,
        ages.stream()
            .mapToObj(age -> select.getOrDefault(age, Samples.filled(period, Double.NaN)))
            .toArray(double[][]::new),
        ultimate,
        origin + (attained ? "; rows by attained age" : "; rows by age at selection"));
  }

  /** Turns survivors into q, by the survivors a year later: one column on, or one row down. */
  private static void toChances(
      List<NavigableMap<Integer, Double>> columns,
      NavigableMap<Integer, Double> ownAges,
      boolean attained) {
    int period = columns.size() - 1;
    for (int year = 0; year <= period; year++) {
      boolean toOwnAges = year == period - 1 && !ownAges.isEmpty();
      int rowsDown = attained || year == period ? 1 : 0;
      toChances(
          columns.get(year),
          toOwnAges ? ownAges : columns.get(Math.min(year + 1, period)),
          toOwnAges && !attained ? period : rowsDown);
    }
    toChances(ownAges, ownAges, 1);
  }

  private static void toChances(
      Map<Integer, Double> lives, Map<Integer, Double> later, int rowsDown) {
    Map<Integer, Double> next = Map.copyOf(later);
    lives.replaceAll((age, alive) -> 1 - next.getOrDefault(age + rowsDown, Double.NaN) / alive);
    lives.values().removeIf(q -> !(q >= 0));
  }
}
