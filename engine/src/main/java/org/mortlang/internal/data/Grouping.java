package org.mortlang.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Words;

/**
 * The rows of a table in groups, one for each combination of keys that occurs. The groups are in
 * sorted order, and a missing key is a group of its own, so that no row is dropped.
 */
public final class Grouping {
  private final int[] groupOfRow;
  private final int count;
  private final Map<String, ListValue> keyColumns;

  private Grouping(int[] groupOfRow, int count, Map<String, ListValue> keyColumns) {
    this.groupOfRow = groupOfRow;
    this.count = count;
    this.keyColumns = keyColumns;
  }

  /** Groups so many rows by a record of lists, as the option `by` gives it. */
  public static Grouping of(RecordValue keys, int rows) {
    if (keys.values().isEmpty()) {
      throw new ArgumentException("by", "`by` names no key.", "Write it as `by: {sex: m.sex}`.");
    }
    Map<String, ListValue> columns = new LinkedHashMap<>();
    keys.values().forEach((name, value) -> columns.put(name, keyColumn(name, value, rows)));
    return of(columns, rows);
  }

  /** The same for lists that are known to have that length. Without any, all rows are one group. */
  public static Grouping of(Map<String, ListValue> keys, int rows) {
    int[] firsts = Keys.firsts(List.copyOf(keys.values()), rows);
    int[] heads = IntStream.range(0, rows).filter(row -> firsts[row] == row).toArray();
    int[] order =
        Sorting.order(
            keys.values().stream().map(key -> new Sorting.Key(key.select(heads), false)).toList(),
            heads.length);
    int[] sortedHeads = Arrays.stream(order).map(head -> heads[head]).toArray();
    int[] groups = new int[rows];
    for (int group = 0; group < sortedHeads.length; group++) {
      groups[sortedHeads[group]] = group;
    }
    Arrays.setAll(groups, row -> groups[firsts[row]]);
    Map<String, ListValue> columns = new LinkedHashMap<>();
    keys.forEach((name, key) -> columns.put(name, key.select(sortedHeads)));
    return new Grouping(groups, heads.length, Collections.unmodifiableMap(columns));
  }

  private static ListValue keyColumn(String name, Object value, int rows) {
    ListValue list = ListValue.in(value);
    if (list == null || list.size() != rows) {
      throw new ArgumentException(
          "by",
          "The key `%s` %s, but there %s %s."
              .formatted(
                  name,
                  list == null ? "is not a list" : "has " + Words.count(list.size(), "item"),
                  rows == 1 ? "is" : "are",
                  Words.count(rows, "row")),
          "Give each key one entry a row, as in `by: {sex: m.sex}`.");
    }
    return list;
  }

  /** Each row's group, counted from 0. The array must not be changed. */
  public int[] groupOfRow() {
    return groupOfRow;
  }

  public int count() {
    return count;
  }

  /** The keys, with one entry a group. */
  public Map<String, ListValue> keyColumns() {
    return keyColumns;
  }

  /** A group in words, such as `sex "F" and age 60`. */
  public String describe(int group) {
    List<String> parts = new ArrayList<>();
    keyColumns.forEach((name, key) -> parts.add(name + " " + key.literal(group)));
    return Words.list(parts, "and");
  }

  /** The rows of each group, in order. */
  public int[][] rows() {
    Column sizes = sizes();
    int[][] rows = new int[count][];
    Arrays.setAll(rows, group -> new int[(int) sizes.get(group)]);
    int[] filled = new int[count];
    for (int row = 0; row < groupOfRow.length; row++) {
      rows[groupOfRow[row]][filled[groupOfRow[row]]++] = row;
    }
    return rows;
  }

  /** The number of rows in each group. */
  public Column sizes() {
    double[] sizes = new double[count];
    for (int group : groupOfRow) {
      sizes[group]++;
    }
    return Column.of(sizes);
  }

  /**
   * A statistic of each group's numbers.
   *
   * @param fewest the size below which a group has no such statistic, and gets a missing cell
   */
  public Column summarise(double[] numbers, ToDoubleFunction<double[]> statistic, int fewest) {
    Column sizes = sizes();
    double[][] parts = new double[count][];
    Arrays.setAll(parts, group -> new double[(int) sizes.get(group)]);
    int[] filled = new int[count];
    for (int row = 0; row < numbers.length; row++) {
      parts[groupOfRow[row]][filled[groupOfRow[row]]++] = numbers[row];
    }
    return Column.of(
            Column.Kind.NUMBERS,
            count,
            group -> filled[group] < fewest ? Double.NaN : statistic.applyAsDouble(parts[group]))
        .placed(
            group ->
                "the group of " + Words.count(filled[group], "row") + " with " + describe(group));
  }

  /** The keys, and beside them these columns with one entry a group. */
  public Table table(Map<String, ? extends ListValue> results) {
    return beside(keyColumns, results);
  }

  /** A table for each group, all with the same columns, one below another and beside their keys. */
  public Table stack(List<Table> tables) {
    int[] groups =
        IntStream.range(0, count)
            .flatMap(group -> IntStream.range(0, tables.get(group).size()).map(row -> group))
            .toArray();
    Map<String, ListValue> keys = new LinkedHashMap<>();
    keyColumns.forEach((name, key) -> keys.put(name, key.select(groups)));
    Map<String, List<Object>> cells = new LinkedHashMap<>();
    tables.forEach(
        table ->
            table
                .columns()
                .forEach(
                    (name, column) ->
                        column.stream()
                            .forEach(
                                cells.computeIfAbsent(name, fresh -> new ArrayList<>())::add)));
    Map<String, ListValue> results = new LinkedHashMap<>();
    cells.forEach((name, items) -> results.put(name, ListValue.of(items)));
    return beside(keys, results);
  }

  private static Table beside(
      Map<String, ListValue> keys, Map<String, ? extends ListValue> results) {
    Map<String, ListValue> columns = new LinkedHashMap<>(keys);
    results.forEach(
        (name, column) -> {
          if (columns.put(name, column) != null) {
            throw new ArgumentException(
                "by",
                "`" + name + "` would name both a key and a column of the result.",
                "Give the key another name.");
          }
        });
    return Table.of(columns);
  }
}
