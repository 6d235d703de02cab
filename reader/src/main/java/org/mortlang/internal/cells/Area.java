package org.mortlang.internal.cells;

import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A rectangle of cells, counted from 0, with both corners included.
 *
 * @param sheet empty if none is named
 */
public record Area(String sheet, int top, int left, int bottom, int right) {
  public static final int ROWS = 1 << 20;
  public static final int COLUMNS = 1 << 14;

  private static final String CELL = "\\$?([A-Za-z]{1,3})(?:\\$?([1-9]\\d{0,6}))?";
  private static final Pattern A1 =
      Pattern.compile("=?(?:(?:'((?:[^']|'')+)'|([^'!]+))!)?" + CELL + "(?::" + CELL + ")?");

  /** Reads "B2", "B2:D9", "B:D" or "'My sheet'!B2:D9"; null for anything else. */
  public static @Nullable Area parse(String text) {
    Matcher a1 = A1.matcher(text.strip());
    if (!a1.matches() || (a1.group(5) == null && a1.group(4) == null)) {
      return null;
    }
    int end = a1.group(5) == null ? 3 : 5;
    int top = a1.group(4) == null ? 0 : Integer.parseInt(a1.group(4)) - 1;
    int bottom = a1.group(end + 1) == null ? ROWS - 1 : Integer.parseInt(a1.group(end + 1)) - 1;
    int left = column(a1.group(3));
    int right = column(a1.group(end));
    String sheet =
        a1.group(1) != null
            ? a1.group(1).replace("''", "'")
            : Objects.requireNonNullElse(a1.group(2), "");
    return Math.max(top, bottom) >= ROWS || Math.max(left, right) >= COLUMNS
        ? null
        : new Area(
            sheet,
            Math.min(top, bottom),
            Math.min(left, right),
            Math.max(top, bottom),
            Math.max(left, right));
  }

  /** The column that the letters at the start of a text name. */
  public static int column(String address) {
    int column = 0;
    for (int i = 0; i < Math.min(4, address.length()) && address.charAt(i) >= 'A'; i++) {
      column = 26 * column + Character.toUpperCase(address.charAt(i)) - 'A' + 1;
    }
    return column - 1;
  }

  public boolean contains(int row, int column) {
    return row >= top && row <= bottom && column >= left && column <= right;
  }

  public boolean isOneCell() {
    return top == bottom && left == right;
  }

  /** As a formula refers to it. */
  public String absolute() {
    return "'%s'!$%s$%s".formatted(sheet.replace("'", "''"), Sheet.letters(left), top + 1)
        + (isOneCell() ? "" : ":$%s$%s".formatted(Sheet.letters(right), bottom + 1));
  }

  @Override
  public String toString() {
    return Sheet.letters(left)
        + (top + 1)
        + (isOneCell() ? "" : ":" + Sheet.letters(right) + (bottom + 1));
  }
}
