package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.List;

/** A list that is not all numbers. Make one with {@link ListValue#of}. */
public record MixedList(List<Object> items, ValueSize bulk) implements ListValue {
  public MixedList(List<Object> items) {
    this(items, ValueSize.around(items));
  }

  @Override
  public int size() {
    return items.size();
  }

  @Override
  public Object item(int index) {
    return items.get(index);
  }

  @Override
  public ListValue select(int[] indices) {
    return ListValue.of(Arrays.stream(indices).mapToObj(items::get).toList());
  }
}
