package org.mortlang.internal.data;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import org.mortlang.internal.core.RowErrors;
import org.mortlang.internal.core.UserError;

/** Ages and years with their fractions, from dates. */
public final class ExactTimes {
  private ExactTimes() {}

  /** Whole years, plus the share of the year since the last birthday. */
  public static double age(LocalDate born, LocalDate day) {
    if (born.isAfter(day)) {
      throw new UserError(
          "The birth on " + born + " comes after " + day + ".",
          "Give the dates of birth first, and check their years.");
    }
    return DateParser.years(born, day);
  }

  /** The date as a year, where 1 January 2008 is 2008. */
  public static double year(LocalDate day) {
    return DateParser.years(LocalDate.of(0, 1, 1), day);
  }

  /**
   * A time for each row of some lists of dates. It is missing where one of the dates is, and all
   * rows with bad dates are reported in one error.
   */
  public static Column ofRows(List<ListValue> dates, IntToDoubleFunction time) {
    ListValue first = dates.get(0);
    ListValue last = dates.get(dates.size() - 1);
    ListValue.requireSameSize(first.size(), last.size());
    int rows = first.size();
    RowErrors faults = new RowErrors(RowPlaces.rowsOf(dates), "dates");
    double[] times = new double[rows];
    for (int row = 0; row < rows; row++) {
      try {
        times[row] =
            DateParser.isBlank(first, row) || DateParser.isBlank(last, row)
                ? Double.NaN
                : time.applyAsDouble(row);
      } catch (DateParser.Ambiguous wholeColumn) {
        throw wholeColumn;
      } catch (UserError e) {
        faults.add(row, e.getMessage(), e.hint());
      }
    }
    faults.throwIfAny();
    if (Arrays.stream(times).noneMatch(Double::isNaN) && !first.isFromFile()) {
      return Column.of(times);
    }
    IntFunction<String> cells = row -> (DateParser.isBlank(last, row) ? last : first).place(row);
    return Column.of(times)
        .placed(first.isFromFile() ? new RowPlaces(cells, RowPlaces.rowsOf(dates)) : cells);
  }
}
