package org.mortlang.internal.kind;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.MixedList;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;

/**
 * An operation on numbers that goes element by element through values of any shape.
 *
 * @param name as messages call it
 * @param shown how it is written with two given numbers, for when it has no finite result
 * @param truths whether it gives truth values
 */
public record Elementwise(
    String name, DoubleBinaryOperator function, BinaryOperator<String> shown, boolean truths) {
  public static Elementwise operator(String symbol, DoubleBinaryOperator function, boolean truths) {
    return new Elementwise(
        symbol,
        function,
        (a, b) -> (a.startsWith("-") ? "(" + a + ")" : a) + " " + symbol + " " + b,
        truths);
  }

  public static Elementwise binary(String name, DoubleBinaryOperator function) {
    return new Elementwise(name, function, (a, b) -> name + "(" + a + ", " + b + ")", false);
  }

  public static Object map(
      String name, DoubleUnaryOperator function, boolean truths, Object value) {
    return new Elementwise(
            name, (a, b) -> function.applyAsDouble(a), (a, b) -> name + "(" + a + ")", truths)
        .apply(value, 0.0);
  }

  public Object apply(Object a, Object b) {
    if (a instanceof MixedList || b instanceof MixedList) {
      return eachItem(a, b, this::apply);
    }
    if (a instanceof Paths || b instanceof Paths) {
      return onPaths(a, b);
    }
    Numeric shape = shape(a, b);
    IntToDoubleFunction left = elements(a);
    IntToDoubleFunction right = elements(b);
    if (shape == null) {
      double result = one(left.applyAsDouble(0), right.applyAsDouble(0));
      return truths ? (Object) (result != 0) : (Object) result;
    }
    Column cells = shape.cells();
    Column.Kind kind = resultKind(a, b);
    double[] results = all(numbers(a, left), numbers(b, right));
    for (int i = 0; i < results.length; i++) {
      if (!Double.isFinite(results[i])) {
        throw notFinite(left.applyAsDouble(i), right.applyAsDouble(i), cells.place(i));
      }
    }
    Column result = Column.of(kind, results);
    // What is worked out from a file's column still belongs to that file's rows.
    return shape.withCells(cells.isFromFile() ? result.placed(cells.placesOrPositions()) : result);
  }

  /** A value's numbers, none of which may be missing. */
  private static double[] numbers(Object value, IntToDoubleFunction each) {
    return value instanceof Numeric numeric
        ? numeric.cells().numbers()
        : new double[] {each.applyAsDouble(0)};
  }

  /** A single number is repeated. The commonest operators are spared a call for each number. */
  private double[] all(double[] a, double[] b) {
    int stepA = a.length == 1 ? 0 : 1;
    int stepB = b.length == 1 ? 0 : 1;
    double[] results = new double[stepA == 0 ? b.length : a.length];
    boolean adds = name.equals("+");
    boolean multiplies = name.equals("*");
    for (int i = 0; i < results.length; i++) {
      double x = a[i * stepA];
      double y = b[i * stepB];
      if (adds) {
        results[i] = x + y + 0.0;
      } else {
        results[i] = (multiplies ? x * y : function.applyAsDouble(x, y)) + 0.0;
      }
    }
    return results;
  }

  private Column.Kind resultKind(Object a, Object b) {
    if (truths) {
      return Column.Kind.TRUTHS;
    }
    return isDraws(a) || isDraws(b) ? Column.Kind.DRAWS : Column.Kind.NUMBERS;
  }

  /** Pairs the items of two lists, or each item of one with the other value. */
  public static ListValue eachItem(Object a, Object b, BinaryOperator<Object> operation) {
    Object left = a instanceof Series series ? series.cells() : a;
    Object right = b instanceof Series series ? series.cells() : b;
    if (left instanceof ListValue one && right instanceof ListValue other) {
      ListValue.requireSameSize(one.size(), other.size());
    }
    int size = (left instanceof ListValue items ? items : (ListValue) right).size();
    return ListValue.of(
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    operation.apply(
                        left instanceof ListValue items ? items.item(i) : left,
                        right instanceof ListValue items ? items.item(i) : right))
            .toList());
  }

  /** The items of a list, a series or a grid; null for anything else. */
  public static @Nullable ListValue itemsOf(Object value) {
    return value instanceof Numeric numeric ? numeric.cells() : ListValue.in(value);
  }

  /** The items, with the labels of a series or a grid if they are numbers. Draws stay draws. */
  public static Object inShapeOf(Object like, ListValue items) {
    if (!(like instanceof Numeric shape && items instanceof Column cells)) {
      return items;
    }
    boolean draws = isDraws(like) && cells.kind() == Column.Kind.NUMBERS;
    return shape.withCells(draws ? Column.of(Column.Kind.DRAWS, cells.size(), cells::get) : cells);
  }

  /** A function of a list, for a value of any shape. A single value counts as a list of one. */
  public static Object onItems(Object value, UnaryOperator<ListValue> function) {
    ListValue items = itemsOf(value);
    return items == null
        ? function.apply(ListValue.of(List.of(value))).item(0)
        : inShapeOf(value, function.apply(items));
  }

  /** Throws if two series, or two grids, have different labels. */
  public static void requireAligned(Object a, Object b) {
    if (a instanceof Grid one && b instanceof Grid other) {
      Labels.requireSame(one.ages(), other.ages());
      Labels.requireSame(one.years(), other.years());
    }
    Series.requireAligned(List.of(a, b));
  }

  private double one(double a, double b) {
    double result = function.applyAsDouble(a, b);
    if (!Double.isFinite(result)) {
      throw notFinite(a, b, null);
    }
    // Adding zero turns −0 into 0.
    return result + 0.0;
  }

  private UserError notFinite(double a, double b, @Nullable String place) {
    return new UserError(
        shown.apply(Numbers.plain(a), Numbers.plain(b))
            + " is not a finite number"
            + (place == null ? "." : ", at " + place + "."),
        place == null
            ? "Check the numbers that go in, or guard them with `if`."
            : "Leave such values out first, for instance with where(x, x > 0).");
  }

  private IntToDoubleFunction elements(Object value) {
    if (value instanceof Numeric numeric) {
      return numeric.cells()::number;
    }
    if (value instanceof Missing missing) {
      throw missing.error();
    }
    if (value instanceof Boolean truth) {
      return index -> truth ? 1 : 0;
    }
    if (!(value instanceof Double number)) {
      throw new UserError(
          "`%s` works on numbers, but got %s.".formatted(name, Kinds.phrase(value)),
          Kinds.of(value).arithmeticHint());
    }
    double unboxed = number;
    return index -> unboxed;
  }

  /** The shape of the result, or null if both are single. */
  private @Nullable Numeric shape(Object a, Object b) {
    if (!(a instanceof Numeric left)) {
      return b instanceof Numeric only ? only : null;
    }
    if (!(b instanceof Numeric right)) {
      return left;
    }
    if (left instanceof Grid != right instanceof Grid) {
      throw new UserError(
          "`%s` cannot pair %s with %s.".formatted(name, Kinds.phrase(a), Kinds.phrase(b)),
          "Pair a grid with a number or a grid, or take one year of it, as in g[60..90, 2008].");
    }
    requireAligned(left, right);
    ListValue.requireSameSize(left.cells().size(), right.cells().size());
    return left instanceof Column ? right : left;
  }

  private Paths onPaths(Object a, Object b) {
    Paths paths = a instanceof Paths left ? left : (Paths) b;
    Function<int[], List<Object>> left = perLabel(a, paths);
    Function<int[], List<Object>> right = perLabel(b, paths);
    Paths result =
        new Paths(
            Series.UNNAMED,
            paths.labels(),
            paths.count(),
            positions -> {
              List<Object> lefts = left.apply(positions);
              List<Object> rights = right.apply(positions);
              return IntStream.range(0, positions.length)
                  .mapToObj(i -> (Column) apply(lefts.get(i), rights.get(i)))
                  .toList();
            });
    if (result.isLazy()) {
      // Works every number out once, so that an error points at this operation and not a later use.
      result.summarise(Column::size);
    }
    return result;
  }

  private Function<int[], List<Object>> perLabel(Object value, Paths like) {
    if (value instanceof Paths paths) {
      Labels.requireSame(like.labels(), paths.labels());
      return positions -> List.copyOf(paths.columns(positions));
    }
    if (value instanceof Series series) {
      Labels.requireSame(like.labels(), series.labels());
      return positions -> Arrays.stream(positions).mapToObj(series.cells()::item).toList();
    }
    if (value instanceof Numeric && !isDraws(value)) {
      throw new UserError(
          "`%s` cannot pair paths with %s.".formatted(name, Kinds.phrase(value)),
          "Pair them with a number, a series with the same labels, a column of draws or other"
              + " paths.");
    }
    return positions -> Collections.nCopies(positions.length, value);
  }

  private static boolean isDraws(Object value) {
    return value instanceof Column column && column.kind() == Column.Kind.DRAWS;
  }
}
