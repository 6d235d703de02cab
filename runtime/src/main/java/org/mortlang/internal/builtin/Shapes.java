package org.mortlang.internal.builtin;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.call.Type;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Mixed;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.kind.Elementwise;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.statistics.Samples;

/** Functions that make, filter and reshape lists, series, grids and tables. */
public final class Shapes {
  private static final Parameter<Double> FROM =
      Parameter.of("from", Type.NUMBER, "The first number.");
  private static final Parameter<Double> TO =
      Parameter.of("to", Type.NUMBER, "The end, which is included if a step lands on it.");
  private static final Parameter<Double> STEP =
      Parameter.of(
              "step",
              Type.NUMBER.where("a number other than 0", step -> step != 0),
              "The distance between the numbers.")
          .or(1.0);
  private static final Parameter<Column> LABELS =
      Parameter.of("labels", Type.COLUMN, "Ages or years, each used once.");
  private static final Parameter<Column> VALUES =
      Parameter.of("values", Type.COLUMN, "One number for each label.");
  private static final Parameter<Fields> COLUMNS =
      Parameter.of("columns", Type.RECORD, "Lists of one length, by name.");
  private static final Parameter<Object> FILTERED =
      Parameter.of("x", Type.ANY, "A list, a series or a table.");
  private static final Parameter<Column> CONDITION =
      Parameter.of(
          "condition",
          Type.SAMPLE.where(
              "truth values", truths -> truths.kind() == Column.Kind.TRUTHS || truths.size() == 0),
          "True for each item or row to keep, as from `x > 0`.");
  private static final Parameter<Items> LIST = Parameter.of("x", Type.LIST, "Numbers or texts.");
  private static final Parameter<Column> RUNNING =
      Parameter.of("x", Type.COLUMN, "The numbers, in order; a series keeps its labels.");
  private static final Parameter<Grid> GRID =
      Parameter.of("grid", Type.GRID, "Numbers by age and year.");
  private static final Parameter<Table> LONG =
      Parameter.of(
          "table",
          Type.of(Table.class, "a table")
              .where(
                  "a table with the columns age, year and value",
                  table ->
                      table
                          .columns()
                          .keySet()
                          .containsAll(List.of(Labels.AGE, Labels.YEAR, Series.UNNAMED))),
          "One row for each cell, as from long(grid).");
  private static final Parameter<Object> TESTED =
      Parameter.of("x", Type.ANY, "A value, or values in any shape.");

  static final List<Builtin> ALL =
      List.of(
          Builtin.of(
              "range",
              "Evenly spaced numbers.",
              call -> range(call.get(FROM), call.get(TO), call.get(STEP), call.session()),
              FROM,
              TO,
              STEP),
          Builtin.of("series", "A column labelled by age or year.", Shapes::series, LABELS, VALUES),
          Builtin.of("table", "A table from a record of lists.", Shapes::table, COLUMNS),
          Builtin.of(
              "where",
              "The items or rows for which the condition is true.",
              Shapes::where,
              FILTERED,
              CONDITION),
          Builtin.of(
              "distinct",
              "Each item once, in the order in which they first occur.",
              call -> distinct(call.get(LIST), call.session()),
              LIST),
          Builtin.of("sort", "The items in ascending order.", Shapes::sort, LIST),
          Builtin.of("cumsum", "The running total.", Shapes::cumsum, RUNNING),
          Builtin.of("diff", "Each number less the one before it.", Shapes::diff, RUNNING),
          Builtin.of(
              "long",
              "A grid as a table of age, year and value.",
              call -> lengthen(call.get(GRID)),
              GRID),
          Builtin.of(
              "wide",
              "A table of age, year and value as a grid; cells without a row are missing.",
              Shapes::widen,
              LONG),
          Builtin.of(
              "is_missing",
              "Whether a cell has no data, element by element.",
              call -> isMissing(call.get(TESTED)),
              TESTED));

  private Shapes() {}

  public static Column range(double from, double to, double step, Monitor monitor) {
    int size = monitor.size(Math.max(0, Math.floor((to - from) / step + 1e-9) + 1));
    if (Numbers.isWhole(from) && Numbers.isWhole(step)) {
      return Column.of(Column.Kind.RANGE, size, i -> from + i * step + 0.0);
    }
    // Counting in the step's last decimal gives 0.3 where adding would give 0.30000000000000004.
    int decimals = Math.max(BigDecimal.valueOf(from).scale(), BigDecimal.valueOf(step).scale());
    double unit = Math.pow(10, Math.max(0, decimals));
    boolean exact = Math.max(Math.abs(from), Math.abs(to)) * unit < 1e15 && decimals < 15;
    return Column.of(
        Column.Kind.RANGE,
        size,
        i -> (exact ? Math.rint((from + i * step) * unit) / unit : from + i * step) + 0.0);
  }

  private static Series series(Call call) {
    Column labels = call.get(LABELS);
    Elementwise.requireSameSize(labels.size(), call.get(VALUES).size());
    boolean years =
        labels.size() > 0
            && Arrays.stream(labels.numbers()).allMatch(label -> label >= 1500 && label <= 3000);
    return new Series(
        Series.UNNAMED, Labels.of(years ? Labels.YEAR : Labels.PLAIN, labels), call.get(VALUES));
  }

  private static Table table(Call call) {
    Map<String, Items> columns = new LinkedHashMap<>();
    Collection<Object> values = call.get(COLUMNS).values().values();
    List<Labels> labels =
        values.stream()
            .filter(Series.class::isInstance)
            .map(value -> ((Series) value).labels())
            .toList();
    labels.forEach(other -> Elementwise.requireSame(labels.get(0), other));
    call.get(COLUMNS)
        .values()
        .forEach(
            (name, value) ->
                columns.put(
                    name,
                    Parameter.of(
                            name,
                            Type.LIST,
                            "Each column of a table is a list, with one item a row.")
                        .convert(value, call.spanOf(COLUMNS))));
    return Table.of(columns);
  }

  private static Object where(Call call) {
    Object x = call.get(FILTERED);
    int size =
        x instanceof Table table
            ? table.size()
            : Parameter.of("x", Type.LIST, "Give a list, a series or a table.")
                .convert(x, call.spanOf(FILTERED))
                .size();
    double[] truths = call.get(CONDITION).numbers();
    boolean single = call.raw(CONDITION) instanceof Boolean;
    Elementwise.requireSameSize(size, single ? size : truths.length);
    if (x instanceof Series series && call.raw(CONDITION) instanceof Series condition) {
      Elementwise.requireSame(series.labels(), condition.labels());
    }
    int[] kept = IntStream.range(0, size).filter(i -> truths[single ? 0 : i] != 0).toArray();
    return x instanceof Table table
        ? table.select(kept)
        : x instanceof Series series ? series.select(kept) : ((Items) x).select(kept);
  }

  private static Items distinct(Items items, Monitor monitor) {
    Set<Object> seen = new HashSet<>();
    return items.select(
        IntStream.range(0, items.size())
            .filter(
                i -> {
                  monitor.checkCancelled();
                  return seen.add(identity(items.item(i)));
                })
            .toArray());
  }

  /** What makes two items the same: their content, and for missing cells nothing more. */
  private static Object identity(Object item) {
    if (item instanceof Items list) {
      return list.stream().map(Shapes::identity).toList();
    }
    if (item instanceof Fields fields) {
      return fields.values().entrySet().stream()
          .collect(Collectors.toMap(Map.Entry::getKey, field -> identity(field.getValue())));
    }
    return item instanceof Missing ? Missing.class : item;
  }

  private static Items sort(Call call) {
    Items items = call.get(LIST);
    if (items instanceof Column column) {
      double[] sorted = column.numbers().clone();
      Arrays.sort(sorted);
      return Column.of(
          column.kind() == Column.Kind.TRUTHS ? column.kind() : Column.Kind.NUMBERS, sorted);
    }
    Optional<Object> odd = items.stream().filter(item -> !(item instanceof String)).findFirst();
    if (odd.isPresent()) {
      throw call.error(
          LIST,
          "Only numbers alone or texts alone can be sorted, and this list has "
              + Kinds.phrase(odd.get())
              + ".",
          "Leave such items out with where(…).");
    }
    return Items.of(
        items.stream()
            .map(String.class::cast)
            .sorted(String.CASE_INSENSITIVE_ORDER.thenComparing(Comparator.naturalOrder()))
            .toList());
  }

  private static Object cumsum(Call call) {
    double[] totals = call.get(RUNNING).numbers().clone();
    for (int i = 1; i < totals.length; i++) {
      totals[i] += totals[i - 1];
    }
    if (!Arrays.stream(totals).allMatch(Double::isFinite)) {
      throw new MortException(
          "The running total is too large to be a finite number.", "Scale the numbers down first.");
    }
    return ((Numeric) call.raw(RUNNING)).withCells(Column.of(totals));
  }

  private static Object diff(Call call) {
    Column x = call.get(RUNNING);
    int[] later = IntStream.range(1, x.size()).toArray();
    return Elementwise.operator("-", (a, b) -> a - b, false)
        .apply(
            call.raw(RUNNING) instanceof Series series ? series.select(later) : x.select(later),
            x.select(IntStream.range(0, later.length).toArray()));
  }

  private static Table lengthen(Grid grid) {
    int ages = grid.ages().size();
    int size = grid.cells().size();
    Map<String, Items> columns = new LinkedHashMap<>();
    columns.put(
        Labels.AGE,
        grid.ages().values().select(IntStream.range(0, size).map(row -> row % ages).toArray()));
    columns.put(
        Labels.YEAR,
        grid.years().values().select(IntStream.range(0, size).map(row -> row / ages).toArray()));
    columns.put(
        Series.UNNAMED,
        grid.cells()
            .select(
                IntStream.range(0, size).map(row -> grid.index(row % ages, row / ages)).toArray()));
    return Table.of(columns);
  }

  private static Grid widen(Call call) {
    List<Column> columns =
        Stream.of(Labels.AGE, Labels.YEAR, Series.UNNAMED)
            .map(
                name ->
                    Parameter.of(name, Type.COLUMN, "The columns age, year and value hold numbers.")
                        .convert(
                            requireNonNull(call.get(LONG).columns().get(name)), call.spanOf(LONG)))
            .toList();
    Labels ages =
        Labels.of(
            Labels.AGE,
            Column.of(Arrays.stream(columns.get(0).numbers()).distinct().sorted().toArray()));
    Labels years =
        Labels.of(
            Labels.YEAR,
            Column.of(Arrays.stream(columns.get(1).numbers()).distinct().sorted().toArray()));
    double[] cells =
        Samples.filled(call.session().size((double) ages.size() * years.size()), Double.NaN);
    BitSet seen = new BitSet();
    for (int row = 0; row < columns.get(0).size(); row++) {
      int age = ages.indexOf(columns.get(0).get(row));
      int year = years.indexOf(columns.get(1).get(row));
      int cell = age * years.size() + year;
      if (seen.get(cell)) {
        throw call.error(
            LONG,
            "Row %s repeats %s in %s.".formatted(row + 1, ages.place(age), years.text(year)),
            "A grid has one cell for each age and year; choose the rows with where(…).");
      }
      seen.set(cell);
      cells[cell] = columns.get(2).get(row);
    }
    return new Grid(Series.UNNAMED, ages, years, Column.of(cells));
  }

  private static Object isMissing(Object x) {
    if (x instanceof Numeric numeric) {
      Column cells = numeric.cells();
      return numeric.withCells(
          Column.of(Column.Kind.TRUTHS, cells.size(), i -> cells.isMissing(i) ? 1 : 0));
    }
    if (x instanceof Paths paths) {
      return new Paths(
          Series.UNNAMED,
          paths.labels(),
          paths.count(),
          positions ->
              paths.columns(positions).stream().map(column -> (Column) isMissing(column)).toList());
    }
    if (x instanceof Table table) {
      Map<String, Items> columns = new LinkedHashMap<>();
      table.columns().forEach((name, items) -> columns.put(name, (Items) isMissing(items)));
      return Table.of(columns);
    }
    return x instanceof Mixed list
        ? Items.of(list.stream().map(Shapes::isMissing).toList())
        : (Object) (x instanceof Missing);
  }
}
