package org.mortlang.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** A list of any values: a {@link Column} if they are all numbers or all truth values. */
public sealed interface ListValue permits Column, MixedList {
  int size();

  /** The item at this position, counted from 0. */
  Object item(int index);

  /** The items at these positions. */
  ListValue select(int[] indices);

  default Stream<Object> stream() {
    return IntStream.range(0, size()).mapToObj(this::item);
  }

  /** A list itself, or the values of a series; null for anything else. */
  static @Nullable ListValue in(Object value) {
    if (value instanceof Series series) {
      return series.cells();
    }
    return value instanceof ListValue items ? items : null;
  }

  /** Throws unless two lists that are to be paired have one length. */
  static void requireSameSize(int a, int b) {
    if (a != b) {
      throw new UserError(
          "The lengths differ: one side has %s, the other %s."
              .formatted(Words.count(a, "item"), Numbers.grouped(b)),
          "Lists are paired item by item, so they need one length.");
    }
  }

  static ListValue of(List<?> items) {
    boolean truths = items.stream().anyMatch(Boolean.class::isInstance);
    Class<?> kind = truths ? Boolean.class : Double.class;
    if (!items.stream().allMatch(item -> item instanceof Missing || kind.isInstance(item))) {
      return new MixedList(List.copyOf(items));
    }
    double[] values = new double[items.size()];
    Map<Integer, String> gaps = new HashMap<>();
    for (int i = 0; i < values.length; i++) {
      Object item = items.get(i);
      if (item instanceof Missing missing) {
        values[i] = Double.NaN;
        gaps.put(i, missing.place());
      } else if (item instanceof Boolean truth) {
        values[i] = truth ? 1 : 0;
      } else {
        values[i] = (Double) item;
      }
    }
    Column column = Column.of(truths ? Column.Kind.TRUTHS : Column.Kind.NUMBERS, values);
    return gaps.isEmpty() ? column : column.placed(i -> gaps.getOrDefault(i, "item " + (i + 1)));
  }
}
