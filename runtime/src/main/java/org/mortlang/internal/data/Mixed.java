package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.List;

/** A list that is not all numbers. Make one with {@link Items#of}. */
public record Mixed(List<Object> items, Bulk bulk) implements Items {
  public Mixed(List<Object> items) {
    this(items, Bulk.around(items));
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
  public Items select(int[] indices) {
    return Items.of(Arrays.stream(indices).mapToObj(items::get).toList());
  }
}
