package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;

/**
 * Where one block of a table by age stands in a sheet.
 *
 * @param titles the rows above it that are no headings, each as one text, the nearest last
 * @param firstRow its first row of data
 * @param endRow the row after its last
 * @param assumedAges whether nothing but their sequence says that its ages are ages
 * @param rows which of its rows count
 */
record Layout(
    Sheet sheet,
    List<String> titles,
    List<Heading> headings,
    int firstRow,
    int endRow,
    boolean assumedAges,
    IntPredicate rows) {
  IntStream dataRows() {
    return IntStream.range(firstRow, endRow).filter(rows);
  }

  /**
   * The column with this role that a column of numbers goes by: the nearest on its left, or else
   * any.
   */
  @Nullable Heading key(Role role, int column) {
    Heading found = null;
    for (Heading heading : headings) {
      if (heading.role() == role && (found == null || heading.column() < column)) {
        found = heading;
      }
    }
    return found;
  }

  /** The first column of ages. */
  Heading ages() {
    return requireNonNull(key(Role.AGE, 0));
  }

  /** What the nearest title says that says anything. */
  <T> @Nullable T inTitles(Function<String, @Nullable T> meaning) {
    return IntStream.range(0, titles.size())
        .mapToObj(i -> meaning.apply(titles.get(titles.size() - 1 - i)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Whether a title or a heading has a phrase with this meaning. */
  boolean mentions(String meaning) {
    return Stream.concat(titles.stream(), headings.stream().map(Heading::label))
        .anyMatch(text -> Vocabulary.mentions(Vocabulary.words(text), meaning));
  }

  Area area() {
    return new Area(
        sheet.name(), Math.max(0, firstRow - 1), ages().column(), endRow - 1, headings.size() - 1);
  }

  Layout with(List<Heading> others) {
    return new Layout(sheet, titles, others, firstRow, endRow, assumedAges, rows);
  }

  Layout on(Sheet other) {
    return new Layout(other, titles, headings, firstRow, endRow, assumedAges, rows);
  }

  /** Other rows, with more titles. */
  Layout between(int first, int end, List<String> before, List<String> after) {
    return new Layout(
        sheet,
        Stream.of(before, titles, after).flatMap(List::stream).toList(),
        headings,
        first,
        end,
        assumedAges,
        rows);
  }

  Layout only(IntPredicate some) {
    return new Layout(sheet, titles, headings, firstRow, endRow, assumedAges, some);
  }
}
