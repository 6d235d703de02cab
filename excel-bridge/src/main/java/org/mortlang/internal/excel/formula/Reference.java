package org.mortlang.internal.excel.formula;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;

/** A cell, a block, whole columns or whole rows, as a formula spells them. */
record Reference(Corner first, Corner last) {
  private static final int NONE = -1;

  /** One end. Whole columns have no row, and whole rows no column. */
  record Corner(int row, int column, boolean fixedRow, boolean fixedColumn) {
    /** Reads "$B$2", "B" or "2"; null for anything else. */
    static @Nullable Corner parse(String word) {
      int at = word.startsWith("$") ? 1 : 0;
      boolean fixedFirst = at == 1;
      int column = 0;
      for (; at < word.length() && isLetter(word.charAt(at)) && column <= Area.COLUMNS; at++) {
        column = 26 * column + (word.charAt(at) & 31);
      }
      boolean fixedSecond = column > 0 && word.startsWith("$", at);
      int digits = fixedSecond ? at + 1 : at;
      int row = 0;
      for (at = digits; at < word.length() && isDigit(word.charAt(at)) && row <= Area.ROWS; at++) {
        row = 10 * row + word.charAt(at) - '0';
      }
      if (at < word.length()
          || column > Area.COLUMNS
          || row > Area.ROWS
          || (row == 0 && (column == 0 || at > digits))) {
        return null;
      }
      return column == 0
          ? new Corner(row - 1, NONE, fixedFirst, true)
          : new Corner(row - 1, column - 1, fixedSecond || row == 0, fixedFirst);
    }

    private static boolean isLetter(char c) {
      return (c >= 'A' && c <= 'Z') || (c >= 'a' && c <= 'z');
    }

    private static boolean isDigit(char c) {
      return c >= '0' && c <= '9';
    }

    boolean isCell() {
      return row != NONE && column != NONE;
    }

    boolean isLike(Corner other) {
      return (row == NONE) == (other.row == NONE) && (column == NONE) == (other.column == NONE);
    }

    /** Past an edge of the sheet, it comes in again at the other, as in a defined name. */
    Corner moved(int down, int across) {
      return new Corner(
          fixedRow ? row : Math.floorMod(row + down, Area.ROWS),
          fixedColumn ? column : Math.floorMod(column + across, Area.COLUMNS),
          fixedRow,
          fixedColumn);
    }

    String text() {
      String letters = column == NONE ? "" : (fixedColumn ? "$" : "") + Sheet.letters(column);
      return row == NONE ? letters : letters + (fixedRow ? "$" : "") + (row + 1);
    }
  }

  Reference moved(int down, int across) {
    return new Reference(first.moved(down, across), last.moved(down, across));
  }

  SheetRange on(int sheet) {
    return new SheetRange(
        sheet,
        Math.max(0, Math.min(first.row, last.row)),
        Math.max(0, Math.min(first.column, last.column)),
        first.row == NONE ? Area.ROWS - 1 : Math.max(first.row, last.row),
        first.column == NONE ? Area.COLUMNS - 1 : Math.max(first.column, last.column));
  }

  String text() {
    return first.isCell() && first.equals(last) ? first.text() : first.text() + ":" + last.text();
  }
}
