package org.mortlang.internal.data;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Range;

/** A list of numbers. NaN marks a missing cell, which {@link #number} refuses to give. */
public final class Column implements Serializable, ListValue, Numeric {
  /** What the numbers stand for, which decides how they are used and shown. */
  public enum Kind {
    NUMBERS,
    /** Evenly spaced, so fit to label a result. */
    RANGE,
    /** One number a simulated path. */
    DRAWS,
    /** 1 for true and 0 for false. */
    TRUTHS
  }

  private final Kind kind;
  private final double[] values;
  private final transient @Nullable IntFunction<String> places;

  private Column(Kind kind, double[] values, @Nullable IntFunction<String> places) {
    this.kind = kind;
    this.values = values;
    this.places = places;
  }

  /** Takes over the array, which must not change afterwards. */
  public static Column of(double... values) {
    return new Column(Kind.NUMBERS, values, null);
  }

  public static Column of(Kind kind, double[] values) {
    return new Column(kind, values, null);
  }

  public static Column of(Kind kind, int size, IntToDoubleFunction value) {
    double[] values = new double[size];
    Arrays.setAll(values, value);
    return new Column(kind, values, null);
  }

  public static Column range(Range range) {
    return of(Kind.RANGE, range.size(), i -> range.first() + i);
  }

  @Override
  public Column placed(IntFunction<String> names) {
    return new Column(kind, values, names);
  }

  /** As {@link #placed}, unless the places are known already. */
  Column placedIfUnknown(IntFunction<String> names) {
    return places == null || places.equals(RowPlaces.BY_POSITION) ? placed(names) : this;
  }

  public Kind kind() {
    return kind;
  }

  @Override
  public int size() {
    return values.length;
  }

  /** The number at this position, or NaN if it is missing. */
  public double get(int index) {
    return values[index];
  }

  @Override
  public boolean isMissing(int index) {
    return Double.isNaN(values[index]);
  }

  /** The number at this position; an error if it is missing. */
  public double number(int index) {
    if (isMissing(index)) {
      throw new Missing(place(index)).error();
    }
    return values[index];
  }

  /** All the numbers, not to be changed; an error if one is missing. */
  public double[] numbers() {
    for (int i = 0; i < values.length; i++) {
      number(i);
    }
    return values;
  }

  /** The numbers that are not missing. */
  public DoubleStream present() {
    return Arrays.stream(values).filter(value -> !Double.isNaN(value));
  }

  @Override
  public @Nullable IntFunction<String> places() {
    return places;
  }

  @Override
  public String place(int index) {
    if (places != null) {
      return places.apply(index);
    }
    return (kind == Kind.DRAWS ? "path " : "item ") + (index + 1);
  }

  @Override
  public Object item(int index) {
    Object item = itemOrNull(index);
    return item == null ? new Missing(place(index)) : item;
  }

  @Override
  public @Nullable Object itemOrNull(int index) {
    if (isMissing(index)) {
      return null;
    }
    return kind == Kind.TRUTHS ? (Object) (values[index] != 0) : (Object) values[index];
  }

  @Override
  public Column select(int[] indices) {
    Column selected =
        of(kind == Kind.RANGE ? Kind.NUMBERS : kind, indices.length, i -> values[indices[i]]);
    return places == null ? selected : selected.placed(RowPlaces.select(places, indices));
  }

  public boolean sameNumbers(Column other) {
    return Arrays.equals(values, other.values);
  }

  @Override
  public Column cells() {
    return this;
  }

  @Override
  public Column withCells(Column cells) {
    return cells;
  }
}
