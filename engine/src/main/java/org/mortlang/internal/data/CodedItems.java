package org.mortlang.internal.data;

import java.util.AbstractList;
import java.util.Arrays;
import java.util.Objects;
import java.util.RandomAccess;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/** The items of a long list as codes, which take less room than numbers. */
final class CodedItems extends AbstractList<Object> implements RandomAccess {
  static final int MISSING = -1;

  private final int[] codes;
  private final ItemPool pool;
  private final IntFunction<String> places;

  CodedItems(int[] codes, ItemPool pool, IntFunction<String> places) {
    this.codes = codes;
    this.pool = pool;
    this.places = places;
  }

  @Override
  public int size() {
    return codes.length;
  }

  @Override
  public Object get(int index) {
    return codes[index] == MISSING ? new Missing(places.apply(index)) : pool.get(codes[index]);
  }

  @Nullable Object itemOrNull(int index) {
    return codes[index] == MISSING ? null : pool.get(codes[index]);
  }

  IntFunction<String> places() {
    return places;
  }

  CodedItems placed(IntFunction<String> names) {
    return new CodedItems(codes, pool, names);
  }

  CodedItems select(int[] indices) {
    int[] selected = new int[indices.length];
    Arrays.setAll(selected, i -> codes[indices[i]]);
    return new CodedItems(selected, pool, RowPlaces.select(places, indices));
  }

  MixedList asList() {
    // A missing cell counts as one number, and its place need not be spelt out for that.
    return new MixedList(
        this, ValueSize.around(size(), i -> Objects.requireNonNullElse(itemOrNull(i), 0.0)));
  }
}
