package org.mortlang.internal.interpreter;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.kind.Kinds;

/** What `x[i]` and `x.name` mean for each kind of value. */
public final class Indexing {
  private Indexing() {}

  public static Object field(Object target, String name) {
    Map<String, Supplier<Object>> members = Kinds.fields(target);
    Supplier<Object> member = members.get(name);
    if (member == null && target instanceof Table table && !table.origin().isEmpty()) {
      String heading = table.headingLike(name);
      member = heading == null ? null : members.get(heading);
    }
    if (member == null) {
      throw new MortException(
          "There is no %s `%s` in %s."
              .formatted(target instanceof Table ? "column" : "field", name, Kinds.phrase(target)),
          Words.suggest(
              name,
              members.keySet(),
              members.isEmpty()
                  ? "It has no fields."
                  : "It has " + Words.list(members.keySet(), "and") + "."));
    }
    return member.get();
  }

  public static Object index(Object target, List<Object> indices) {
    if (target instanceof Grid grid) {
      if (indices.size() != 2) {
        throw new MortException(
            "A grid takes an age and a year.", "Write g[65, 2008]; either may be a range.");
      }
      return grid(grid, indices.get(0), indices.get(1));
    }
    if (indices.size() != 1) {
      throw new MortException(
          "Only a grid takes two indices, and this is " + Kinds.phrase(target) + ".",
          "Write x[i], or x[i][j] for a list of lists.");
    }
    Object index = indices.get(0);
    if (index instanceof String name) {
      return field(target, name);
    }
    boolean single = !(index instanceof Numeric);
    if (target instanceof Items items) {
      int[] positions = positions(index, items.size());
      return single ? items.item(positions[0]) : items.select(positions);
    }
    if (target instanceof Series series) {
      int[] positions = series.labels().indicesOf(numbers(index));
      return single
          ? series.cells().item(positions[0])
          : isRange(index) ? series.select(positions) : series.cells().select(positions);
    }
    if (target instanceof Paths paths) {
      int[] positions = paths.labels().indicesOf(numbers(index));
      return single ? paths.columns(positions).get(0) : paths.select(positions);
    }
    if (target instanceof Table table) {
      int[] positions =
          table.index() == null
              ? positions(index, table.size())
              : table.index().indicesOf(numbers(index));
      return single ? new Fields(table.row(positions[0])) : table.select(positions);
    }
    throw new MortException(
        "There are no items to take from " + Kinds.phrase(target) + ".",
        target instanceof Basis
            ? "Read its rates with qx(…) or mx(…)."
            : target instanceof Fields
                ? "Take a field by name, as in r.a or r[\"a\"]."
                : "Only lists, series, grids, paths and tables have items.");
  }

  private static Object grid(Grid grid, Object age, Object year) {
    Grid part =
        grid.select(grid.ages().indicesOf(numbers(age)), grid.years().indicesOf(numbers(year)));
    if ((age instanceof Numeric) == (year instanceof Numeric)) {
      return age instanceof Numeric ? part : part.cells().item(0);
    }
    return new Series(
        grid.name(), age instanceof Numeric ? part.ages() : part.years(), part.cells());
  }

  private static boolean isRange(Object index) {
    return index instanceof Column column && column.kind() == Column.Kind.RANGE;
  }

  private static Column numbers(Object index) {
    if (index instanceof Missing missing) {
      throw missing.error();
    }
    Column numbers =
        index instanceof Double number
            ? Column.of(number)
            : index instanceof Numeric numeric ? numeric.cells() : null;
    if (numbers == null || numbers.kind() == Column.Kind.TRUTHS) {
      throw new MortException(
          "An index must be a number or a range, but this is " + Kinds.phrase(index) + ".",
          "To keep the items that meet a condition, use where(x, condition).");
    }
    return numbers;
  }

  private static int[] positions(Object index, int size) {
    return Arrays.stream(numbers(index).numbers())
        .mapToInt(
            position -> {
              if (!Numbers.isWhole(position) || position < 1 || position > size) {
                throw new MortException(
                    "There is no item %s among %s."
                        .formatted(Numbers.unrounded(position), Words.count(size, "item")),
                    "Items are counted in whole numbers, from 1.");
              }
              return (int) position - 1;
            })
        .toArray();
  }
}
