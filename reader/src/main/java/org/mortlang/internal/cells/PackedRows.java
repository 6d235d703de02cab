package org.mortlang.internal.cells;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.data.ItemPool;

/**
 * The rows of a sheet at four bytes a cell, with each column's different cells kept once. A row
 * that is read from the list is a copy.
 */
public final class PackedRows extends AbstractList<@Nullable Object[]> implements RandomAccess {
  private static final int EMPTY = -1;

  /** Columns further to the right share the last pool, so that a wide sheet costs no more. */
  private static final int MOST_POOLS = 256;

  private final List<ItemPool> pools = new ArrayList<>();

  /** Whether no text is a spreadsheet's date, which spares looking. */
  private final boolean plainText;

  private int[] codes = new int[64];
  private int used;

  /** For each row: where its codes start, how many there are, and how many are not blank. */
  private int[] starts = new int[8];

  private int[] lengths = new int[8];
  private int[] filled = new int[8];
  private int size;

  public PackedRows() {
    this(false);
  }

  PackedRows(boolean plainText) {
    this.plainText = plainText;
  }

  public static PackedRows of(int height, IntFunction<@Nullable Object[]> row) {
    PackedRows rows = new PackedRows();
    for (int i = 0; i < height; i++) {
      rows.add(row.apply(i));
    }
    return rows;
  }

  @Override
  public int size() {
    return size;
  }

  @Override
  public @Nullable Object[] get(int row) {
    @Nullable Object[] cells = new Object[length(row)];
    Arrays.setAll(cells, column -> cell(row, column));
    return cells;
  }

  @Override
  public boolean add(@Nullable Object[] cells) {
    put(size, cells);
    return true;
  }

  /** Sets a row. Any rows that are skipped to reach it are empty. */
  public void put(int row, @Nullable Object[] cells) {
    if (row >= starts.length) {
      int room = Math.max(row + 1, starts.length + starts.length / 2);
      starts = Arrays.copyOf(starts, room);
      lengths = Arrays.copyOf(lengths, room);
      filled = Arrays.copyOf(filled, room);
    }
    if (used + cells.length > codes.length) {
      codes = Arrays.copyOf(codes, used + used / 2 + cells.length);
    }
    size = Math.max(size, row + 1);
    starts[row] = used;
    lengths[row] = cells.length;
    filled[row] = 0;
    for (int column = 0; column < cells.length; column++) {
      Object cell = cells[column];
      codes[used++] = cell == null ? EMPTY : encode(cell, column);
      filled[row] += Sheet.isBlank(cell) ? 0 : 1;
    }
  }

  private int encode(Object cell, int column) {
    while (pools.size() <= Math.min(column, MOST_POOLS - 1)) {
      pools.add(new ItemPool());
    }
    return plainText && cell instanceof String text
        ? pool(column).addText(text)
        : pool(column).add(cell);
  }

  private ItemPool pool(int column) {
    return pools.get(Math.min(column, MOST_POOLS - 1));
  }

  /** The number of cells in a row, blank ones too. */
  int length(int row) {
    return lengths[Objects.checkIndex(row, size)];
  }

  int filled(int row) {
    return filled[Objects.checkIndex(row, size)];
  }

  private int code(int row, int column) {
    return column < length(row)
        ? codes[starts[row] + Objects.checkIndex(column, lengths[row])]
        : EMPTY;
  }

  @Nullable Object cell(int row, int column) {
    int code = code(row, column);
    return code == EMPTY ? null : pool(column).get(code);
  }

  /** For each of these rows, the position among them of the first known to have the same cell. */
  int[] firstsAlike(int[] rows, int column) {
    int most = Arrays.stream(rows).map(row -> code(row, column)).max().orElse(EMPTY);
    if (most > 4L * rows.length + MOST_POOLS) {
      return IntStream.range(0, rows.length).toArray();
    }
    int[] seen = new int[most + 2];
    int[] firsts = new int[rows.length];
    for (int i = 0; i < rows.length; i++) {
      int slot = code(rows[i], column) + 1;
      if (seen[slot] == 0) {
        seen[slot] = i + 1;
      }
      firsts[i] = seen[slot] - 1;
    }
    return firsts;
  }
}
