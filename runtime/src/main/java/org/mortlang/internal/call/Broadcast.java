package org.mortlang.internal.call;

import java.util.List;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;

/**
 * The cases that a call covers when any of its arguments may be several numbers, and the shape of
 * its result. Columns are paired and give a column; one range gives a series, or paths on
 * scenarios; a range of ages with one of years gives a grid.
 */
public final class Broadcast {
  private final List<VaryingArgument> sides;
  private final List<VaryingArgument> several;
  private final boolean crossed;
  private final int size;

  /** One argument: what its numbers are called, and the value as it was given. */
  public record VaryingArgument(String name, Column numbers, Object given) {
    public static VaryingArgument of(Call call, Parameter<Column> parameter) {
      return new VaryingArgument(parameter.name(), call.get(parameter), call.raw(parameter));
    }

    boolean isRange() {
      return given instanceof Column column && column.kind() == Column.Kind.RANGE;
    }

    Labels labels() {
      return given instanceof Series series ? series.labels() : Labels.of(name, numbers);
    }
  }

  /** Works out some of the cases: for each, one number a path, or one number. */
  public interface Work {
    double[][] apply(int[] cases);
  }

  /**
   * Pairs or crosses the arguments.
   *
   * @param mayCross whether the sides are an age and a year that may form a grid
   */
  public Broadcast(List<VaryingArgument> sides, boolean mayCross, Monitor monitor) {
    this.sides = sides;
    this.several = sides.stream().filter(side -> side.given() instanceof Numeric).toList();
    this.crossed =
        mayCross
            && several.stream()
                .map(VaryingArgument::name)
                .toList()
                .equals(List.of(Labels.AGE, Labels.YEAR))
            && several.stream().anyMatch(VaryingArgument::isRange);
    int first = several.isEmpty() ? 1 : several.get(0).numbers().size();
    if (!crossed) {
      several.forEach(side -> ListValue.requireSameSize(first, side.numbers().size()));
    }
    this.size = crossed ? monitor.size((double) first * several.get(1).numbers().size()) : first;
  }

  public int size() {
    return size;
  }

  public int[] all() {
    return IntStream.range(0, size).toArray();
  }

  /** Whether the cases are all pairs of an age and a year, with all years of one age together. */
  public boolean isGrid() {
    return crossed;
  }

  /** One side's number in each case; 0 for a side that was not given. */
  public IntToDoubleFunction numbers(String name) {
    for (VaryingArgument side : sides) {
      if (side.name().equals(name)) {
        return index -> side.numbers().get(position(side, index));
      }
    }
    return index -> 0;
  }

  /** Which of a side's numbers a case takes. */
  private int position(VaryingArgument side, int index) {
    if (!(side.given() instanceof Numeric)) {
      return 0;
    }
    if (!crossed) {
      return index;
    }
    int width = several.get(1).numbers().size();
    return side.name().equals(Labels.AGE) ? index / width : index % width;
  }

  private boolean isLabelled() {
    return several.size() == 1
        && (several.get(0).isRange() || several.get(0).given() instanceof Series);
  }

  /** Whether the cases are known only by their positions, as the policies of a portfolio are. */
  public boolean isByRow() {
    return !several.isEmpty() && !crossed && !isLabelled();
  }

  private String place(int index) {
    return sides.stream()
        .filter(side -> side.name().equals(Labels.AGE) || side.name().equals(Labels.YEAR))
        .map(
            side ->
                (side.name().equals(Labels.AGE) ? "age " : "")
                    + Numbers.plain(numbers(side.name()).applyAsDouble(index)))
        .collect(Collectors.joining(" in "));
  }

  /**
   * The result, in its shape.
   *
   * @param what what the numbers are, for headings
   * @param paths the number of paths, or 0
   * @param hint what to do about several cases that paths cannot hold
   */
  public Object result(String what, int paths, Work work, String hint) {
    boolean labelled = isLabelled();
    if (paths == 0) {
      double[][] rows = work.apply(all());
      Column cells = Column.of(Column.Kind.NUMBERS, size, i -> rows[i][0]).placed(this::place);
      if (crossed) {
        return new Grid(what, several.get(0).labels(), several.get(1).labels(), cells);
      }
      if (several.isEmpty()) {
        return cells.item(0);
      }
      return labelled ? new Series(name(what), several.get(0).labels(), cells) : cells;
    }
    Function<int[], List<Column>> draws =
        cases -> {
          double[][] rows = work.apply(cases);
          return IntStream.range(0, cases.length)
              .mapToObj(
                  i -> {
                    Column column = Column.of(Column.Kind.DRAWS, rows[i]);
                    return column.isMissing(0) ? column.placed(path -> place(cases[i])) : column;
                  })
              .toList();
        };
    if (several.isEmpty()) {
      return draws.apply(all()).get(0);
    }
    if (!labelled) {
      throw new UserError(
          "On scenarios each case has a number for every path, so only one range of cases can be"
              + " held at a time.",
          hint);
    }
    return new Paths(name(what), several.get(0).labels(), paths, draws);
  }

  /** Such as "qx at age 65", for a series by year. */
  private String name(String what) {
    return what
        + sides.stream()
            .filter(side -> !several.contains(side))
            .map(
                side ->
                    switch (side.name()) {
                      case Labels.AGE -> " at age " + Numbers.plain(side.numbers().get(0));
                      case Labels.YEAR -> " in " + Numbers.plain(side.numbers().get(0));
                      default -> "";
                    })
            .collect(Collectors.joining());
  }
}
