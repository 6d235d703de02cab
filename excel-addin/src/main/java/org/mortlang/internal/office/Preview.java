package org.mortlang.internal.office;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.render.SvgFormat;
import org.mortlang.internal.report.NumberStyle;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ReportTable;

/**
 * The start of a page's first table, and its first chart.
 *
 * @param rows the headings, and then some rows as they are shown
 * @param more how many rows follow
 * @param picture SVG
 */
record Preview(List<List<String>> rows, int more, @Nullable String picture) {
  private static final int ROWS = 6;
  private static final int COLUMNS = 4;

  static Preview of(Page page) {
    String picture = page.charts().isEmpty() ? null : SvgFormat.of(page.charts().get(0));
    if (page.listings().isEmpty()) {
      return new Preview(List.of(), 0, picture);
    }
    ReportTable table = page.listings().get(0);
    List<DoubleFunction<NumberStyle>> styles = NumberStyle.forCells(table);
    List<List<String>> rows = new ArrayList<>();
    for (int row = -1; row < Math.min(ROWS, table.height()); row++) {
      List<String> cells = new ArrayList<>();
      for (int column = 0; column < Math.min(COLUMNS, table.strips().size()); column++) {
        ReportTable.ReportColumn strip = table.strips().get(column);
        Object item = row < 0 ? strip.heading() : strip.items().item(row);
        cells.add(
            item instanceof Double number
                ? styles.get(column).apply(number).format(number)
                : Kinds.inline(item));
      }
      rows.add(cells);
    }
    return new Preview(rows, Math.max(0, table.height() - ROWS), picture);
  }
}
