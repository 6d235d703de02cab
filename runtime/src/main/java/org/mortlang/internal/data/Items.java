package org.mortlang.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A list of any values: a {@link Column} if they are all numbers or all truth values. */
public sealed interface Items permits Column, Mixed {
  int size();

  /** The item at this position, counted from 0. */
  Object item(int index);

  /** The items at these positions. */
  Items select(int[] indices);

  default Stream<Object> stream() {
    return IntStream.range(0, size()).mapToObj(this::item);
  }

  /** A list itself, or the values of a series; null for anything else. */
  static @Nullable Items in(Object value) {
    return value instanceof Series series
        ? series.cells()
        : value instanceof Items items ? items : null;
  }

  static Items of(List<?> items) {
    boolean truths = items.stream().anyMatch(Boolean.class::isInstance);
    Class<?> kind = truths ? Boolean.class : Double.class;
    if (!items.stream().allMatch(item -> item instanceof Missing || kind.isInstance(item))) {
      return new Mixed(List.copyOf(items));
    }
    double[] values = new double[items.size()];
    Map<Integer, String> gaps = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      Object item = items.get(i);
      if (item instanceof Missing missing) {
        values[i] = Double.NaN;
        gaps.put(i, missing.place());
      } else {
        values[i] = item instanceof Boolean truth ? (truth ? 1 : 0) : (Double) item;
      }
    }
    Column column = Column.of(truths ? Column.Kind.TRUTHS : Column.Kind.NUMBERS, values);
    return gaps.isEmpty() ? column : column.placed(i -> gaps.getOrDefault(i, "item " + (i + 1)));
  }
}
