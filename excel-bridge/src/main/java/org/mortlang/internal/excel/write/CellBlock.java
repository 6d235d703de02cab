package org.mortlang.internal.excel.write;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;

/** Cells to be written, which are made one at a time so that a long table takes no memory. */
public record CellBlock(Area area, Cells cells) {
  /** Gives a cell by its place on the sheet, or null if it stays empty. */
  public interface Cells {
    @Nullable NewCell at(int row, int column);
  }

  static CellBlock title(Area area, String title, String subtitle) {
    return new CellBlock(
        area,
        (row, column) ->
            row == area.top()
                ? NewCell.text(title, Look.TITLE, false)
                : NewCell.text(subtitle, Look.NOTE, false));
  }

  public @Nullable NewCell at(int row, int column) {
    return area.contains(row, column) ? cells.at(row, column) : null;
  }
}
