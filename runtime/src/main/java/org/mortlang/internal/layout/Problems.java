package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/** The bad cells of one sheet, gathered so that all are reported at once. */
final class Problems {
  private static final int MOST_LISTED = 100;

  private final Sheet sheet;
  private final String file;
  private final List<String> listed = new ArrayList<>();
  private final Set<String> hints = new LinkedHashSet<>();
  private int count;

  Problems(Sheet sheet, String file) {
    this.sheet = sheet;
    this.file = file;
  }

  void add(int row, int column, String what, String hint) {
    if (count++ < MOST_LISTED) {
      listed.add(sheet.place(row, column) + ": " + what);
    }
    hints.add(hint);
  }

  void add(int row, int column, CellNumbers.NotANumber bad) {
    add(
        row,
        column,
        bad.reason,
        bad.ambiguous
            ? "Name the decimal mark, with `decimal: \".\"` or `decimal: \",\"`."
            : "Correct such a cell, or empty it if there is no data.");
  }

  /** In a text file, a row with too many or too few cells has slipped under the wrong headings. */
  boolean checkWidth(int row, int headings) {
    int cells = sheet.width(row);
    boolean slipped =
        sheet.isText()
            && (cells > headings || (cells < headings && sheet.style() == Sheet.Style.SPACES));
    if (slipped) {
      add(
          row,
          Math.min(cells, headings),
          "the row has %s under %s"
              .formatted(Words.count(cells, "cell"), Words.count(headings, "heading")),
          "Give every row one cell for each heading; a cell that holds the separator needs"
              + " quotes.");
    }
    return !slipped;
  }

  void throwIfAny() {
    if (count == 1) {
      throw new MortException(
          "In " + sheet.in(file) + ", " + listed.get(0) + ".", String.join(" ", hints));
    }
    if (count > 1) {
      String more = count > listed.size() ? "\n  and " + (count - listed.size()) + " more" : "";
      throw new MortException(
          "There are "
              + Words.count(count, "bad cell")
              + " in "
              + sheet.in(file)
              + ":\n  "
              + String.join("\n  ", listed)
              + more,
          String.join(" ", hints));
    }
  }
}
