package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;

/**
 * Where a table by age stands in a sheet.
 *
 * @param titles the rows above its headings, each as one text
 * @param firstRow its first row of data
 */
record Layout(Sheet sheet, List<String> titles, List<Heading> headings, int firstRow) {
  /** How far down a sheet a table may start, in rows that are not blank. */
  private static final int SEARCH_ROWS = 200;

  /** How many rows of headings may stand above, and how many below, the heading of the ages. */
  private static final int STACK = 4;

  /** The first table by age in the sheet, if it has one. */
  static @Nullable Layout find(Sheet sheet, CellNumbers numbers, @Nullable String ageColumn) {
    int[] rows =
        IntStream.range(0, sheet.height())
            .filter(row -> sheet.width(row) > 0)
            .limit(SEARCH_ROWS)
            .toArray();
    for (int i = 0; i < rows.length; i++) {
      for (int column = 0; column < sheet.width(rows[i]); column++) {
        if (headsAges(sheet, rows[i], column, ageColumn)) {
          Layout layout = below(sheet, numbers, rows, i, column, ageColumn);
          if (layout != null) {
            return layout;
          }
        }
      }
    }
    return ageColumn == null ? null : byLetters(sheet, numbers, rows, ageColumn);
  }

  private static boolean headsAges(Sheet sheet, int row, int column, @Nullable String ageColumn) {
    if (!(sheet.cell(row, column) instanceof String text)
        || text.length() > 80
        || text.chars().noneMatch(Character::isLetter)) {
      return false;
    }
    return ageColumn == null
        ? Vocabulary.role(text) == Role.AGE
        : Vocabulary.words(text).equals(Vocabulary.words(ageColumn));
  }

  private static @Nullable Layout below(
      Sheet sheet,
      CellNumbers numbers,
      int[] rows,
      int heading,
      int column,
      @Nullable String ageColumn) {
    for (int i = heading + 1; i < Math.min(rows.length, heading + STACK + 2); i++) {
      int row = rows[i];
      boolean yearsAcross =
          sheet.isBlank(row, column)
              && IntStream.range(column, sheet.width(row))
                  .allMatch(c -> sheet.isBlank(row, c) || Heading.year(sheet.text(row, c)) != null);
      if (!yearsAcross && isData(sheet, numbers, row, column)) {
        return of(sheet, rows, heading, i, column);
      }
      if (sheet.filled(rows[heading]) == 1
          && IntStream.range(0, sheet.width(row))
              .anyMatch(c -> headsAges(sheet, row, c, ageColumn))) {
        return null;
      }
    }
    return null;
  }

  private static @Nullable Layout byLetters(
      Sheet sheet, CellNumbers numbers, int[] rows, String letters) {
    for (int i = 0; i < rows.length; i++) {
      for (int column = 0; column < sheet.width(rows[i]); column++) {
        if (Sheet.letters(column).equals(letters)
            && AgeLabel.parse(sheet.text(rows[i], column)) != null
            && isData(sheet, numbers, rows[i], column)) {
          return of(sheet, rows, Math.max(0, i - 1), i, column);
        }
      }
    }
    return null;
  }

  /** A row with a bad age is data too, so that it is reported and not taken for a heading. */
  private static boolean isData(Sheet sheet, CellNumbers numbers, int row, int ageColumn) {
    return AgeLabel.parse(sheet.text(row, ageColumn)) != null
        || IntStream.range(0, sheet.width(row)).anyMatch(column -> numbers.isNumber(row, column));
  }

  private static Layout of(Sheet sheet, int[] rows, int heading, int data, int ageColumn) {
    int top = heading;
    while (top > 0 && heading - top < STACK && isHeadingRow(sheet, rows[top - 1], ageColumn)) {
      top--;
    }
    int[] stack = Arrays.copyOfRange(rows, top, data);
    int width =
        stack.length == 0
            ? sheet.width(rows[data])
            : Arrays.stream(rows, heading, data).map(sheet::width).max().orElse(0);
    List<Heading> headings = new ArrayList<>();
    String[] reaching = new String[stack.length];
    for (int column = 0; column < width; column++) {
      List<String> own = new ArrayList<>();
      List<String> spanning = new ArrayList<>();
      for (int level = 0; level < stack.length; level++) {
        String text = sheet.text(stack[level], column);
        if (!text.isEmpty()) {
          own.add(text);
          Role role = Vocabulary.role(text);
          Arrays.fill(reaching, level, stack.length, null);
          reaching[level] =
              level == stack.length - 1 || (role != null && role.isKey()) ? null : text;
        } else if (reaching[level] != null) {
          spanning.add(reaching[level]);
        }
      }
      Heading read = Heading.of(column, own, spanning);
      headings.add(column == ageColumn ? read.as(Role.AGE) : read);
    }
    return new Layout(
        sheet,
        Arrays.stream(rows, 0, heading).mapToObj(sheet::text).toList(),
        headings,
        rows[data]);
  }

  /** A row with nothing to the right of the ages is a title, and so is any row split at spaces. */
  private static boolean isHeadingRow(Sheet sheet, int row, int ageColumn) {
    return sheet.style() != Sheet.Style.SPACES && sheet.width(row) > ageColumn + 1;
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

  Layout with(List<Heading> others) {
    return new Layout(sheet, titles, others, firstRow);
  }
}
