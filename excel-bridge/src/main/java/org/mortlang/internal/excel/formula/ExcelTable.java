package org.mortlang.internal.excel.formula;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What Excel calls a table: a block whose columns formulas refer to by their headings.
 *
 * @param cells with the rows of headings and totals
 */
public record ExcelTable(
    String name, SheetRange cells, List<String> headings, int headingRows, int totalRows) {
  private static final Pattern ITEM = Pattern.compile("\\[((?:'.|[^\\[\\]'])*+)]");

  /** The cells that a selection such as [[#This Row],[age]] can stand for in a row. */
  SheetRange select(String selection, int row) {
    int left = Integer.MAX_VALUE;
    int right = -1;
    boolean thisRow = false;
    for (Matcher items = ITEM.matcher(selection); items.find(); ) {
      String item = items.group(1);
      thisRow |= item.equalsIgnoreCase("#This Row");
      if (!item.startsWith("#")) {
        int column = columnOf(item.replaceAll("'(.)", "$1"));
        if (column < 0) {
          return cells;
        }
        left = Math.min(left, cells.left() + column);
        right = Math.max(right, cells.left() + column);
      }
    }
    return new SheetRange(
        cells.sheet(),
        thisRow ? row : cells.top(),
        right < 0 ? cells.left() : left,
        thisRow ? row : cells.bottom(),
        right < 0 ? cells.right() : right);
  }

  private int columnOf(String heading) {
    for (int i = 0; i < headings.size(); i++) {
      if (headings.get(i).equalsIgnoreCase(heading)) {
        return i;
      }
    }
    return -1;
  }
}
