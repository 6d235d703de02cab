package org.mortlang.internal.addin;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.builtin.GivenCells;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;

/** The cells of an argument or a result: numbers, texts and truth values, and "" where empty. */
public record CellRange(List<List<Object>> rows) {
  public static final CellRange EMPTY = new CellRange(List.of(List.of("")));

  /** From a host's value: null, one cell, or rows as arrays or lists. */
  public static CellRange of(@Nullable Object given) {
    List<?> rows = list(given);
    int width = rows.stream().mapToInt(row -> list(row).size()).max().orElse(0);
    return width == 0
        ? EMPTY
        : build(
            rows.size(),
            width,
            (row, column) ->
                column < list(rows.get(row)).size() ? cell(list(rows.get(row)).get(column)) : "");
  }

  private static List<?> list(@Nullable Object given) {
    if (given instanceof List<?> list) {
      return list;
    }
    return given instanceof Object[] array
        ? Arrays.asList(array)
        : Collections.singletonList(given);
  }

  private static Object cell(@Nullable Object given) {
    if (given instanceof Number number) {
      if (!Double.isFinite(number.doubleValue())) {
        throw new UserError("An argument holds an error.", "Correct the cell that it comes from.");
      }
      return number.doubleValue();
    }
    return given instanceof String || given instanceof Boolean ? given : "";
  }

  static CellRange build(int height, int width, BiFunction<Integer, Integer, Object> cell) {
    List<List<Object>> rows = new ArrayList<>(height);
    for (int row = 0; row < height; row++) {
      Object[] cells = new Object[width];
      for (int column = 0; column < width; column++) {
        cells[column] = cell.apply(row, column);
      }
      rows.add(List.of(cells));
    }
    return new CellRange(rows);
  }

  public int height() {
    return rows.size();
  }

  public int width() {
    return rows.get(0).size();
  }

  public boolean isOneCell() {
    return height() == 1 && width() == 1;
  }

  /** A cell; a single row or column repeats, as in a spreadsheet's array formulas. */
  public Object at(int row, int column) {
    return rows.get(height() == 1 ? 0 : row).get(width() == 1 ? 0 : column);
  }

  boolean isEmpty() {
    return isOneCell() && at(0, 0) instanceof String text && text.isBlank();
  }

  /** All its cells as lines of one text. */
  String text() {
    return rows.stream()
        .flatMap(List::stream)
        .map(cell -> cell instanceof Double number ? Numbers.exact(number) : cell.toString())
        .collect(Collectors.joining("\n"));
  }

  /** One cell's value, or the list of them all, which ends with the last that is filled. */
  Object values(String name) {
    List<Object> cells = rows.stream().flatMap(List::stream).toList();
    int size = cells.size();
    while (size > 1 && cells.get(size - 1).equals("")) {
      size--;
    }
    List<Object> items =
        IntStream.range(0, size)
            .mapToObj(
                i ->
                    cells.get(i).equals("")
                        ? new Missing(isOneCell() ? name : "cell " + (i + 1) + " of " + name)
                        : cells.get(i))
            .toList();
    return isOneCell() ? items.get(0) : ListValue.of(items);
  }

  /** As `load` takes it. Two columns that start with a number for q get the headings age and qx. */
  GivenCells cells(String name) {
    boolean bare =
        width() == 2
            && rows.stream()
                .filter(row -> !row.equals(List.of("", "")))
                .limit(1)
                .anyMatch(
                    row ->
                        row.get(1) instanceof Double && !row.get(0).equals("") && !isHeading(row));
    List<@Nullable Object[]> all = new ArrayList<>();
    if (bare) {
      all.add(new Object[] {"age", "qx"});
    }
    rows.forEach(row -> all.add(row.toArray()));
    return new GivenCells(
        name,
        new Sheet(
            "",
            all,
            Sheet.Style.RANGE,
            IntStream.rangeClosed(bare ? 0 : 1, height()).boxed().toList()));
  }

  /** Such as "age" beside a year. */
  private static boolean isHeading(List<Object> row) {
    return row.get(0) instanceof String text
        && text.chars().noneMatch(Character::isDigit)
        && (Double) row.get(1) > 1;
  }
}
