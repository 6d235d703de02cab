package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/**
 * What files of raw counts say of a row besides its age: the width of its group, its Lexis
 * triangle, whether it is in use, or that the age is unknown.
 */
final class RawCounts {
  private final Sheet sheet;
  private final Problems problems;
  private final Map<String, Integer> columns = new HashMap<>();

  RawCounts(Layout layout, Problems problems) {
    this.sheet = layout.sheet();
    this.problems = problems;
    for (Heading heading : layout.headings()) {
      Stream.of("group_width", "year_span", "lexis", "in_use")
          .filter(
              meaning ->
                  Vocabulary.is(heading.own(), meaning)
                      && meaning.equals("group_width") == (heading.role() == Role.WIDTH))
          .forEach(meaning -> columns.putIfAbsent(meaning, heading.column()));
    }
  }

  private String text(int row, String meaning) {
    Integer column = columns.get(meaning);
    return column == null ? "" : sheet.text(row, column).toUpperCase(Locale.ROOT);
  }

  boolean isUnused(int row) {
    return text(row, "in_use").equals("0");
  }

  /** Reports a row whose deaths belong to no one square of age and year. */
  void check(int row) {
    if (columns.isEmpty()) {
      return;
    }
    Map.of("year_span", Set.of("", "1"), "lexis", Set.of("", "RR", "TL", "TU")).entrySet().stream()
        .sorted(Map.Entry.comparingByKey())
        .filter(allowed -> !allowed.getValue().contains(text(row, allowed.getKey())))
        .forEach(
            allowed ->
                problems.add(
                    sheet,
                    row,
                    requireNonNull(columns.get(allowed.getKey())),
                    Words.quote(text(row, allowed.getKey()))
                        + " spreads the deaths over several ages or years",
                    "Choose years whose counts are in rectangles (RR) or triangles (TL, TU) of one"
                        + " year."));
  }

  /** Whether two rows hold the lower and the upper triangle of a square. */
  boolean areHalves(int row, int other) {
    return Set.of("TLTU", "TUTL").contains(text(row, "lexis") + text(other, "lexis"));
  }

  /** A bare age as the group that the column of widths makes it. */
  AgeLabel widened(int row, AgeLabel age) {
    String width = text(row, "group_width");
    return width.isEmpty() || age.to() > age.from() || age.open()
        ? age
        : width.equals("+")
            ? new AgeLabel(age.from(), age.from(), true)
            : width.matches("[1-9]\\d?")
                ? new AgeLabel(age.from(), age.from() + Integer.parseInt(width) - 1, false)
                : age;
  }

  /** The cells with each year's deaths at unknown ages shared out in proportion. */
  static List<Cell> withUnknown(
      Collection<Cell> cells, Map<Integer, Double> unknown, Monitor monitor) {
    if (unknown.values().stream().noneMatch(deaths -> deaths > 0)) {
      return List.copyOf(cells);
    }
    Function<Cell, Integer> year = cell -> Objects.requireNonNullElse(cell.year(), 0);
    Predicate<Cell> takes = cell -> cell.role() == Role.DEATHS && cell.value() > 0;
    Map<Integer, Double> known =
        cells.stream().filter(takes).collect(Collectors.toMap(year, Cell::value, Double::sum));
    monitor.warn(
        "The deaths at unknown ages, %s in all, were shared out over the known ages in proportion."
            .formatted(
                Numbers.grouped(unknown.values().stream().mapToDouble(deaths -> deaths).sum())));
    return cells.stream()
        .map(
            cell ->
                takes.test(cell)
                    ? cell.with(
                        cell.value()
                            * (1
                                + unknown.getOrDefault(year.apply(cell), 0.0)
                                    / requireNonNull(known.get(year.apply(cell)))),
                        cell.row())
                    : cell)
        .toList();
  }
}
