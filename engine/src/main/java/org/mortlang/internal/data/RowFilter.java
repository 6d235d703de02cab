package org.mortlang.internal.data;

import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Monitor;

/** Finds the positions of the items or rows to keep. */
public final class RowFilter {
  private RowFilter() {}

  /** The rows for which a condition is true. It needs one truth value for each row. */
  public static int[] where(int rows, double[] truths) {
    ListValue.requireSameSize(rows, truths.length);
    return IntStream.range(0, rows).filter(row -> truths[row] != 0).toArray();
  }

  /** The first occurrence of each item. */
  public static int[] distinct(ListValue items, Monitor monitor) {
    Set<Object> seen = new HashSet<>();
    return IntStream.range(0, items.size())
        .filter(
            i -> {
              monitor.checkCancelled();
              return seen.add(identity(items.item(i)));
            })
        .toArray();
  }

  /** Items are the same if their content is. All missing cells are the same. */
  private static Object identity(Object item) {
    if (item instanceof ListValue list) {
      return list.stream().map(RowFilter::identity).toList();
    }
    if (item instanceof RecordValue fields) {
      return fields.values().entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, field -> identity(field.getValue())));
    }
    return item instanceof Missing ? Missing.class : item;
  }
}
