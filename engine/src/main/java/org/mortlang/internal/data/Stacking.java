package org.mortlang.internal.data;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;

/** Puts lists and tables one after another, and columns side by side. */
public final class Stacking {
  private Stacking() {}

  public static ListValue lists(List<ListValue> parts) {
    int size = Limits.size(parts.stream().mapToDouble(ListValue::size).sum());
    List<ListValue> filled = parts.stream().filter(part -> part.size() > 0).toList();
    int[] starts = new int[filled.size()];
    for (int part = 1; part < starts.length; part++) {
      starts[part] = starts[part - 1] + filled.get(part - 1).size();
    }
    IntUnaryOperator partOf =
        index -> {
          int found = Arrays.binarySearch(starts, index);
          return found >= 0 ? found : -found - 2;
        };
    IntFunction<@Nullable Object> items =
        index -> {
          int part = partOf.applyAsInt(index);
          return filled.get(part).itemOrNull(index - starts[part]);
        };
    if (filled.stream().noneMatch(ListValue::isFromFile)) {
      return ListValue.of(size, items, RowPlaces.BY_POSITION);
    }
    List<RowPlaces> places =
        filled.stream()
            .map(part -> part.places() instanceof RowPlaces known ? known : RowPlaces.BY_POSITION)
            .toList();
    Function<Function<RowPlaces, IntFunction<String>>, IntFunction<String>> joined =
        side ->
            index -> {
              int part = partOf.applyAsInt(index);
              return side.apply(places.get(part)).apply(index - starts[part]);
            };
    return ListValue.of(
        size, items, new RowPlaces(joined.apply(RowPlaces::cell), joined.apply(RowPlaces::row)));
  }

  /** Tables with the same columns, in whatever order; the first one's order is kept. */
  public static Table tables(List<Table> parts) {
    // A table made from no records has no columns, and adds nothing.
    List<Table> filled = parts.stream().filter(part -> !part.columns().isEmpty()).toList();
    Set<String> names = filled.isEmpty() ? Set.of() : filled.get(0).columns().keySet();
    for (int i = 1; i < filled.size(); i++) {
      requireSameNames(names, filled.get(i).columns().keySet(), "Table", i);
    }
    Map<String, ListValue> columns = new LinkedHashMap<>();
    for (String name : names) {
      columns.put(
          name,
          lists(filled.stream().map(part -> requireNonNull(part.columns().get(name))).toList()));
    }
    return Table.of(columns);
  }

  /** One row for each record. */
  public static Table records(List<RecordValue> rows) {
    Set<String> names = rows.isEmpty() ? Set.of() : rows.get(0).values().keySet();
    for (int i = 1; i < rows.size(); i++) {
      requireSameNames(names, rows.get(i).values().keySet(), "Record", i);
    }
    Map<String, ListValue> columns = new LinkedHashMap<>();
    for (String name : names) {
      columns.put(
          name,
          ListValue.of(rows.stream().map(row -> requireNonNull(row.values().get(name))).toList()));
    }
    return Table.of(columns);
  }

  private static void requireSameNames(
      Set<String> first, Set<String> other, String noun, int position) {
    for (String name : Stream.concat(first.stream(), other.stream()).toList()) {
      if (first.contains(name) != other.contains(name)) {
        throw new UserError(
            "%s %s %s `%s`, and the first %s."
                .formatted(
                    noun,
                    position + 1,
                    other.contains(name) ? "has" : "lacks",
                    name,
                    other.contains(name) ? "does not" : "has it"),
            "Give them all the same columns.");
      }
    }
  }

  /**
   * A table of these columns.
   *
   * @param columns lists of one length, and single values, which are repeated
   * @param index the labels of the rows, if they have any
   */
  public static Table sideBySide(Map<String, Object> columns, @Nullable Labels index) {
    int rows =
        columns.values().stream()
            .filter(ListValue.class::isInstance)
            .mapToInt(list -> ((ListValue) list).size())
            .findFirst()
            .orElse(1);
    Map<String, ListValue> lists = new LinkedHashMap<>();
    columns.forEach(
        (name, value) ->
            lists.put(
                name, value instanceof ListValue list ? list : ListValue.repeated(value, rows)));
    return new Table(lists, index, "");
  }
}
