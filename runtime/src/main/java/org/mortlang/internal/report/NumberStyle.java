package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;

/**
 * How a column of numbers is shown: all with the same decimals, enough to tell them apart.
 *
 * @param decimals of the number as it is shown, so after scaling to a percentage or an exponent
 */
public record NumberStyle(Notation notation, int decimals) {
  private static final int MOST_DECIMALS = 8;

  /** The ways of writing a number. */
  public enum Notation {
    PLAIN,
    GROUPED,
    PERCENT,
    SCIENTIFIC
  }

  public static NumberStyle of(ReportTable.ReportColumn strip) {
    return of(numbers(strip.items()), strip.role());
  }

  static double[] numbers(ListValue items) {
    return items instanceof Column column
        ? column.present().toArray()
        : items.stream().filter(Double.class::isInstance).mapToDouble(Double.class::cast).toArray();
  }

  public static NumberStyle of(double[] values, ReportTable.NumberFormat role) {
    if (role == ReportTable.NumberFormat.RATIO) {
      return new NumberStyle(Notation.PERCENT, 1);
    }
    double scale = role == ReportTable.NumberFormat.PERCENT ? 100 : 1;
    double[] sizes =
        Arrays.stream(values)
            .map(value -> Math.abs(value * scale))
            .filter(size -> size > 0)
            .sorted()
            .toArray();
    if (sizes.length == 0) {
      return new NumberStyle(Notation.PLAIN, 0);
    }
    double largest = sizes[sizes.length - 1];
    if (largest >= 1e15 || largest < 1e-5) {
      return new NumberStyle(Notation.SCIENTIFIC, 3);
    }
    int wanted = wantedDecimals(sizes);
    int decimals = 0;
    while (decimals < Math.min(wanted, MOST_DECIMALS) && !isExact(sizes, decimals)) {
      decimals++;
    }
    return new NumberStyle(
        switch (role) {
          case LABEL -> Notation.PLAIN;
          case AMOUNT -> Notation.GROUPED;
          case PERCENT, RATIO -> Notation.PERCENT;
        },
        decimals);
  }

  /**
   * Enough decimals for five digits of the largest number. Rates also get three digits of all but
   * the smallest tenth of them, and amounts below a million get their cents.
   *
   * @param sizes above zero, and ascending
   */
  private static int wantedDecimals(double[] sizes) {
    double largest = sizes[sizes.length - 1];
    int forFiveDigits = 4 - magnitude(largest);
    if (largest < 10) {
      return Math.max(forFiveDigits, 2 - magnitude(sizes[sizes.length / 10]));
    }
    return Math.max(forFiveDigits, largest < 1e6 ? 2 : 0);
  }

  private static NumberStyle sixDigits(double value) {
    if (value == 0) {
      return new NumberStyle(Notation.GROUPED, 0);
    }
    return Math.abs(value) < 1e-3
        ? new NumberStyle(Notation.SCIENTIFIC, 5)
        : new NumberStyle(Notation.GROUPED, Math.max(0, 5 - magnitude(Math.abs(value))));
  }

  private static int magnitude(double size) {
    return (int) Math.floor(Math.log10(size));
  }

  private static boolean isExact(double[] sizes, int decimals) {
    double power = Math.pow(10, decimals);
    return Arrays.stream(sizes)
        .allMatch(size -> Math.abs(size * power - Math.rint(size * power)) <= 1e-12 * size * power);
  }

  /** This style, or scientific notation if this style would round the number to zero. */
  public NumberStyle showing(double value) {
    boolean vanishes =
        notation == Notation.GROUPED
            && value != 0
            && Math.abs(value) < 0.5 * Math.pow(10, -decimals);
    return vanishes ? new NumberStyle(Notation.SCIENTIFIC, 2) : this;
  }

  public String format(double value) {
    return switch (notation) {
      case PLAIN -> Numbers.fixed(value, decimals);
      case GROUPED -> Numbers.group(Numbers.fixed(value, decimals));
      case PERCENT -> Numbers.percent(value, decimals);
      case SCIENTIFIC -> Numbers.scientific(value, decimals);
    };
  }

  /** The style of each cell of a listing, by its column and its number. */
  public static List<DoubleFunction<NumberStyle>> forCells(ReportTable listing) {
    NumberStyle common =
        !listing.isHeat() && listing.style() != ReportTable.Style.ALIKE
            ? null
            : of(
                listing.strips().stream()
                    .skip(1)
                    .flatMapToDouble(strip -> Arrays.stream(numbers(strip.items())))
                    .toArray(),
                ReportTable.NumberFormat.AMOUNT);
    List<DoubleFunction<NumberStyle>> styles = new ArrayList<>();
    for (ReportTable.ReportColumn strip : listing.strips()) {
      if (listing.style() == ReportTable.Style.UNALIKE) {
        styles.add(NumberStyle::sixDigits);
      } else if (listing.style() == ReportTable.Style.FACTS) {
        styles.add(value -> of(new double[] {value}, strip.role()));
      } else {
        styles.add((common == null || styles.isEmpty() ? of(strip) : common)::showing);
      }
    }
    return styles;
  }
}
