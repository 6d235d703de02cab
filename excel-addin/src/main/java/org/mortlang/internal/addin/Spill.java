package org.mortlang.internal.addin;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.fitting.FittedBasis;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.report.ReportTable;

/** A value as the cells that a formula fills. */
final class Spill {
  private static final int MOST_CELLS = 2_000_000;

  private Spill() {}

  static CellRange of(Object value, Monitor monitor) {
    if (Kinds.isSingle(value)
        || (value instanceof ListValue items && items.stream().allMatch(Kinds::isSingle))) {
      ListValue items = value instanceof ListValue list ? list : ListValue.of(List.of(value));
      return sized(items.size(), 1, (row, column) -> cell(items.item(row)));
    }
    if (value instanceof Grid grid) {
      return of(List.of(ReportTable.of("", grid, ReportTable.Style.TABLE)));
    }
    List<ReportTable> tables = Kinds.page("", value, monitor).tables();
    // A fit's heat map of residuals would bury its terms.
    List<ReportTable> narrow = tables.stream().filter(table -> !table.isHeat()).toList();
    return of(value instanceof FittedBasis ? narrow : tables);
  }

  /** Tables side by side, each under its headings, with an empty column between them. */
  static CellRange of(List<ReportTable> tables) {
    List<ReportTable.ReportColumn> strips = new ArrayList<>();
    for (ReportTable table : tables) {
      if (!strips.isEmpty()) {
        strips.add(ReportTable.ReportColumn.of("", Column.of()));
      }
      strips.addAll(table.strips());
    }
    return sized(
        1 + tables.stream().mapToInt(ReportTable::height).max().orElse(0),
        strips.size(),
        (row, column) -> {
          ReportTable.ReportColumn strip = strips.get(column);
          if (row == 0) {
            return heading(strip);
          }
          return row <= strip.items().size() ? cell(strip.items().item(row - 1)) : "";
        });
  }

  /** A year above a column is a number, so that formulas can look it up. */
  private static Object heading(ReportTable.ReportColumn strip) {
    return strip.heading().matches("[1-9]\\d{3}")
        ? (Object) Double.valueOf(strip.heading())
        : strip.heading();
  }

  static CellRange sized(int height, int width, BiFunction<Integer, Integer, Object> cell) {
    if (height > Area.ROWS || width > Area.COLUMNS || (long) height * width > MOST_CELLS) {
      throw new UserError(
          "The result has %s and %s, which is too large for a formula."
              .formatted(Words.count(height, "row"), Words.count(width, "column")),
          "Ask for a summary, such as a mean or a quantile.");
    }
    return height == 0 || width == 0 ? CellRange.EMPTY : CellRange.build(height, width, cell);
  }

  private static Object cell(Object value) {
    return value instanceof Double || value instanceof Boolean ? value : Kinds.inline(value);
  }
}
