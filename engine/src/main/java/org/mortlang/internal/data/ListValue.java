package org.mortlang.internal.data;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntFunction;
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

  /** The item, or null if it is missing. This spares a long list the naming of its gaps. */
  @Nullable Object itemOrNull(int index);

  /** What names each cell in messages, if more is known than its position. */
  @Nullable IntFunction<String> places();

  /** Where the item at this position is, such as "item 3" or "cell B4 of members.xlsx". */
  String place(int index);

  default boolean isMissing(int index) {
    return itemOrNull(index) == null;
  }

  default boolean isFromFile() {
    return places() instanceof RowPlaces known && !known.equals(RowPlaces.BY_POSITION);
  }

  default IntFunction<String> placesOrPositions() {
    return Objects.requireNonNullElse(places(), RowPlaces.BY_POSITION);
  }

  /** A number, a text or a truth value as a message quotes it. */
  default String literal(int index) {
    Object item = itemOrNull(index);
    if (item instanceof Double number) {
      return Numbers.exact(number);
    }
    return item instanceof String text ? Words.quote(text) : Objects.toString(item, "missing");
  }

  /** The same items, with other names for their cells. */
  ListValue placed(IntFunction<String> names);

  /** The items at these positions, which messages go on naming by where they are in this list. */
  default ListValue part(int[] indices) {
    return (places() == null ? placed(RowPlaces.BY_POSITION) : this).select(indices);
  }

  /** A function of each item, in the same place; a missing cell stays missing. */
  default ListValue mapPresent(Function<Object, @Nullable Object> function) {
    return of(
        size(),
        index -> {
          Object item = itemOrNull(index);
          return item == null ? null : function.apply(item);
        },
        placesOrPositions());
  }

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

  static ListValue repeated(Object item, int size) {
    return of(
        size,
        index -> item,
        index -> item instanceof Missing gap ? gap.place() : RowPlaces.BY_POSITION.apply(index));
  }

  /**
   * A list that may be long, stored compactly.
   *
   * @param items gives each item once and in order, or null if it is missing
   * @param places names each cell
   */
  static ListValue of(int size, IntFunction<@Nullable Object> items, IntFunction<String> places) {
    ListBuilder list = new ListBuilder(size);
    for (int index = 0; index < size; index++) {
      list.add(items.apply(index));
    }
    return list.build(places);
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
