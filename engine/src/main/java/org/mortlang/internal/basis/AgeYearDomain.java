package org.mortlang.internal.basis;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.statistics.Samples;

/** The ages, years and sex that tabulated data cover. Their cells are in the order of a grid. */
public final class AgeYearDomain implements Serializable {
  private final Range ages;
  private final boolean open;
  private final int[] years;
  private final boolean byBirth;
  private final @Nullable Sex sex;

  /**
   * Makes a frame.
   *
   * @param open whether the last age is an open group
   * @param years ascending, perhaps with gaps; empty for data without years
   */
  public AgeYearDomain(Range ages, boolean open, int... years) {
    this(ages, open, years, false, null);
  }

  private AgeYearDomain(Range ages, boolean open, int[] years, boolean byBirth, @Nullable Sex sex) {
    this.sex = sex;
    this.byBirth = byBirth && years.length > 0;
    this.ages = ages;
    this.open = open;
    this.years = years.clone();
  }

  /** The least frame that holds a series by age, or a grid. */
  public static AgeYearDomain around(Numeric numbers) {
    Labels ages = agesOf(numbers);
    int[] all = whole(ages, 0, Limits.AGE, "ages");
    return new AgeYearDomain(
        new Range(all[0], all[all.length - 1]),
        ages.isOpen(),
        numbers instanceof Grid grid ? whole(grid.years(), 1, Limits.YEAR, "years") : new int[0]);
  }

  private static Labels agesOf(Numeric numbers) {
    return numbers instanceof Grid grid ? grid.ages() : ((Series) numbers).labels();
  }

  private static int[] whole(Labels labels, int least, int most, String what) {
    double[] values = labels.values().numbers();
    if (values.length == 0
        || !Arrays.stream(values)
            .allMatch(value -> Numbers.isWhole(value) && value >= least && value <= most)) {
      throw new UserError(
          "The labels must be whole %s from %s to %s, but there are %s."
              .formatted(what, least, most, labels),
          "Label the numbers by age, as in series(60..62, […]).");
    }
    return Arrays.stream(values).mapToInt(value -> (int) value).sorted().toArray();
  }

  /** The numbers of a series or a grid within this frame, as its cells; NaN where it has none. */
  public double[] cells(Numeric numbers) {
    double[] cells = Samples.filled(size(), Double.NaN);
    for (int i = 0; i < numbers.cells().size(); i++) {
      int year =
          numbers instanceof Grid grid
              ? yearIndex((int) grid.years().values().get(i % width()))
              : 0;
      cells[cell((int) agesOf(numbers).values().get(i / width()), year)] = numbers.cells().get(i);
    }
    return cells;
  }

  public Range ages() {
    return ages;
  }

  public boolean isOpen() {
    return open;
  }

  public boolean hasYears() {
    return years.length > 0;
  }

  /**
   * Whether the data go by year of birth. The cell of an age and a year then belongs to those born
   * in that year less that age, from one birthday to the next.
   */
  public boolean isByBirth() {
    return byBirth;
  }

  /** The same cells, as those of data by year of birth. */
  public AgeYearDomain byBirth() {
    return new AgeYearDomain(ages, open, years, true, sex);
  }

  /** Null if it is not known. */
  public @Nullable Sex sex() {
    return sex;
  }

  public AgeYearDomain withSex(@Nullable Sex other) {
    return new AgeYearDomain(ages, open, years, byBirth, other);
  }

  /** A frame of other cells, which keeps the sex, and goes by year of birth if this one does. */
  public AgeYearDomain with(Range otherAges, boolean otherOpen, int... otherYears) {
    return new AgeYearDomain(otherAges, otherOpen, otherYears, byBirth, sex);
  }

  public int[] years() {
    return years.clone();
  }

  public Range yearRange() {
    return new Range(years[0], years[years.length - 1]);
  }

  /** The number of cells an age has. */
  public int width() {
    return Math.max(1, years.length);
  }

  public int size() {
    return ages.size() * width();
  }

  /** The position of a year among the years, or a negative number if it has no data. */
  public int yearIndex(int year) {
    return hasYears() ? Arrays.binarySearch(years, year) : 0;
  }

  public int cell(int age, int yearIndex) {
    return (age - ages.first()) * width() + yearIndex;
  }

  /** How many columns the data have: one a calendar year, or one a year of birth. */
  int columns() {
    return byBirth ? yearRange().size() + ages.size() - 1 : width();
  }

  /** The column that holds an age in a year, or a negative number if none does. */
  int column(int age, int year) {
    if (!byBirth) {
      return yearIndex(year);
    }
    int column = year - age - firstBorn();
    return column < columns() ? column : -1;
  }

  /** The number that a column has at an age; NaN if its generation has no cell there. */
  double inColumn(double[] cells, int age, int column) {
    int cell = cellInColumn(age, column);
    return cell < 0 ? Double.NaN : cells[cell];
  }

  int cellInColumn(int age, int column) {
    int yearIndex = byBirth ? yearIndex(firstBorn() + column + age) : column;
    return yearIndex < 0 ? -1 : cell(age, yearIndex);
  }

  private int firstBorn() {
    return years[0] - ages.last();
  }

  public int ageOf(int cell) {
    return ages.first() + cell / width();
  }

  /** The year of a cell, or 0 if there are no years. */
  public int yearOf(int cell) {
    return hasYears() ? years[cell % width()] : 0;
  }

  public String place(int cell) {
    return "age " + ageOf(cell) + (hasYears() ? " in " + yearOf(cell) : "");
  }

  public Labels ageLabels() {
    return new Labels(Labels.AGE, Column.range(ages), open);
  }

  public Labels yearLabels() {
    return Labels.of(Labels.YEAR, Column.of(Column.Kind.RANGE, years.length, i -> years[i]));
  }

  /** The cells as a grid, or as a series by age if there are no years. */
  public Numeric shape(String name, double[] cells) {
    return hasYears()
        ? new Grid(name, ageLabels(), yearLabels(), Column.of(cells))
        : new Series(name, ageLabels(), Column.of(cells));
  }

  /** The part of this frame within the given ages and years, which must lie inside it. */
  public AgeYearDomain narrow(@Nullable Range someAges, @Nullable Range someYears) {
    if (someAges != null && !(ages.contains(someAges.first()) && ages.contains(someAges.last()))) {
      throw new UserError(
          "The data have %s, not all of %s.".formatted(ageLabels(), someAges),
          "Choose ages within " + ages.literal() + ".");
    }
    int[] kept = years;
    if (someYears != null) {
      if (!hasYears()) {
        throw new UserError("The data have no years to choose from.", "Leave out the years.");
      }
      kept = Arrays.stream(years).filter(someYears::contains).toArray();
      if (kept.length == 0
          || !yearRange().contains(someYears.first())
          || !yearRange().contains(someYears.last())) {
        throw new UserError(
            "The data have %s, not %s%s."
                .formatted(yearLabels(), someYears.size() > 1 ? "all of " : "", someYears),
            "Choose years within " + yearRange().literal() + " that have data.");
      }
    }
    Range keptAges = someAges == null ? ages : someAges;
    return with(keptAges, open && keptAges.last() == ages.last(), kept);
  }

  /** The same cells without their year; for a frame of one year. */
  public AgeYearDomain withoutYears() {
    return with(ages, open);
  }

  /** This frame's cells, out of those of another frame; NaN where that has none. */
  public double[] take(AgeYearDomain source, double[] cells) {
    double[] taken = new double[size()];
    int[] sources = hasYears() ? Arrays.stream(years).map(source::yearIndex).toArray() : new int[1];
    for (int age = ages.first(), cell = 0; age <= ages.last(); age++) {
      for (int yearIndex : sources) {
        taken[cell++] =
            yearIndex >= 0 && source.ages.contains(age)
                ? cells[source.cell(age, yearIndex)]
                : Double.NaN;
      }
    }
    return taken;
  }

  public void requireAge(int age) {
    if (age < ages.first()) {
      throw new UserError(
          "The basis starts at age %s, but a rate at age %s is needed."
              .formatted(ages.first(), age),
          "Choose an age from " + ages.first() + " on, or load and fit younger ages too.");
    }
  }

  @Override
  public String toString() {
    return ageLabels() + (hasYears() ? ", " + yearLabels() : "");
  }
}
