package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;

/**
 * Finds where the first table by age starts in a sheet, by its headings or by its ages themselves.
 */
final class TableFinder {
  /** How far down a sheet a table may start, in rows that are not blank. */
  private static final int SEARCH_ROWS = 200;

  private static final int SEARCH_COLUMNS = 30;

  private final Sheet sheet;
  private final CellNumbers numbers;
  private final @Nullable String ageColumn;
  private final int[] rows;

  /**
   * Prepares the search.
   *
   * @param ageColumn the heading or the letters of the ages, if the script names them
   */
  TableFinder(Sheet sheet, CellNumbers numbers, @Nullable String ageColumn) {
    this.sheet = sheet;
    this.numbers = numbers;
    this.ageColumn = ageColumn;
    this.rows =
        IntStream.range(0, sheet.height())
            .filter(row -> sheet.width(row) > 0)
            .limit(SEARCH_ROWS)
            .toArray();
  }

  /** The table; if its ages run across, it stands on the transposed sheet. */
  @Nullable Layout find(String file) {
    Layout across = ageColumn == null && !sheet.isExact() ? across(file) : null;
    if (across != null) {
      return across;
    }
    for (int i = 0; i < rows.length; i++) {
      for (int column = 0; column < sheet.width(rows[i]); column++) {
        Layout layout = headsAges(rows[i], column) ? below(i, column) : null;
        if (layout != null) {
          return layout;
        }
      }
    }
    return ageColumn != null ? byLetters(ageColumn) : sheet.isExact() ? null : bySequence();
  }

  boolean headsAges(int row, int column) {
    if (!(sheet.cell(row, column) instanceof String text)
        || text.length() > 80
        || text.chars().noneMatch(Character::isLetter)) {
      return false;
    }
    return ageColumn == null
        ? Vocabulary.role(text) == Role.AGE
        : Vocabulary.words(text).equals(Vocabulary.words(ageColumn));
  }

  private @Nullable Layout below(int heading, int column) {
    for (int i = heading + 1; i < Math.min(rows.length, heading + HeadingStack.DEPTH + 2); i++) {
      int row = rows[i];
      if (isData(row, column)) {
        return HeadingStack.read(sheet, rows, heading, i, column, false);
      }
      if (sheet.filled(rows[heading]) == 1
          && IntStream.range(0, sheet.width(row)).anyMatch(c -> headsAges(row, c))) {
        return null;
      }
    }
    return null;
  }

  /** A row with a bad age is data too, so that it is reported and not taken for a heading. */
  boolean isData(int row, int ages) {
    if (age(row, ages) != null) {
      return !HeadingStack.numbersColumns(sheet, row, ages);
    }
    return !labelsColumns(row, ages)
        && IntStream.range(0, sheet.width(row)).anyMatch(column -> numbers.isNumber(row, column));
  }

  /** Whether the numbers of a row without an age are years, or count 1, 2, 3 as durations do. */
  boolean labelsColumns(int row, int ages) {
    List<String> cells =
        IntStream.range(0, sheet.width(row))
            .filter(column -> numbers.isNumber(row, column))
            .mapToObj(column -> sheet.text(row, column))
            .toList();
    boolean years = cells.stream().allMatch(cell -> Heading.year(cell) != null);
    boolean counted =
        cells.size() > 1
            && IntStream.rangeClosed(0, 1)
                .anyMatch(
                    first ->
                        IntStream.range(0, cells.size())
                            .allMatch(i -> cells.get(i).equals(Integer.toString(first + i))));
    return !cells.isEmpty()
        && (years || counted)
        && (sheet.isBlank(row, ages)
            || sheet.filled(row) == 1
            || headsAges(row, ages)
            || sheet.text(row, ages).equals(sheet.text(row)));
  }

  private @Nullable AgeLabel age(int row, int column) {
    return AgeLabel.at(sheet, row, column);
  }

  private @Nullable Layout byLetters(String letters) {
    int column = letters.matches("[A-Z]{1,3}") ? Area.column(letters) : -1;
    for (int i = 0; i < rows.length && column >= 0; i++) {
      if (age(rows[i], column) != null && isData(rows[i], column)) {
        return HeadingStack.read(sheet, rows, Math.max(0, i - 1), i, column, false);
      }
    }
    return null;
  }

  /** How many labels in a row follow on from one another as ages do. */
  private static int run(IntFunction<@Nullable AgeLabel> labels, int most) {
    int count = 0;
    for (AgeLabel last = null; count < most; count++) {
      AgeLabel next = labels.apply(count);
      if (next == null
          || (last != null && (next.from() <= last.from() || next.from() > last.to() + 1))) {
        break;
      }
      last = next;
    }
    return count;
  }

  private int runDown(int position, int column) {
    return run(
        k ->
            position + k < rows.length && sheet.filled(rows[position + k]) > 1
                ? age(rows[position + k], column)
                : null,
        3);
  }

  /**
   * Ages under a heading that only mentions age, or with a unit of their own, or under no heading.
   */
  private @Nullable Layout bySequence() {
    Layout assumed = null;
    for (int column = 0; column < SEARCH_COLUMNS; column++) {
      int c = column;
      int data =
          IntStream.range(0, rows.length)
              .filter(i -> runDown(i, c) == 3 && isData(rows[i], c))
              .findFirst()
              .orElse(-1);
      if (data < 0) {
        continue;
      }
      int heading =
          IntStream.iterate(data - 1, i -> i >= Math.max(0, data - HeadingStack.DEPTH), i -> i - 1)
              .filter(i -> sheet.width(rows[i]) > c + 1)
              .findFirst()
              .orElse(data);
      List<String> above =
          IntStream.range(HeadingStack.top(sheet, rows, heading, c), data)
              .mapToObj(i -> sheet.text(rows[i], c))
              .filter(text -> !text.isEmpty())
              .toList();
      boolean named =
          above.stream()
              .anyMatch(
                  text ->
                      Vocabulary.role(text) == null
                          && Vocabulary.mentions(Vocabulary.words(text), "age_word"));
      if (named
          || Vocabulary.mentions(Vocabulary.words(sheet.text(rows[data + 2], c)), "age_unit")) {
        return HeadingStack.read(sheet, rows, heading, data, c, false);
      }
      if (assumed == null
          && above.isEmpty()
          && IntStream.range(0, c).allMatch(left -> sheet.isBlank(rows[data], left))) {
        assumed = HeadingStack.read(sheet, rows, heading, data, c, true);
      }
    }
    return assumed;
  }

  /** Ages that run across a row, with no ages down the column before them. */
  private @Nullable Layout across(String file) {
    for (int i = 0; i < Math.min(rows.length - 1, 3 * HeadingStack.DEPTH); i++) {
      int row = rows[i];
      int below = i + 1;
      for (int column = 1; column < Math.min(sheet.width(row), HeadingStack.DEPTH); column++) {
        int first = column;
        int length = run(k -> age(row, first + k), sheet.width(row) - first);
        if (length < 3 || first + length < sheet.width(row) || age(row, first - 1) != null) {
          continue;
        }
        boolean named =
            Stream.of(sheet.text(row), i == 0 ? "" : sheet.text(rows[i - 1]))
                    .map(Vocabulary::words)
                    .anyMatch(words -> Vocabulary.mentions(words, "age_word"))
                || Vocabulary.mentions(Vocabulary.words(sheet.text(row, first + 2)), "age_unit");
        boolean agesDown =
            IntStream.range(0, first)
                .anyMatch(left -> age(rows[below], left) != null || runDown(below + 1, left) == 3);
        return agesDown || (!named && length < 15) ? null : transposed(i, first, named, file);
      }
    }
    return null;
  }

  private Layout transposed(int position, int firstColumn, boolean named, String file) {
    int row = rows[position];
    IntPredicate hasNumbers =
        each ->
            IntStream.range(firstColumn, sheet.width(each))
                .anyMatch(column -> numbers.isNumber(each, column));
    Problems problems = new Problems(file);
    IntStream.range(row, sheet.height())
        .filter(hasNumbers)
        .forEach(each -> problems.checkWidth(sheet, each, sheet.width(row)));
    problems.throwIfAny();
    // A lone sex or year between the rows heads those under it, as a merged cell would.
    Sheet turned =
        sheet.transposed(
            each ->
                each == row || (each > row && (hasNumbers.test(each) || sheet.filled(each) > 1)));
    Layout layout =
        HeadingStack.read(
            turned,
            IntStream.range(0, turned.height()).toArray(),
            firstColumn - 1,
            firstColumn,
            row,
            !named);
    return layout.between(
        firstColumn,
        turned.height(),
        Arrays.stream(rows, 0, position).mapToObj(sheet::text).toList(),
        List.of());
  }
}
