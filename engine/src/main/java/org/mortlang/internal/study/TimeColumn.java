package org.mortlang.internal.study;

import java.util.Collection;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.DateParser;
import org.mortlang.internal.data.ListValue;

/** A column of dates, years or ages, as numbers on one axis. */
final class TimeColumn {
  /** A spreadsheet counts days, so a number above any year is a date. */
  private static final double LAST_YEAR = 3_000;

  private final ListValue items;
  private final @Nullable DateParser dates;

  /**
   * Prepares to read.
   *
   * @param others the columns beside it, whose dates may show whether the day comes first
   */
  TimeColumn(ListValue items, Collection<ListValue> others, DateParser.@Nullable Order order) {
    this.items = items;
    this.dates = holdsDates(items) ? new DateParser(items, others, order) : null;
  }

  /** Its first cell decides, since a year such as 9999 may stand for "still there". */
  private static boolean holdsDates(ListValue items) {
    if (items instanceof Column numbers) {
      return numbers
          .present()
          .filter(number -> number != Limits.YEAR)
          .limit(1)
          .anyMatch(number -> number >= LAST_YEAR);
    }
    return true;
  }

  boolean isDated() {
    return dates != null;
  }

  /** A row's time, which for a date is the start of its day; NaN if it is missing. */
  double start(int row) {
    return time(row, 0);
  }

  /** The same, but the end of a date's day. */
  double end(int row) {
    return time(row, 1);
  }

  private double time(int row, int daysLater) {
    int at = items.size() == 1 ? 0 : row;
    if (dates == null) {
      return ((Column) items).get(at);
    }
    return DateParser.isBlank(items, at)
        ? Double.NaN
        : Anniversaries.timeOf(dates.get(at).plusDays(daysLater));
  }
}
