package org.mortlang.internal.excel.edit;

import java.util.HashMap;
import java.util.Map;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.write.Shift;

/** Holds a block against its checksums. */
final class RecordCheck implements BlockCheck {
  private static final int INSERTED = -1;

  private final Area area;
  private final Checksums recorded;

  /** Of a large block, the sums as they are now. */
  private final Checksums sums;

  /** Of another, each cell's digest, by row and column within the area. */
  private final Map<Integer, Map<Integer, Long>> rows = new HashMap<>();

  private final Map<Integer, Long> firstInColumn = new HashMap<>();
  private final Map<Integer, Integer> filledInRow = new HashMap<>();

  RecordCheck(Area area, Checksums recorded) {
    this.area = area;
    this.recorded = recorded;
    this.sums = new Checksums(new Area("", 0, 0, recorded.height - 1, recorded.width - 1));
  }

  @Override
  public Area area() {
    return area;
  }

  @Override
  public void see(StoredCell cell, Object content) {
    int row = cell.row() - area.top();
    int column = cell.column() - area.left();
    long digest = Checksums.digest(content, area);
    if (recorded.run == 1) {
      rows.computeIfAbsent(row, key -> new HashMap<>()).put(column, digest);
      firstInColumn.putIfAbsent(column, digest);
    } else if (row < recorded.height && column < recorded.width) {
      sums.add(row, column, digest);
    }
  }

  @Override
  public Finding finish() {
    int height = area.bottom() - area.top() + 1;
    int width = area.right() - area.left() + 1;
    boolean shrunk = height < recorded.height || width < recorded.width;
    if (recorded.run > 1) {
      return new Finding(unchangedRuns(height, width), new CellSet(), shrunk, false);
    }
    int[] columnOf = align(width, recorded.width, this::isColumn);
    int[] rowOf = align(height, recorded.height, (now, then) -> isRow(now, then, columnOf));
    CellSet own = new CellSet();
    rows.forEach(
        (row, cells) ->
            cells.forEach(
                (column, digest) -> {
                  if (rowOf[row] != INSERTED
                      && columnOf[column] != INSERTED
                      && recorded.matches(rowOf[row], columnOf[column], digest)) {
                    own.add(area.top() + row, area.left() + column);
                  }
                }));
    CellSet extraRows = new CellSet();
    IntStream.range(0, height)
        .filter(row -> rowOf[row] == INSERTED)
        .forEach(row -> extraRows.add(area.top() + row, 0));
    CellSet inserted = extraRows.acrossColumns(area.left(), area.right());
    IntStream.range(0, width)
        .filter(column -> columnOf[column] == INSERTED)
        .forEach(column -> inserted.add(part(0, column, height - 1, column)));
    return new Finding(own, inserted, shrunk, true);
  }

  private Area part(int top, int left, int bottom, int right) {
    return new Shift(area.top(), area.left()).apply(new Area("", top, left, bottom, right));
  }

  private CellSet unchangedRuns(int height, int width) {
    CellSet own = new CellSet();
    int rowCount = Math.min(height, recorded.height);
    for (int column = 0; column < Math.min(width, recorded.width); column++) {
      for (int row = 0; row < rowCount; row += recorded.run) {
        if (recorded.matches(row, column, sums.get(row, column))) {
          own.add(part(row, column, Math.min(rowCount, row + recorded.run) - 1, column));
        }
      }
    }
    return own;
  }

  /** A column is known by its first cell, which is its heading if it has one. */
  private boolean isColumn(int now, int then) {
    int row = 0;
    while (row < recorded.height - 1 && recorded.get(row, then) == 0) {
      row++;
    }
    return recorded.matches(row, then, firstInColumn.getOrDefault(now, 0L));
  }

  /** Formulas change with the rows around them, so it is enough that most cells agree. */
  private boolean isRow(int now, int then, int[] columnOf) {
    int filled = 0;
    int agreeing = 0;
    for (Map.Entry<Integer, Long> cell : rows.getOrDefault(now, Map.of()).entrySet()) {
      int old = columnOf[cell.getKey()];
      if (old != INSERTED) {
        filled++;
        agreeing += recorded.matches(then, old, cell.getValue()) ? 1 : 0;
      }
    }
    int most = Math.max(filled, filledInRow.computeIfAbsent(then, recorded::filled));
    return most == 0 || 2 * agreeing > most;
  }

  /** For each row or column, which one it was when it was written. */
  private static int[] align(int now, int then, BiPredicate<Integer, Integer> same) {
    // One that was edited has the next in its place still.
    BiPredicate<Integer, Integer> inStep =
        (i, j) -> same.test(i, j) || (i + 1 < now && j + 1 < then && same.test(i + 1, j + 1));
    int[] was = new int[now];
    for (int i = 0, j = 0; i < now; i++) {
      while (then - j > now - i && !inStep.test(i, j)) {
        j++;
      }
      boolean extra = j == then || (now - i > then - j && !inStep.test(i, j));
      was[i] = extra ? INSERTED : j++;
    }
    return was;
  }
}
