package org.mortlang.internal.layout;

import java.util.Comparator;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.ErrorList;
import org.mortlang.internal.core.Words;

/** The bad cells of a file, gathered so that all are reported at once. */
final class CellErrors {
  private static final Comparator<BadCell> ORDER =
      Comparator.comparing((BadCell place) -> place.sheet.name())
          .thenComparing(BadCell::row)
          .thenComparing(BadCell::found);

  private final String file;
  private final ErrorList<BadCell> errors = new ErrorList<>(ORDER, Integer.MAX_VALUE);
  private int count;

  /** Within a row, errors stand in the order in which they were found. */
  private record BadCell(Sheet sheet, int row, int column, int found) {}

  CellErrors(String file) {
    this.file = file;
  }

  void add(Sheet sheet, int row, int column, String what, String hint) {
    errors.add(new BadCell(sheet, row, column, count++), what, hint);
  }

  void add(TableEntry cell, String what, String hint) {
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
    boolean oneSheet =
        errors.places().stream().map(place -> place.sheet.name()).distinct().count() == 1;
    String where = oneSheet ? errors.places().iterator().next().sheet.in(file) : file;
    throw errors.error(
        count,
        "cells in " + where,
        place ->
            (oneSheet ? "" : "sheet " + Words.quote(place.sheet.name()) + ", ")
                + place.sheet.place(place.row, place.column),
        line -> "In " + where + ", " + line + ".");
  }
}
