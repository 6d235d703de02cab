package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.List;

/** A list that is not all numbers. Make one with {@link Items#of}. */
public record Mixed(List<Object> items) implements Items {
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
