package org.mortlang.internal.layout;

import org.mortlang.internal.cells.Sheet;

/**
 * The columns Deaths1 to Deaths26, or Pop1 to Pop26, of the WHO Mortality Database's raw files.
 * They hold the total, the ages 0 to 4, five-year groups up to 95 and over, and the unknown ages. A
 * country that reports wider groups leaves the later columns of each empty.
 */
final class WhoAgeColumns {
  static final int COUNT = 26;

  private WhoAgeColumns() {}

  /** Whether they start at this cell. */
  static boolean start(Sheet sheet, int row, int column) {
    String first = sheet.text(row, column);
    return (first.equals("Deaths1") || first.equals("Pop1"))
        && sheet.text(row, column + COUNT - 1).equals(first.replace("1", "26"))
        && sheet.text(row).contains("Frmat");
  }

  static String label(Sheet sheet, int row, int first, int column) {
    int unknown = first + COUNT - 1;
    if (column == first || column == unknown) {
      return column == first ? "total" : "unknown";
    }
    int next = column + 1;
    while (next < unknown && sheet.isBlank(row, next)) {
      next++;
    }
    return age(column - first) + (next == unknown ? "+" : "-" + (age(next - first) - 1));
  }

  private static int age(int position) {
    return position <= 6 ? position - 1 : 5 * (position - 5);
  }
}
