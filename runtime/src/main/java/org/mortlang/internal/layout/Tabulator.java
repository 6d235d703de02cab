package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;

/** Puts the cells that were read in the order of age and year, and finds the open age group. */
final class Tabulator {
  private final List<RowReader.Cell> cells;
  private final Sheet sheet;
  private final String file;

  Tabulator(List<RowReader.Cell> cells, Sheet sheet, String file) {
    this.cells = cells;
    this.sheet = sheet;
    this.file = file;
  }

  Observations tabulate(String origin) {
    AgeGroups groups = new AgeGroups(cells);
    check(groups);
    IntSummaryStatistics starts =
        cells.stream().mapToInt(cell -> cell.age().from()).summaryStatistics();
    int[] years =
        cells.stream()
            .map(RowReader.Cell::year)
            .filter(Objects::nonNull)
            .mapToInt(year -> year)
            .distinct()
            .sorted()
            .toArray();
    Frame frame = new Frame(new Range(starts.getMin(), starts.getMax()), false, years);
    Map<Role, double[]> columns = new EnumMap<>(Role.class);
    for (RowReader.Cell cell : cells) {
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
        new Frame(frame.ages(), isOpen(frame, columns), years), columns, groups, origin);
  }

  private void check(AgeGroups groups) {
    for (RowReader.Cell cell : cells) {
      Integer next = groups.next(cell);
      if (next != null && cell.age().from() + groups.width(cell) > next) {
        throw error(
            cell,
            "the group that starts at age %s runs into the one at age %s"
                .formatted(cell.age().from(), next),
            "Remove rows that repeat or add up others, or load the file with `as: \"table\"`.");
      }
    }
    if (groups.hasBareSteps()
        && cells.stream()
            .noneMatch(
                cell ->
                    cell.role() == Role.LIVES
                        || cell.role() == Role.DEATHS
                        || cell.role() == Role.EXPOSURE)) {
      throw new MortException(
          "The ages in %s go up in steps of several years, so they seem to be groups, but may be chosen single ages."
              .formatted(sheet.in(file)),
          "Write groups as \"5-9\", or load the file with `as: \"table\"`.");
    }
  }

  /** The cells with the width of each group, in a frame that reaches to the end of the last. */
  private Observations withGroups(
      Frame frame, Map<Role, double[]> columns, AgeGroups groups, String origin) {
    int last = frame.ages().last();
    boolean unmarked = frame.isOpen() && cells.stream().noneMatch(cell -> cell.age().open());
    ToDoubleFunction<RowReader.Cell> width =
        cell ->
            unmarked && cell.age().from() == last ? Double.POSITIVE_INFINITY : groups.width(cell);
    if (cells.stream()
        .allMatch(
            cell -> groups.width(cell) == 1 || (cell.age().open() && cell.age().from() == last))) {
      return new Observations(frame, columns, null, origin);
    }
    int end =
        cells.stream()
            .filter(cell -> Double.isFinite(width.applyAsDouble(cell)))
            .mapToInt(cell -> cell.age().from() + (int) groups.width(cell) - 1)
            .max()
            .orElse(last);
    Frame whole =
        new Frame(
            new Range(frame.ages().first(), Math.max(last, end)),
            frame.isOpen() && end < last,
            frame.years());
    double[] widths = blank(whole);
    cells.forEach(cell -> widths[position(whole, cell)] = width.applyAsDouble(cell));
    columns.replaceAll((role, numbers) -> whole.take(frame, numbers));
    return new Observations(whole, columns, widths, origin);
  }

  private static int position(Frame frame, RowReader.Cell cell) {
    return frame.cell(cell.age().from(), cell.year() == null ? 0 : frame.yearIndex(cell.year()));
  }

  private static double[] blank(Frame frame) {
    double[] blank = new double[frame.size()];
    Arrays.fill(blank, Double.NaN);
    return blank;
  }

  /**
   * A last age without a plus is an open group all the same if everyone dies in it and yet lives
   * more than a year there on average, which m below 1 or e above 1 shows.
   */
  private boolean isOpen(Frame frame, Map<Role, double[]> columns) {
    if (cells.stream().anyMatch(cell -> cell.age().open())) {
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

  private MortException error(RowReader.Cell cell, String what, String hint) {
    return new MortException(
        "In %s, %s: %s.".formatted(sheet.in(file), sheet.place(cell.row(), cell.column()), what),
        hint);
  }
}
