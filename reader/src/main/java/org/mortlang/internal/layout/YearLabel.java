package org.mortlang.internal.layout;

import java.util.List;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A year as a table writes it: "2019", "2031 (provisional)", or a span such as "2022/24". */
record YearLabel(int first, int last) {
  private static final String YEAR = "([12]\\d{3})";
  private static final String SPAN = YEAR + "(?: ?(?:[-–—/_~]|to|bis) ?(\\d{4}|\\d\\d))?";
  private static final Pattern ALONE =
      Pattern.compile(
          "(?:X|Y|Y_|YR)?" + SPAN + "(?:[.,]0+)? ?(?:[-+年년]|JJ00|[a-z]\\)?|\\([^()]*\\))?");
  private static final Pattern IN_TEXT =
      Pattern.compile("(?<![\\d/–-]|\\d[.,])(?=1[6-9]|2[0-2])" + SPAN + "(?![-/–.,]?\\d)");
  private static final Pattern MID_YEAR = Pattern.compile(YEAR + "[.,]50*");
  private static final Pattern DATE =
      Pattern.compile(YEAR + "-\\d\\d-\\d\\d|\\d\\d?[./]\\d\\d?[./]" + YEAR);

  /** The year that a whole cell states, if it does. */
  static @Nullable YearLabel parse(String cell) {
    Matcher label = ALONE.matcher(CellNumbers.withoutFootnote(cell));
    return label.matches() ? of(label) : null;
  }

  /** The same, or the year of a date or of 2019.5, for a cell that is known to hold a year. */
  static @Nullable YearLabel parseKey(String cell) {
    if (MID_YEAR.matcher(cell).matches()) {
      return parse(cell.substring(0, 4));
    }
    Matcher date = DATE.matcher(cell);
    if (!date.matches()) {
      return parse(cell);
    }
    int year = Integer.parseInt(date.group(date.group(1) == null ? 2 : 1));
    return new YearLabel(year, year);
  }

  /** The years that a text mentions. */
  static List<YearLabel> allIn(String text) {
    return IN_TEXT
        .matcher(text)
        .results()
        .map(YearLabel::of)
        .filter(Objects::nonNull)
        .distinct()
        .toList();
  }

  static @Nullable YearLabel onlyIn(String text) {
    List<YearLabel> all = allIn(text);
    return all.size() == 1 ? all.get(0) : null;
  }

  static String removeFrom(String text) {
    return IN_TEXT.matcher(text).replaceAll(" ");
  }

  private static @Nullable YearLabel of(MatchResult span) {
    int first = Integer.parseInt(span.group(1));
    if (span.group(2) == null) {
      return new YearLabel(first, first);
    }
    int last = Integer.parseInt(span.group(2));
    if (span.group(2).length() == 2) {
      last = first + Math.floorMod(last - first, 100);
    }
    // What is longer is a month, as in 2019-03, or the range of a whole series.
    return last > first && last - first <= 10 ? new YearLabel(first, last) : null;
  }

  /** The year by which it is chosen: its middle one, or the earlier of two. */
  int middle() {
    return (first + last) / 2;
  }

  boolean isSpan() {
    return last > first;
  }

  @Override
  public String toString() {
    return isSpan() ? first + "–" + last : Integer.toString(first);
  }
}
