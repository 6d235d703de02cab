package org.mortlang.internal.data;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/** Finds the policies that agree in some columns, without making an object for each. */
public final class RowGroups {
  private RowGroups() {}

  /** For each policy, the first that has the same numbers in all the columns. */
  public static int[] firsts(int size, List<IntToDoubleFunction> columns) {
    long[][] keys = new long[columns.size()][size];
    long[] hashes = new long[size];
    for (int column = 0; column < keys.length; column++) {
      IntToDoubleFunction numbers = columns.get(column);
      for (int policy = 0; policy < size; policy++) {
        long key = Double.doubleToLongBits(numbers.applyAsDouble(policy));
        keys[column][policy] = key;
        hashes[policy] =
            (Long.rotateLeft(hashes[policy], 29) ^ key ^ (key >>> 32)) * 0x9e3779b97f4a7c15L;
      }
    }
    // Open addressing, at most half full; an entry is a policy's position plus 1.
    int bits = 33 - Integer.numberOfLeadingZeros(size);
    int[] table = new int[1 << bits];
    int[] firsts = new int[size];
    for (int policy = 0; policy < size; policy++) {
      int slot = (int) (hashes[policy] >>> (64 - bits));
      while (table[slot] != 0 && !agree(keys, table[slot] - 1, policy)) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = policy + 1;
      }
      firsts[policy] = table[slot] - 1;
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
