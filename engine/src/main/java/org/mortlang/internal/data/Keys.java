package org.mortlang.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;

/** Tells which rows have the same items, and in what order the rows go. */
final class Keys {
  /** Case only decides between texts that are otherwise the same. */
  private static final Comparator<String> ALPHABETICAL =
      String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder());

  private Keys() {}

  /** For each row, the first that has the same items in all the lists. Missing cells are alike. */
  static int[] firsts(List<ListValue> lists, int rows) {
    List<int[]> each = lists.stream().map(Keys::firsts).toList();
    if (each.size() == 1) {
      return each.get(0);
    }
    return RowGroups.firsts(
        rows, each.stream().<IntToDoubleFunction>map(firsts -> row -> firsts[row]).toList());
  }

  private static int[] firsts(ListValue list) {
    if (list instanceof Column column) {
      return RowGroups.firsts(column.size(), List.of(row -> column.get(row) + 0.0));
    }
    // Open addressing, at most half full; an entry is a row plus 1.
    int bits = 33 - Integer.numberOfLeadingZeros(list.size());
    int[] table = new int[1 << bits];
    long[] hashes = new long[list.size()];
    int[] firsts = new int[list.size()];
    for (int row = 0; row < firsts.length; row++) {
      Object item = list.itemOrNull(row);
      hashes[row] = hash(item);
      int slot = (int) (hashes[row] >>> (64 - bits));
      while (table[slot] != 0
          && !(hashes[table[slot] - 1] == hashes[row]
              && Objects.equals(item, list.itemOrNull(table[slot] - 1)))) {
        slot = (slot + 1) & (table.length - 1);
      }
      if (table[slot] == 0) {
        table[slot] = row + 1;
      }
      firsts[row] = table[slot] - 1;
    }
    return firsts;
  }

  /** Java's own hash of a text is the same for too many codes such as "Aa" and "BB". */
  private static long hash(@Nullable Object item) {
    long mix = 0x9e3779b97f4a7c15L;
    if (item instanceof String text) {
      long hash = text.length();
      for (int i = 0; i < text.length(); i++) {
        hash = (Long.rotateLeft(hash, 29) ^ text.charAt(i)) * mix;
      }
      return hash;
    }
    if (item != null && !(item instanceof Double || item instanceof Boolean)) {
      throw new UserError(
          "Rows go by numbers, texts or truth values, but a key here is none of these.",
          "Give one plain value for each row.");
    }
    return Objects.hashCode(item) * mix;
  }

  /**
   * Each row's rank among the different items, from 0: truth values, numbers, bands, other texts. A
   * missing cell ranks last, whichever way the others go.
   */
  static int[] ranks(ListValue list, boolean descending) {
    int[] ranks = new int[list.size()];
    int count = list instanceof Column column ? rank(column, ranks) : rank(list, ranks);
    for (int row = 0; row < ranks.length; row++) {
      if (ranks[row] < 0) {
        ranks[row] = count;
      } else if (descending) {
        ranks[row] = count - 1 - ranks[row];
      }
    }
    return ranks;
  }

  /** Fills in the ranks, with −1 for a missing cell, and gives their number. */
  private static int rank(Column column, int[] ranks) {
    int[] firsts = firsts(column);
    double[] sorted =
        IntStream.range(0, firsts.length)
            .filter(row -> firsts[row] == row && !column.isMissing(row))
            .mapToDouble(row -> column.get(row) + 0.0)
            .toArray();
    Arrays.sort(sorted);
    for (int row = 0; row < ranks.length; row++) {
      ranks[row] =
          firsts[row] < row
              ? ranks[firsts[row]]
              : Arrays.binarySearch(sorted, column.get(row) + 0.0);
    }
    return sorted.length;
  }

  private static int rank(ListValue list, int[] ranks) {
    int[] firsts = firsts(list);
    List<Level> levels = new ArrayList<>();
    for (int row = 0; row < firsts.length; row++) {
      Object item = firsts[row] == row ? list.itemOrNull(row) : null;
      if (item != null) {
        levels.add(Level.of(item, row));
      }
    }
    levels.sort(Level::compare);
    Arrays.fill(ranks, -1);
    for (int rank = 0; rank < levels.size(); rank++) {
      ranks[levels.get(rank).row] = rank;
    }
    Arrays.setAll(ranks, row -> ranks[firsts[row]]);
    return levels.size();
  }

  /** One of the different items, as it is sorted, with the first row that has it. */
  private record Level(int type, double number, String text, int row) {
    static Level of(Object item, int row) {
      if (item instanceof Boolean truth) {
        return new Level(0, truth ? 1 : 0, "", row);
      }
      if (item instanceof Double number) {
        return new Level(1, number, "", row);
      }
      double start = Bands.start((String) item);
      return new Level(Double.isNaN(start) ? 3 : 2, start, (String) item, row);
    }

    static int compare(Level one, Level other) {
      if (one.type != other.type) {
        return Integer.compare(one.type, other.type);
      }
      int order = Double.compare(one.number, other.number);
      return order != 0 ? order : ALPHABETICAL.compare(one.text, other.text);
    }
  }
}
