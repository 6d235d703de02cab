package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.statistics.Samples;

/** Puts the cells that were read in the order of age and year, and finds the open age group. */
final class Tabulator {
  private final List<TableEntry> cells;

  private final String file;

  Tabulator(List<TableEntry> cells, String file) {
    this.cells = cells;

    this.file = file;
  }

  Observations tabulate(String origin) {
    AgeGroups groups = new AgeGroups(cells);
    check(groups);
    IntSummaryStatistics starts =
        cells.stream().mapToInt(cell -> cell.age().from()).summaryStatistics();
    int[] years =
        cells.stream()
            .map(TableEntry::year)
            .filter(Objects::nonNull)
            .mapToInt(year -> year)
            .distinct()
            .sorted()
            .toArray();
    AgeYearDomain frame =
        new AgeYearDomain(new Range(starts.getMin(), starts.getMax()), false, years);
    Map<Role, double[]> columns = new EnumMap<>(Role.class);
    for (TableEntry cell : cells) {
      if (cell.year() == null && frame.hasYears()) {
        throw error(
            cell,
            "this column has no year, though others do",
            "Choose the columns with `columns: {…}`, or load it with `as: \"table\"`.");
      }
      columns.computeIfAbsent(cell.role(), role -> blank(frame))[position(frame, cell)] =
          cell.value();
    }
    return withGroups(
        new AgeYearDomain(frame.ages(), isOpen(frame, columns), years), columns, groups, origin);
  }

  private void check(AgeGroups groups) {
    Set<TableEntry.Key> seen = new HashSet<>();
    for (TableEntry cell : cells) {
      Integer next = seen.add(cell.key()) ? groups.next(cell) : (Integer) cell.age().from();
      if (next != null && cell.age().from() + groups.width(cell) > next) {
        throw error(
            cell,
            "the group that starts at age %s runs into the one at age %s"
                .formatted(cell.age().from(), next),
            "Remove rows that repeat or add up others, or load the file with `as: \"table\"`.");
      }
    }
  }

  /** The cells with the width of each group, in a frame that reaches to the end of the last. */
  private Observations withGroups(
      AgeYearDomain frame, Map<Role, double[]> columns, AgeGroups groups, String origin) {
    int last = frame.ages().last();
    boolean unmarked = frame.isOpen() && cells.stream().noneMatch(cell -> cell.age().open());
    ToDoubleFunction<TableEntry> width =
        cell ->
            unmarked && cell.age().from() == last ? Double.POSITIVE_INFINITY : groups.width(cell);
    // In a life table, each year may have an open group of its own, which its q of 1 marks.
    boolean ownEnds = columns.containsKey(Role.Q);
    if (cells.stream()
        .allMatch(
            cell ->
                groups.width(cell) == 1
                    || (cell.age().open() && (ownEnds || cell.age().from() == last)))) {
      cells.stream()
          .filter(cell -> cell.role() == Role.Q && cell.age().open() && cell.age().from() < last)
          .forEach(cell -> requireNonNull(columns.get(Role.Q))[position(frame, cell)] = 1);
      return new Observations(frame, columns, null, origin);
    }
    int end =
        cells.stream()
            .filter(cell -> Double.isFinite(width.applyAsDouble(cell)))
            .mapToInt(cell -> cell.age().from() + (int) groups.width(cell) - 1)
            .max()
            .orElse(last);
    AgeYearDomain whole =
        new AgeYearDomain(
            new Range(frame.ages().first(), Math.max(last, end)),
            frame.isOpen() && end < last,
            frame.years());
    double[] widths = blank(whole);
    cells.forEach(cell -> widths[position(whole, cell)] = width.applyAsDouble(cell));
    columns.replaceAll((role, numbers) -> whole.take(frame, numbers));
    return new Observations(whole, columns, widths, origin);
  }

  private static int position(AgeYearDomain frame, TableEntry cell) {
    return frame.cell(cell.age().from(), cell.year() == null ? 0 : frame.yearIndex(cell.year()));
  }

  private static double[] blank(AgeYearDomain frame) {
    return Samples.filled(frame.size(), Double.NaN);
  }

  /**
   * A last age without a plus is an open group all the same if everyone dies in it and yet lives
   * more than a year there on average, which m below 1 or e above 1 shows.
   */
  private boolean isOpen(AgeYearDomain frame, Map<Role, double[]> columns) {
    if (cells.stream()
        .anyMatch(cell -> cell.age().open() && cell.age().from() == frame.ages().last())) {
      return true;
    }
    double[] q = columns.getOrDefault(Role.Q, blank(frame));
    double[] m = columns.getOrDefault(Role.M, blank(frame));
    double[] e = columns.getOrDefault(Role.EXPECTANCY, blank(frame));
    int[] last =
        IntStream.range(frame.cell(frame.ages().last(), 0), frame.size())
            .filter(cell -> !Double.isNaN(q[cell]))
            .toArray();
    return Arrays.stream(last).allMatch(cell -> q[cell] == 1)
        && Arrays.stream(last).anyMatch(cell -> (m[cell] > 0 && m[cell] < 1) || e[cell] > 1);
  }

  private UserError error(TableEntry cell, String what, String hint) {
    return new UserError(
        "In %s, %s: %s."
            .formatted(cell.sheet().in(file), cell.sheet().place(cell.row(), cell.column()), what),
        hint);
  }
}
