package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Collectors;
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
    TreeSet<Integer> starts =
        cells.stream()
            .map(cell -> cell.age().from())
            .collect(Collectors.toCollection(TreeSet::new));
    requireSingleAges(starts);
    int[] years =
        cells.stream()
            .map(RowReader.Cell::year)
            .filter(Objects::nonNull)
            .mapToInt(year -> year)
            .distinct()
            .sorted()
            .toArray();
    Frame frame = new Frame(new Range(starts.first(), starts.last()), false, years);
    Map<Role, double[]> columns = new EnumMap<>(Role.class);
    for (RowReader.Cell cell : cells) {
      if (cell.year() == null && frame.hasYears()) {
        throw error(
            cell,
            "this column has no year, though others do",
            "Choose the columns with `columns: {…}`, or load it with `as: \"table\"`.");
      }
      columns
              .computeIfAbsent(cell.role(), role -> blank(frame))[
              frame.cell(
                  cell.age().from(), cell.year() == null ? 0 : frame.yearIndex(cell.year()))] =
          cell.value();
    }
    return new Observations(
        new Frame(frame.ages(), isOpen(frame, columns), years), columns, origin);
  }

  private static double[] blank(Frame frame) {
    double[] blank = new double[frame.size()];
    Arrays.fill(blank, Double.NaN);
    return blank;
  }

  /** "0–1" is the one year up to 1 if the next row starts there, and two years if it does not. */
  private void requireSingleAges(SortedSet<Integer> starts) {
    String hint =
        "Mort works with single years of age; load the file with `as: \"table\"` to see its"
            + " numbers.";
    for (RowReader.Cell cell : cells) {
      AgeLabel age = cell.age();
      boolean neighboured =
          starts.contains(age.from() + 1)
              || (age.from() == starts.last() && starts.contains(age.from() - 1));
      if (age.to() > age.from() + (neighboured ? 1 : 0)) {
        throw error(cell, "the ages %s to %s form a group".formatted(age.from(), age.to()), hint);
      }
      if (age.open() && age.from() != starts.last()) {
        throw error(
            cell,
            "the open group %s+ is not at the last age, which is %s"
                .formatted(age.from(), starts.last()),
            "Give all years the same open group, or keep those that share one in a file of their"
                + " own.");
      }
    }
    long steps = starts.stream().filter(age -> starts.contains(age + 1)).count();
    if (starts.size() > 2 && steps * 2 < starts.size() - 1) {
      throw new MortException(
          "The ages in %s go up in steps of several years, so they seem to be groups."
              .formatted(sheet.in(file)),
          hint);
    }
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
