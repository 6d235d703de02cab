package org.mortlang.internal.excel.read;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** Gathers the cells of a workbook's sheets, one sheet after another, within the limit on cells. */
final class SheetCollector {
  private static final @Nullable Object[] EMPTY = {};

  private final String file;
  private final List<@Nullable Object> cells = new ArrayList<>();
  private List<@Nullable Object[]> rows = new ArrayList<>();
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
    while (rows.size() < row + repeats) {
      rows.add(EMPTY);
    }
    @Nullable Object[] done = cells.toArray();
    cells.clear();
    for (long at = row; at < row + repeats; at++) {
      rows.set((int) at, done);
    }
  }

  /** Puts the same into all cells of a block, once the rows have ended. */
  void fill(Area block, Object cell) {
    count += (block.bottom() - block.top() + 1L) * (block.right() + 1);
    if (count > Limits.CELLS) {
      throw tooLarge();
    }
    while (rows.size() <= block.bottom()) {
      rows.add(EMPTY);
    }
    for (int row = block.top(); row <= block.bottom(); row++) {
      @Nullable Object[] filled =
          Arrays.copyOf(rows.get(row), Math.max(rows.get(row).length, block.right() + 1));
      Arrays.fill(filled, block.left(), block.right() + 1, cell);
      rows.set(row, filled);
    }
  }

  /** The rows so far, after which the next sheet starts. */
  List<@Nullable Object[]> endSheet() {
    List<@Nullable Object[]> done = rows;
    rows = new ArrayList<>();
    return done;
  }

  private UserError tooLarge() {
    return new UserError(
        "%s claims more than the limit of %s cells, or cells outside a sheet."
            .formatted(file, Numbers.grouped(Limits.CELLS)),
        "Choose one sheet with `sheet:`, or save the table that you need as CSV.");
  }
}
