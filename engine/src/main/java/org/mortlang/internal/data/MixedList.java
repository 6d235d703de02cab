package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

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
    if (!(items instanceof CodedItems coded)) {
      return ListValue.of(Arrays.stream(indices).mapToObj(items::get).toList());
    }
    CodedItems selected = coded.select(indices);
    // Without a text among them, the items may well be a column of numbers.
    return IntStream.range(0, indices.length)
            .anyMatch(i -> selected.itemOrNull(i) instanceof String)
        ? selected.asList()
        : ListValue.of(indices.length, selected::itemOrNull, selected.places());
  }

  @Override
  public @Nullable Object itemOrNull(int index) {
    if (items instanceof CodedItems coded) {
      return coded.itemOrNull(index);
    }
    return items.get(index) instanceof Missing ? null : items.get(index);
  }

  @Override
  public @Nullable IntFunction<String> places() {
    return items instanceof CodedItems coded ? coded.places() : null;
  }

  @Override
  public ListValue placed(IntFunction<String> names) {
    return items instanceof CodedItems coded
        ? new MixedList(coded.placed(names), bulk)
        : ListValue.of(size(), this::itemOrNull, names);
  }

  @Override
  public String place(int index) {
    return items.get(index) instanceof Missing gap ? gap.place() : placesOrPositions().apply(index);
  }
}
