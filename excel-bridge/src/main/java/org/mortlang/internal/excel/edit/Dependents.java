package org.mortlang.internal.excel.edit;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntConsumer;
import java.util.function.LongConsumer;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.formula.SheetRange;

/**
 * Finds the formulas that read some cells. Each range is filed in a grid whose squares are at least
 * its own size, so it lies in at most four, and a cell is looked up in one square of each grid.
 */
final class Dependents {
  /** A square has at least 2⁴ rows, which saves memory where most ranges are single cells. */
  private static final int LEAST_HEIGHT = 4;

  private static final int INTS = 5;

  private final Map<Integer, Map<BucketSize, Map<Long, Bucket>>> sheets = new HashMap<>();

  /** The sides of its squares, as powers of two. */
  private record BucketSize(int height, int width) {
    static BucketSize of(SheetRange range) {
      return new BucketSize(
          Math.max(LEAST_HEIGHT, bits(range.bottom() - range.top())),
          bits(range.right() - range.left()));
    }

    private static int bits(int number) {
      return Integer.SIZE - Integer.numberOfLeadingZeros(number);
    }

    void forSquares(SheetRange range, LongConsumer action) {
      for (long row = range.top() >> height; row <= range.bottom() >> height; row++) {
        for (int column = range.left() >> width; column <= range.right() >> width; column++) {
          action.accept(row * Area.COLUMNS + column);
        }
      }
    }

    long count(SheetRange range) {
      return (((range.bottom() - range.top()) >> height) + 1L)
          * (((range.right() - range.left()) >> width) + 1L);
    }
  }

  /** Formulas by their numbers, each followed by the corners of a range that it reads. */
  private static final class Bucket {
    private int[] entries = new int[INTS];
    private int size;

    void add(int formula, SheetRange range) {
      if (size == entries.length) {
        entries = Arrays.copyOf(entries, 2 * size);
      }
      entries[size++] = formula;
      entries[size++] = range.top();
      entries[size++] = range.left();
      entries[size++] = range.bottom();
      entries[size++] = range.right();
    }

    void take(SheetRange cells, IntConsumer found) {
      for (int at = size - INTS; at >= 0; at -= INTS) {
        if (entries[at + 1] <= cells.bottom()
            && entries[at + 2] <= cells.right()
            && entries[at + 3] >= cells.top()
            && entries[at + 4] >= cells.left()) {
          found.accept(entries[at]);
          size -= INTS;
          System.arraycopy(entries, size, entries, at, INTS);
        }
      }
    }
  }

  void add(int formula, SheetRange reads) {
    BucketSize grid = BucketSize.of(reads);
    Map<Long, Bucket> squares =
        sheets
            .computeIfAbsent(reads.sheet(), key -> new HashMap<>())
            .computeIfAbsent(grid, key -> new HashMap<>());
    grid.forSquares(
        reads, key -> squares.computeIfAbsent(key, k -> new Bucket()).add(formula, reads));
  }

  /** Reports the formulas that read any of these cells, and forgets that they do. */
  void take(SheetRange cells, IntConsumer found) {
    sheets
        .getOrDefault(cells.sheet(), Map.of())
        .forEach(
            (grid, squares) -> {
              if (grid.count(cells) > squares.size()) {
                squares.values().forEach(square -> square.take(cells, found));
                return;
              }
              grid.forSquares(
                  cells,
                  key -> {
                    Bucket square = squares.get(key);
                    if (square != null) {
                      square.take(cells, found);
                    }
                  });
            });
  }
}
