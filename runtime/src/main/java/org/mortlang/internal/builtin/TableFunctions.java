package org.mortlang.internal.builtin;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.stream.IntStream;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Pivot;
import org.mortlang.internal.data.RowFilter;
import org.mortlang.internal.data.Sequences;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.kind.Elementwise;
import org.mortlang.internal.kind.Kinds;

/** Functions that make, filter and reshape lists, series, grids and tables. */
final class TableFunctions {
  private static final Parameter<Double> FROM =
      Parameter.of("from", ArgumentType.NUMBER, "The first number.");
  private static final Parameter<Double> TO =
      Parameter.of("to", ArgumentType.NUMBER, "The end, which is included if a step lands on it.");
  private static final Parameter<Double> STEP =
      Parameter.of(
              "step",
              ArgumentType.NUMBER.where("a number other than 0", step -> step != 0),
              "The distance between the numbers.")
          .or(1.0);
  private static final Parameter<Column> LABELS =
      Parameter.of("labels", ArgumentType.COLUMN, "Ages or years, each used once.");
  private static final Parameter<Column> VALUES =
      Parameter.of("values", ArgumentType.COLUMN, "One number for each label.");
  private static final Parameter<Object> FILTERED =
      Parameter.of("x", ArgumentType.ANY, "A list, a series or a table.");
  private static final Parameter<Column> CONDITION =
      Parameter.of(
          "condition",
          ArgumentType.SAMPLE.where(
              "truth values", truths -> truths.kind() == Column.Kind.TRUTHS || truths.size() == 0),
          "True for each item or row to keep, as from `x > 0`.");
  private static final Parameter<ListValue> LIST =
      Parameter.of("x", ArgumentType.LIST, "Numbers or texts.");
  private static final Parameter<Column> RUNNING =
      Parameter.of("x", ArgumentType.COLUMN, "The numbers, in order; a series keeps its labels.");
  private static final Parameter<Grid> GRID =
      Parameter.of("grid", ArgumentType.GRID, "Numbers by age and year.");
  private static final Parameter<Table> LONG =
      Parameter.of(
          "table",
          ArgumentType.TABLE.where(
              "a table with the columns age, year and value",
              table -> table.columns().keySet().containsAll(Pivot.COLUMNS)),
          "One row for each cell, as from long(grid).");
  private static final Parameter<Object> TESTED =
      Parameter.of("x", ArgumentType.ANY, "A value, or values in any shape.");

  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "range",
              "Evenly spaced numbers.",
              Kinds.COLUMN,
              call -> Sequences.range(call.get(FROM), call.get(TO), call.get(STEP), call.session()),
              FROM,
              TO,
              STEP),
          Builtin.of(
              "series",
              "A column labelled by age or year.",
              Kinds.SERIES,
              call -> Series.of(call.get(LABELS), call.get(VALUES)),
              LABELS,
              VALUES),
          Builtin.of(
              "where",
              "The items or rows for which the condition is true.",
              List.of(Kinds.COLUMN, Kinds.LIST, Kinds.SERIES, Kinds.TABLE),
              TableFunctions::where,
              FILTERED,
              CONDITION),
          Builtin.of(
              "distinct",
              "Each item once, in the order in which they first occur.",
              List.of(Kinds.COLUMN, Kinds.LIST),
              call -> call.get(LIST).select(RowFilter.distinct(call.get(LIST), call.session())),
              LIST),
          Builtin.of(
              "cumsum",
              "The running total.",
              List.of(Kinds.COLUMN, Kinds.SERIES),
              call -> Sequences.runningTotal((Numeric) call.raw(RUNNING)),
              RUNNING),
          Builtin.of(
              "cumprod",
              "The running product.",
              List.of(Kinds.COLUMN, Kinds.SERIES),
              call -> Sequences.runningProduct((Numeric) call.raw(RUNNING)),
              RUNNING),
          Builtin.of(
              "diff",
              "Each number less the one before it.",
              List.of(Kinds.COLUMN, Kinds.SERIES),
              TableFunctions::diff,
              RUNNING),
          Builtin.of(
              "long",
              "A grid as a table of age, year and value.",
              Kinds.TABLE,
              call -> Pivot.longer(call.get(GRID)),
              GRID),
          Builtin.of(
              "wide",
              "A table of age, year and value as a grid; cells without a row are missing.",
              Kinds.GRID,
              TableFunctions::widen,
              LONG),
          Builtin.of(
                  "is_missing",
                  "Whether a cell has no data, element by element.",
                  List.of(
                      Kinds.TRUTH,
                      Kinds.COLUMN,
                      Kinds.LIST,
                      Kinds.SERIES,
                      Kinds.GRID,
                      Kinds.PATHS,
                      Kinds.TABLE),
                  call -> Missing.mask(call.get(TESTED)),
                  TESTED)
              .elementwise(TESTED));

  private TableFunctions() {}

  private static Object where(Call call) {
    Object x = call.get(FILTERED);
    int size =
        x instanceof Table table
            ? table.size()
            : Parameter.of("x", ArgumentType.LIST, "Give a list, a series or a table.")
                .convert(x, call.spanOf(FILTERED))
                .size();
    int[] kept = RowFilter.where(size, call.each(CONDITION, size));
    Series.requireAligned(List.of(x, call.raw(CONDITION)));
    if (x instanceof Table table) {
      return table.select(kept);
    }
    return x instanceof Series series ? series.select(kept) : ((ListValue) x).select(kept);
  }

  private static Object diff(Call call) {
    Column x = call.get(RUNNING);
    int[] later = IntStream.range(1, x.size()).toArray();
    return Elementwise.operator("-", (a, b) -> a - b, false)
        .apply(
            call.raw(RUNNING) instanceof Series series ? series.select(later) : x.select(later),
            x.select(IntStream.range(0, later.length).toArray()));
  }

  private static Grid widen(Call call) {
    List<Column> columns =
        Pivot.COLUMNS.stream()
            .map(
                name ->
                    Parameter.of(
                            name,
                            ArgumentType.COLUMN,
                            "The columns age, year and value hold numbers.")
                        .convert(
                            requireNonNull(call.get(LONG).columns().get(name)), call.spanOf(LONG)))
            .toList();
    return Pivot.wider(columns.get(0), columns.get(1), columns.get(2), call.session());
  }
}
