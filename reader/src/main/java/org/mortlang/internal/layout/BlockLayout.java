package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;

/**
 * Where one block of a table by age stands in a sheet.
 *
 * @param titles the rows above it that are no headings, each as one text, the nearest last
 * @param section those titles that tell it from the other blocks
 * @param headings one for each column
 * @param firstRow its first row of data
 * @param endRow the row after its last
 * @param assumptions what was taken for granted about it, which the user must hear if it is read
 * @param rows which of its rows count
 */
record BlockLayout(
    CellNumbers numbers,
    List<String> titles,
    List<String> section,
    List<Heading> headings,
    int firstRow,
    int endRow,
    List<String> assumptions,
    IntPredicate rows) {

  /** A block that runs to the end of its sheet. */
  static BlockLayout of(
      CellNumbers numbers, List<String> titles, List<Heading> headings, int firstRow) {
    return new BlockLayout(
        numbers,
        titles,
        titles,
        headings,
        firstRow,
        numbers.sheet().height(),
        List.of(),
        row -> true);
  }

  Sheet sheet() {
    return numbers.sheet();
  }

  IntStream dataRows() {
    return IntStream.range(firstRow, endRow).filter(rows);
  }

  /** The rows of data that have an age. */
  IntStream ageRows() {
    int ages = ages().column();
    return dataRows().filter(row -> numbers.age(row, ages) != null);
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

  boolean has(Role key) {
    return key(key, 0) != null;
  }

  /** The first column of ages. */
  Heading ages() {
    return requireNonNull(key(Role.AGE, 0));
  }

  boolean hasNumbers(Heading heading) {
    return dataRows()
        .anyMatch(row -> numbers.isNumber(row, heading.column()) && heading.covers(sheet(), row));
  }

  /** The different texts that a column has beside ages, up to a number of them. */
  Set<String> texts(int column, int most) {
    Set<String> texts = new LinkedHashSet<>();
    ageRows()
        .takeWhile(row -> texts.size() < most)
        .forEach(row -> texts.add(sheet().text(row, column)));
    return texts;
  }

  /** The texts of the columns that say the same in every row, and so serve as titles. */
  List<String> constants() {
    return headings.stream()
        .filter(heading -> !heading.isKey())
        .map(heading -> texts(heading.column(), 2))
        .filter(texts -> texts.size() == 1)
        .map(texts -> texts.iterator().next())
        .filter(
            text ->
                text.chars().anyMatch(Character::isLetter)
                    || text.contains("%")
                    || text.contains("‰"))
        .toList();
  }

  /** What a column's rates are counted per: by the script, its heading, a title, or else 1. */
  double per(Heading column, LoadOptions options) {
    if (options.per() != null || column.per() != null) {
      return options.per() != null ? options.per() : requireNonNull(column.per());
    }
    Double inTitle = inTitles(Unit::inTitle);
    return inTitle != null
        ? inTitle
        : constants().stream().map(Unit::inTitle).filter(Objects::nonNull).findFirst().orElse(1.0);
  }

  /** How many one of a column's counts stands for, by its heading or a title that is about it. */
  double multiple(Heading column) {
    Predicate<String> isAbout =
        title -> {
          List<Role> named = Vocabulary.measures(Unit.removeFrom(title));
          return !column.named()
              || named.isEmpty()
              || named.contains(column.role())
              || (column.role() == Role.EXPOSURE && named.contains(Role.POPULATION));
        };
    return Stream.concat(
            Stream.of(column.label()),
            Stream.concat(titles.stream(), constants().stream())
                .filter(title -> Unit.multiple(title) != null && isAbout.test(title)))
        .map(Unit::multiple)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(1.0);
  }

  /** What the nearest title says that says anything. */
  <T> @Nullable T inTitles(Function<String, @Nullable T> meaning) {
    return IntStream.range(0, titles.size())
        .mapToObj(i -> meaning.apply(titles.get(titles.size() - 1 - i)))
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(null);
  }

  /** Its titles, and the headings of each column as one text. */
  Stream<String> wording() {
    return Stream.concat(titles.stream(), headings.stream().map(Heading::label));
  }

  /** Whether a title or a heading has a phrase with this meaning. */
  boolean mentions(String meaning) {
    return wording().anyMatch(text -> Vocabulary.says(text, meaning));
  }

  /** Its cells, from the row of headings on. */
  Area area() {
    int top = firstRow;
    while (top > 0 && (top == firstRow || sheet().width(top) == 0)) {
      top--;
    }
    int left = headings.stream().filter(Heading::isKey).findFirst().orElseThrow().column();
    return sheet().area(top, left, endRow - 1, headings.size() - 1);
  }

  BlockLayout with(List<Heading> others) {
    return new BlockLayout(numbers, titles, section, others, firstRow, endRow, assumptions, rows);
  }

  BlockLayout on(Sheet other) {
    return new BlockLayout(
        numbers.on(other), titles, section, headings, firstRow, endRow, assumptions, rows);
  }

  BlockLayout between(int first, int end) {
    return new BlockLayout(numbers, titles, section, headings, first, end, assumptions, rows);
  }

  BlockLayout titled(List<String> otherTitles, List<String> otherSection) {
    return new BlockLayout(
        numbers, otherTitles, otherSection, headings, firstRow, endRow, assumptions, rows);
  }

  BlockLayout only(IntPredicate some) {
    return new BlockLayout(
        numbers, titles, section, headings, firstRow, endRow, assumptions, rows.and(some));
  }

  BlockLayout assuming(String assumption) {
    List<String> all = Stream.concat(assumptions.stream(), Stream.of(assumption)).toList();
    return new BlockLayout(numbers, titles, section, headings, firstRow, endRow, all, rows);
  }
}
