package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;

/** Turns a grid into a table with one row for each cell, and back. */
public final class Pivot {
  /** The columns of the long form. */
  public static final List<String> COLUMNS = List.of(Labels.AGE, Labels.YEAR, Series.UNNAMED);

  private Pivot() {}

  /** The rows run through all ages of one year, then the next. */
  public static Table longer(Grid grid) {
    int ages = grid.ages().size();
    Function<IntUnaryOperator, int[]> rows =
        position -> IntStream.range(0, grid.cells().size()).map(position).toArray();
    Map<String, ListValue> columns = new LinkedHashMap<>();
    columns.put(Labels.AGE, grid.ages().values().select(rows.apply(row -> row % ages)));
    columns.put(Labels.YEAR, grid.years().values().select(rows.apply(row -> row / ages)));
    columns.put(
        Series.UNNAMED, grid.cells().select(rows.apply(row -> grid.index(row % ages, row / ages))));
    return Table.of(columns);
  }

  /** The grid of the ages and years that occur. A cell without a row is missing. */
  public static Grid wider(Column ages, Column years, Column values, Monitor monitor) {
    ListValue.requireSameSize(ages.size(), years.size());
    ListValue.requireSameSize(ages.size(), values.size());
    Labels down = labels(Labels.AGE, ages);
    Labels across = labels(Labels.YEAR, years);
    double[] cells = new double[monitor.size((double) down.size() * across.size())];
    Arrays.fill(cells, Double.NaN);
    BitSet seen = new BitSet();
    for (int row = 0; row < ages.size(); row++) {
      int age = down.indexOf(ages.get(row));
      int year = across.indexOf(years.get(row));
      int cell = age * across.size() + year;
      if (seen.get(cell)) {
        throw new ArgumentException(
            "table",
            "Row %s repeats %s in %s.".formatted(row + 1, down.place(age), across.text(year)),
            "A grid has one cell for each age and year; choose the rows with where(…).");
      }
      seen.set(cell);
      cells[cell] = values.get(row);
    }
    return new Grid(Series.UNNAMED, down, across, Column.of(cells));
  }

  private static Labels labels(String name, Column column) {
    return Labels.of(
        name, Column.of(Arrays.stream(column.numbers()).distinct().sorted().toArray()));
  }
}
