package org.mortlang.internal.basis;

import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;

/**
 * The data behind a basis that only picks a year or a cohort from them, or closes them.
 *
 * @param years gives the year in which each age is read
 */
public record SourceCells(TabulatedBasis data, IntUnaryOperator years) {

  /** For a basis without years; null if it alters its data in another way, or has none. */
  public static @Nullable SourceCells of(Basis basis) {
    return of(basis, age -> 0);
  }

  private static @Nullable SourceCells of(Basis basis, IntUnaryOperator years) {
    if (basis instanceof YearMappedBasis mapped) {
      return of(mapped.source(), age -> mapped.sourceYear(age, years.applyAsInt(age)));
    }
    if (basis instanceof KannistoClosure closure) {
      return of(closure.source(), years);
    }
    if (basis instanceof GroupedBasis grouped) {
      return of(grouped.data(), years);
    }
    return basis instanceof TabulatedBasis data ? new SourceCells(data, years) : null;
  }

  /** Some of the data's cells by age; NaN at an age that has none. */
  public IntToDoubleFunction byAge(double[] cells) {
    AgeYearDomain frame = data.frame();
    YearCoverage coverage = data.years();
    int latest = coverage != null && coverage.endless() ? coverage.known().last() : Limits.YEAR;
    return age -> {
      int year = frame.yearIndex(Math.min(years.applyAsInt(age), latest));
      return year >= 0 && frame.ages().contains(age) ? cells[frame.cell(age, year)] : Double.NaN;
    };
  }

  /** A column of a life table by age; NaN throughout if the data lack it. */
  public IntToDoubleFunction byAge(LifeColumn column) {
    return data instanceof RateTable table && table.columns().contains(column)
        ? byAge(table.column(column))
        : age -> Double.NaN;
  }
}
