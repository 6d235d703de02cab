package org.mortlang.internal.data;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Finds the rows that agree in some columns, without making an object for each. */
public final class RowGroups {
  private RowGroups() {}

  /** For each row, the first that has the same numbers in all the columns. */
  public static int[] firsts(int size, List<IntToDoubleFunction> columns) {
    long[][] keys = new long[columns.size()][size];
    long[] hashes = new long[size];
    for (int column = 0; column < keys.length; column++) {
      IntToDoubleFunction numbers = columns.get(column);
      for (int row = 0; row < size; row++) {
        long key = Double.doubleToLongBits(numbers.applyAsDouble(row));
        keys[column][row] = key;
        hashes[row] = (Long.rotateLeft(hashes[row], 29) ^ key ^ (key >>> 32)) * 0x9e3779b97f4a7c15L;
      }
    }
    // Open addressing, at most half full; an entry is a row plus 1.
    int bits = 33 - Integer.numberOfLeadingZeros(size);
    int[] table = new int[1 << bits];
    int[] firsts = new int[size];
    for (int row = 0; row < size; row++) {
      int slot = (int) (hashes[row] >>> (64 - bits));
      while (table[slot] != 0 && !agree(keys, table[slot] - 1, row)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = row + 1;
      }
      firsts[row] = table[slot] - 1;
    }
    return firsts;
  }

  private static boolean agree(long[][] keys, int one, int other) {
    for (long[] column : keys) {
      if (column[one] != column[other]) {
        return false;
      }
    }
    return true;
  }
}
