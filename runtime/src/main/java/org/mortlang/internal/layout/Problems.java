package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/** The bad cells of a file, gathered so that all are reported at once. */
final class Problems {
  private static final int MOST_LISTED = 100;

  private final String file;
  private final List<Problem> listed = new ArrayList<>();
  private final Set<String> hints = new LinkedHashSet<>();
  private int count;

  private record Problem(Sheet sheet, int row, int column, String what) {}

  Problems(String file) {
    this.file = file;
  }

  void add(Sheet sheet, int row, int column, String what, String hint) {
    if (count++ < MOST_LISTED) {
      listed.add(new Problem(sheet, row, column, what));
    }
    hints.add(hint);
  }

  void add(Cell cell, String what, String hint) {
    add(cell.sheet(), cell.row(), cell.column(), what, hint);
  }

  void add(Sheet sheet, int row, int column, CellNumbers.NotANumber bad) {
    add(
        sheet,
        row,
        column,
        bad.reason,
        bad.ambiguous
            ? "Name the decimal mark, with `decimal: \".\"` or `decimal: \",\"`."
            : "Correct such a cell, or empty it if there is no data.");
  }

  /** In a text file, a row with too many or too few cells has slipped under the wrong headings. */
  boolean checkWidth(Sheet sheet, int row, int headings) {
    int cells = sheet.width(row);
    boolean slipped =
        sheet.isText()
            && sheet.sources() == null
            && (cells > headings || (cells < headings && sheet.style() == Sheet.Style.SPACES));
    if (slipped) {
      add(
          sheet,
          row,
          Math.min(cells, headings),
          "the row has %s under %s"
              .formatted(Words.count(cells, "cell"), Words.count(headings, "heading")),
          "Give every row one cell for each heading; a cell that holds the separator needs"
              + " quotes.");
    }
    return !slipped;
  }

  boolean isEmpty() {
    return count == 0;
  }

  void throwIfAny() {
    if (count == 0) {
      return;
    }
    boolean oneSheet = listed.stream().map(problem -> problem.sheet.name()).distinct().count() == 1;
    List<String> lines =
        listed.stream()
            .sorted(
                Comparator.comparing((Problem problem) -> problem.sheet.name())
                    .thenComparing(Problem::row))
            .map(
                problem ->
                    (oneSheet ? "" : "sheet " + Words.quote(problem.sheet.name()) + ", ")
                        + problem.sheet.place(problem.row, problem.column)
                        + ": "
                        + problem.what)
            .toList();
    String where = oneSheet ? listed.get(0).sheet.in(file) : file;
    String more = count > lines.size() ? "\n  and " + (count - lines.size()) + " more" : "";
    throw new MortException(
        count == 1
            ? "In " + where + ", " + lines.get(0) + "."
            : "There are "
                + Words.count(count, "bad cell")
                + " in "
                + where
                + ":\n  "
                + String.join("\n  ", lines)
                + more,
        String.join(" ", hints));
  }
}
