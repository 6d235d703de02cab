package org.mortlang.internal.excel.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.PackedRows;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** Gathers the cells of a workbook's sheets, one sheet after another, within the limit on cells. */
final class SheetCollector {

  private final String file;
  private final List<@Nullable Object> cells = new ArrayList<>();
  private PackedRows rows = new PackedRows();
  private long count;

  SheetCollector(String file) {
    this.file = file;
  }

  void put(long column, Object cell) {
    if (column < 0 || column >= Area.COLUMNS) {
      throw tooLarge();
    }
    while (cells.size() <= column) {
      cells.add(null);
    }
    cells.set((int) column, cell);
  }

  /** Ends the row whose cells were put; it stands at this position, and is repeated so often. */
  void endRow(long row, long repeats) {
    if (cells.isEmpty()) {
      return;
    }
    count += repeats * cells.size();
    if (row < 0 || row + repeats > Area.ROWS || count > Limits.CELLS) {
      throw tooLarge();
    }

    @Nullable Object[] done = cells.toArray();
    cells.clear();
    for (long at = row; at < row + repeats; at++) {
      rows.put((int) at, done);
    }
  }

  /** Puts the same into all cells of a block, once the rows have ended. */
  void fill(Area block, Object cell) {
    count += (block.bottom() - block.top() + 1L) * (block.right() + 1);
    if (count > Limits.CELLS) {
      throw tooLarge();
    }

    for (int row = block.top(); row <= block.bottom(); row++) {
      @Nullable Object[] before = row < rows.size() ? rows.get(row) : new Object[0];
      @Nullable Object[] filled = Arrays.copyOf(before, Math.max(before.length, block.right() + 1));
      Arrays.fill(filled, block.left(), block.right() + 1, cell);
      rows.put(row, filled);
    }
  }

  /** The rows so far, after which the next sheet starts. */
  PackedRows endSheet() {
    PackedRows done = rows;
    rows = new PackedRows();
    return done;
  }

  private UserError tooLarge() {
    return new UserError(
        "%s claims more than the limit of %s cells, or cells outside a sheet."
            .formatted(file, Numbers.grouped(Limits.CELLS)),
        "Choose one sheet with `sheet:`, or save the table that you need as CSV.");
  }
}
