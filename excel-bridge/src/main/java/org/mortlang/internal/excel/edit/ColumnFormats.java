package org.mortlang.internal.excel.edit;

import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.ooxml.Element;

/** The widths and styles of a sheet's columns. All else about a column stays. */
final class ColumnFormats {
  private static final double USUAL_WIDTH = 8.43;

  private final Element frame;
  private final @Nullable Element[] columns = new Element[Area.COLUMNS];

  ColumnFormats(Element frame) {
    this.frame = frame;
    for (Element range : frame.all("cols", "col")) {
      int first = Math.max(0, range.number("min", 1) - 1);
      int end = Math.min(Area.COLUMNS, range.number("max", 0));
      if (first < end) {
        Arrays.fill(columns, first, end, range);
      }
    }
  }

  int style(int column) {
    Element format = columns[column];
    return format == null ? 0 : format.number("style", 0);
  }

  boolean isSized(int column) {
    Element format = columns[column];
    return format != null && format.is("customWidth", false);
  }

  double width(int column) {
    Element format = columns[column];
    String width = format == null ? "" : format.get("width");
    if (width.isEmpty()) {
      width = frame.childOrEmpty("sheetFormatPr").get("defaultColWidth");
    }
    return width.isEmpty() ? USUAL_WIDTH : Double.parseDouble(width);
  }

  void setWidths(Map<Integer, Double> widths) {
    if (widths.isEmpty()) {
      return;
    }
    widths.forEach(
        (column, width) -> {
          Element old = columns[column];
          columns[column] =
              (old == null ? frame.create("col").set("min", 1).set("max", 1) : old.copy())
                  .set("width", width)
                  .set("customWidth", 1);
        });
    frame.removeIf(child -> child.name().equals("cols"));
    Element list = frame.ensure("cols", SheetStream.ORDER);
    for (int first = 0, end = 1; first < columns.length; first = end++) {
      while (end < columns.length && Objects.equals(columns[end], columns[first])) {
        end++;
      }
      Element format = columns[first];
      if (format != null) {
        list.add(format.copy()).set("min", first + 1).set("max", end);
      }
    }
  }
}
