package org.mortlang.internal.data;

import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Numbers;

/** Consecutive ranges of a number, named as in "under 5", "5 to under 10" and "10 and over". */
public final class Bands {
  private static final String NUMBER = "-?\\d{1,30}(?:\\.\\d{1,30})?(?:[eE][-+]?\\d{1,3})?";
  private static final Pattern NAME =
      Pattern.compile("under %s|(%1$s) (?:to under %1$s|and over)".formatted(NUMBER));

  private final double[] limits;
  private final String[] names;

  private Bands(double[] limits) {
    this.limits = limits;
    this.names = new String[limits.length + 1];
    names[0] = "under " + Numbers.exact(limits[0]);
    for (int i = 0; i < limits.length; i++) {
      names[i + 1] =
          Numbers.exact(limits[i])
              + (i + 1 < limits.length ? " to under " + Numbers.exact(limits[i + 1]) : " and over");
    }
  }

  /** The bands between these limits; a number on a limit belongs to the band above it. */
  public static Bands of(double... limits) {
    if (limits.length == 0
        || IntStream.range(1, limits.length).anyMatch(i -> limits[i] <= limits[i - 1])) {
      throw new ArgumentException(
          "limits",
          "The limits of bands must be one or more numbers that rise.",
          "List each once and in order, as in [5000, 15000].");
    }
    return new Bands(Arrays.stream(limits).map(limit -> limit + 0.0).toArray());
  }

  /** The position of a number's band, from 0. */
  public int indexOf(double number) {
    int found = Arrays.binarySearch(limits, number + 0.0);
    return found >= 0 ? found + 1 : -found - 1;
  }

  public String name(int index) {
    return names[index];
  }

  /** Each number's band; a missing cell stays missing. */
  public ListValue names(Column numbers) {
    return ListValue.of(
        numbers.size(),
        row -> numbers.isMissing(row) ? null : names[indexOf(numbers.get(row))],
        numbers.placesOrPositions());
  }

  /** Where the band of this name starts, or NaN if the text names no band. */
  static double start(String text) {
    Matcher band = text.contains("under ") || text.endsWith(" over") ? NAME.matcher(text) : null;
    if (band == null || !band.matches()) {
      return Double.NaN;
    }
    return band.group(1) == null ? Double.NEGATIVE_INFINITY : Double.parseDouble(band.group(1));
  }
}
