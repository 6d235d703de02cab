package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Puts lists and rows in order. Equal ones keep their order, and missing cells come last. */
public final class Sorting {
  private Sorting() {}

  /** A list to sort by, and its direction. */
  public record Key(ListValue items, boolean descending) {}

  public static ListValue sorted(ListValue items, boolean descending) {
    if (!descending
        && items instanceof Column column
        && column.present().count() == column.size()) {
      double[] sorted = column.numbers().clone();
      Arrays.sort(sorted);
      return Column.of(
          column.kind() == Column.Kind.TRUTHS ? Column.Kind.TRUTHS : Column.Kind.NUMBERS, sorted);
    }
    ListValue sorted = items.select(order(List.of(new Key(items, descending)), items.size()));
    // Sorted draws no longer belong to their paths.
    return sorted instanceof Column draws && draws.kind() == Column.Kind.DRAWS
        ? Column.of(Column.Kind.NUMBERS, draws.size(), draws::get)
        : sorted;
  }

  /** The rows in the order of the first key, then of the second, and so on. */
  public static int[] order(List<Key> keys, int rows) {
    int[] order = IntStream.range(0, rows).toArray();
    // A counting sort is stable, so sorting by the last key first leaves ties in its order.
    for (int k = keys.size() - 1; k >= 0; k--) {
      int[] ranks = Keys.ranks(DateOrder.sortable(keys.get(k).items), keys.get(k).descending);
      int[] starts = new int[rows + 2];
      for (int rank : ranks) {
        starts[rank + 1]++;
      }
      for (int rank = 1; rank < starts.length; rank++) {
        starts[rank] += starts[rank - 1];
      }
      int[] next = new int[rows];
      for (int row : order) {
        next[starts[ranks[row]]++] = row;
      }
      order = next;
    }
    return order;
  }
}
