package org.mortlang.internal.basis;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.PathBlock;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Series;

/** Data in age groups. They can be shown, split and tabulated, but have no rates at single ages. */
public final class GroupedBasis implements Basis {
  private final TabulatedBasis data;
  private final double[] widths;

  private GroupedBasis(TabulatedBasis data, double[] widths) {
    this.data = data;
    this.widths = widths;
  }

  /**
   * The data as groups, or as they are if all turn out to be single ages.
   *
   * @param data each group's numbers, in the cell of its first age
   * @param widths in that cell, how many ages the group has; infinite if it is open, and NaN in
   *     other cells
   */
  public static Basis of(TabulatedBasis data, double[] widths) {
    AgeYearDomain frame = data.frame();
    int last = frame.ages().last();
    int[] starts = IntStream.range(0, widths.length).filter(cell -> widths[cell] > 0).toArray();
    if (starts.length == 0
        || frame.ageOf(starts[0]) > frame.ages().first()
        || Arrays.stream(starts)
            .anyMatch(
                cell ->
                    Double.isFinite(widths[cell]) && frame.ageOf(cell) + widths[cell] - 1 > last)) {
      throw new UserError(
          "The ages " + frame.ages() + " cut through an age group.",
          "Choose whole groups, or load all ages and narrow them after split_ages(…).");
    }
    if (Arrays.stream(starts).allMatch(cell -> widths[cell] == 1 || frame.ageOf(cell) == last)) {
      boolean open = Arrays.stream(starts).anyMatch(cell -> Double.isInfinite(widths[cell]));
      return data.within(frame.with(frame.ages(), open, frame.years()));
    }
    return new GroupedBasis(data, widths);
  }

  public TabulatedBasis data() {
    return data;
  }

  /** The groups of one year, as a basis without years. */
  public Basis inYear(int year) {
    AgeYearDomain part = data.frame().narrow(null, new Range(year, year));
    return of(data.within(part).within(part.withoutYears()), part.take(data.frame(), widths));
  }

  public double width(int cell) {
    return widths[cell];
  }

  /** The cells of one year at which groups start, by age. */
  public int[] cells(int yearIndex) {
    return ages().stream()
        .map(age -> data.frame().cell(age, yearIndex))
        .filter(cell -> widths[cell] > 0)
        .toArray();
  }

  /** A group as a table writes it: "0", "1-4" or "110+". */
  public String label(int cell) {
    int age = data.frame().ageOf(cell);
    if (widths[cell] == 1) {
      return Integer.toString(age);
    }
    return Double.isInfinite(widths[cell]) ? age + "+" : age + "-" + (age + (int) widths[cell] - 1);
  }

  /** The ages at which a group starts in any year. */
  public int[] starts() {
    return IntStream.range(0, widths.length)
        .filter(cell -> widths[cell] > 0)
        .map(data.frame()::ageOf)
        .distinct()
        .toArray();
  }

  /** Numbers of the data by age, at only the ages where groups start. */
  public Numeric atStarts(Numeric cells) {
    int[] rows = Arrays.stream(starts()).map(age -> age - ages().first()).toArray();
    return cells instanceof Grid grid
        ? grid.select(rows, IntStream.range(0, grid.years().size()).toArray())
        : ((Series) cells).select(rows);
  }

  @Override
  public Range ages() {
    return data.ages();
  }

  @Override
  public @Nullable YearCoverage years() {
    return data.years();
  }

  @Override
  public @Nullable Sex sex() {
    return data.sex();
  }

  @Override
  public FractionalAgeAssumption withinYear() {
    return data.withinYear();
  }

  @Override
  public SquareStatus status(int age, int year) {
    throw unsplit();
  }

  @Override
  public PathRates rates(PathBlock block) {
    throw unsplit();
  }

  @Override
  public Basis closedAt(int age, int year, Monitor monitor) {
    throw unsplit();
  }

  private static UserError unsplit() {
    return new UserError(
        "These data are in age groups, and this needs single ages.",
        "Split them first, with split_ages(…).");
  }

  @Override
  public String description() {
    return data.description() + " in age groups";
  }
}
