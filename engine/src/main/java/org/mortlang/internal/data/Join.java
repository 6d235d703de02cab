package org.mortlang.internal.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Adds to each row of one table the columns of the row of another that has the same key. */
public final class Join {
  private static final int MOST_NAMED = 10;

  /** What becomes of a row whose key the other table lacks. */
  public enum Unmatched {
    ERROR,
    MISSING,
    DROP
  }

  private final Table left;
  private final Table right;
  private final List<ListValue> leftKeys;
  private final List<ListValue> rightKeys;
  private final Map<String, ListValue> added;

  private Join(Table left, Table right, List<String> by) {
    this.left = left;
    this.right = right;
    this.leftKeys = by.stream().map(name -> left.column(name, "by", "the first table")).toList();
    this.rightKeys = by.stream().map(name -> right.column(name, "by", "the second table")).toList();
    this.added = new LinkedHashMap<>(right.columns());
    by.forEach(name -> added.remove(right.heading(name)));
  }

  /** The rows of the first table, in their order. A missing key matches nothing. */
  public static Table of(
      Table left, Table right, List<String> by, Unmatched unmatched, Monitor monitor) {
    Join join = new Join(left, right, by);
    List<String> shared = join.added.keySet().stream().filter(left.columns()::containsKey).toList();
    if (!shared.isEmpty()) {
      throw new UserError(
          "Both tables have "
              + Words.list(shared.stream().map(name -> "`" + name + "`").toList(), "and")
              + ", so one would hide the other.",
          "Add it to `by`, or take only the columns that you need, as in b[[\"id\", \"bonus\"]].");
    }
    left.warnOfTwins(join.added.keySet(), monitor);
    return join.table(join.matches(), unmatched);
  }

  /** For each row of the first table, the row of the second, or −1. */
  private int[] matches() {
    List<ListValue> both =
        IntStream.range(0, leftKeys.size())
            .mapToObj(key -> Stacking.lists(List.of(rightKeys.get(key), leftKeys.get(key))))
            .toList();
    int[] firsts = Keys.firsts(both, right.size() + left.size());
    int[] repeats =
        IntStream.range(0, right.size())
            .filter(row -> firsts[row] < row && !lacksKey(rightKeys, row))
            .map(row -> firsts[row])
            .distinct()
            .toArray();
    if (repeats.length > 0) {
      throw new UserError(
          "The second table has more than one row for " + named(rightKeys, repeats) + ".",
          "A key may occur there only once: add a column to `by`, or total its rows with `by:`.");
    }
    return IntStream.range(0, left.size())
        .map(
            row -> {
              int first = firsts[right.size() + row];
              return first < right.size() && !lacksKey(leftKeys, row) ? first : -1;
            })
        .toArray();
  }

  private static boolean lacksKey(List<ListValue> keys, int row) {
    for (ListValue key : keys) {
      if (key.isMissing(row)) {
        return true;
      }
    }
    return false;
  }

  private Table table(int[] matches, Unmatched unmatched) {
    int[] lost = IntStream.range(0, matches.length).filter(row -> matches[row] < 0).toArray();
    boolean unlike =
        IntStream.range(0, leftKeys.size())
            .anyMatch(
                k ->
                    areUnlike(leftKeys.get(k), rightKeys.get(k))
                        || areUnlike(rightKeys.get(k), leftKeys.get(k)));
    if (unlike && lost.length > 0 && lost.length == matches.length) {
      throw new UserError(
          "No key matches, since one table has numbers for keys and the other texts.",
          "Convert the texts with number(…).");
    }
    if (lost.length > 0 && unmatched == Unmatched.ERROR) {
      throw new UserError(
          "The second table has no row for " + named(leftKeys, lost) + ".",
          "Say what such rows become, with `unmatched: \"missing\"` or `unmatched:"
              + " \"drop\"`.");
    }
    if (lost.length > 0 && unmatched == Unmatched.MISSING) {
      Map<String, ListValue> columns = new LinkedHashMap<>(left.columns());
      added.forEach((name, items) -> columns.put(name, withGaps(name, items, matches)));
      return new Table(columns, left.index(), "");
    }
    int[] kept = IntStream.range(0, matches.length).filter(row -> matches[row] >= 0).toArray();
    Table rows = lost.length == 0 ? left : left.select(kept);
    int[] found = Arrays.stream(kept).map(row -> matches[row]).toArray();
    Map<String, ListValue> columns = new LinkedHashMap<>(rows.columns());
    added.forEach((name, items) -> columns.put(name, items.select(found)));
    return new Table(columns, rows.index(), "");
  }

  private static boolean areUnlike(ListValue numbers, ListValue texts) {
    return numbers instanceof Column column
        && column.present().findAny().isPresent()
        && !(texts instanceof Column);
  }

  private ListValue withGaps(String name, ListValue items, int[] matches) {
    IntFunction<String> rows = RowPlaces.rowsOf(leftKeys);
    IntFunction<String> cells =
        row ->
            matches[row] < 0
                ? "`" + name + "` of the unmatched " + rows.apply(row)
                : items.place(matches[row]);
    return ListValue.of(
        matches.length,
        row -> matches[row] < 0 ? null : items.itemOrNull(matches[row]),
        items.isFromFile() ? new RowPlaces(cells, rows) : cells);
  }

  /** The different keys of these rows, or the first few of them. */
  private static String named(List<ListValue> keys, int[] rows) {
    int[] firsts = Keys.firsts(keys.stream().map(key -> key.select(rows)).toList(), rows.length);
    int[] different =
        IntStream.range(0, rows.length).filter(i -> firsts[i] == i).map(i -> rows[i]).toArray();
    List<String> names = new ArrayList<>();
    for (int row : Arrays.copyOf(different, Math.min(different.length, MOST_NAMED))) {
      String key = keys.stream().map(each -> each.literal(row)).collect(Collectors.joining(", "));
      names.add(keys.size() == 1 ? key : "(" + key + ")");
    }
    if (different.length > MOST_NAMED) {
      names.add(Numbers.grouped(different.length - MOST_NAMED) + " more");
    }
    return (different.length == 1 ? "the key " : "the keys ") + Words.list(names, "and");
  }
}
