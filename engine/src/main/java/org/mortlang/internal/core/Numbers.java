package org.mortlang.internal.core;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Locale;

/** Numbers as text, the same in every locale. Halves round away from zero, as in a spreadsheet. */
public final class Numbers {
  private static final int DIGITS = 10;

  private Numbers() {}

  /** Whole numbers in full, and others to ten significant digits. */
  public static String plain(double value) {
    return isWhole(value) ? Long.toString((long) value) : significant(value, DIGITS);
  }

  /** As {@link #plain}, with commas between the thousands. */
  public static String grouped(double value) {
    return group(plain(value));
  }

  /** The digits needed to read back the very same number. */
  public static String exact(double value) {
    return isWhole(value) ? plain(value) : significant(value, 17);
  }

  /** As {@link #plain}, but a number that only looks whole gets all its digits. */
  public static String unrounded(double value) {
    String plain = plain(value);
    return plain.matches("-?\\d+") ? exact(value) : plain;
  }

  public static String significant(double value, int digits) {
    if (!Double.isFinite(value)) {
      if (value > 0) {
        return "infinity";
      }
      return value < 0 ? "-infinity" : "no number";
    }
    return written(rounded(value, digits));
  }

  private static String written(BigDecimal value) {
    BigDecimal rounded = value.stripTrailingZeros();
    int exponent = exponent(rounded);
    return exponent < -7 || exponent >= 15
        ? rounded.scaleByPowerOfTen(-exponent).toPlainString() + "e" + exponent
        : rounded.toPlainString();
  }

  public static String fixed(double value, int decimals) {
    return round(BigDecimal.valueOf(value), decimals).toPlainString();
  }

  public static String percent(double value, int decimals) {
    return round(BigDecimal.valueOf(value).movePointRight(2), decimals).toPlainString() + "%";
  }

  /** A share as a percentage with the digits it needs, such as 99.5%. */
  public static String percent(double value) {
    return (Double.isFinite(value)
            ? written(rounded(value, DIGITS).scaleByPowerOfTen(2))
            : plain(value))
        + "%";
  }

  /** A rise or a fall, such as +1.5% or -12.0%. */
  public static String change(double share) {
    String percent = share > 1e6 ? significant(100 * share, 2) + "%" : percent(share, 1);
    return percent.startsWith("-") ? percent : "+" + percent;
  }

  public static String scientific(double value, int decimals) {
    BigDecimal rounded = rounded(value, decimals + 1);
    int exponent = exponent(rounded);
    return round(rounded.scaleByPowerOfTen(-exponent), decimals).toPlainString()
        + String.format(Locale.ROOT, "e%+03d", exponent);
  }

  /** Rounds the number as it is written, so that 2.675 gives 2.68. */
  public static double round(double value, int decimals) {
    return round(BigDecimal.valueOf(value), decimals).doubleValue();
  }

  private static BigDecimal round(BigDecimal value, int decimals) {
    return value.setScale(decimals, RoundingMode.HALF_UP);
  }

  /** Puts commas into the whole part of a number's text. */
  public static String group(String number) {
    int start = number.startsWith("-") ? 1 : 0;
    int end = start;
    while (end < number.length() && Character.isDigit(number.charAt(end))) {
      end++;
    }
    StringBuilder text = new StringBuilder(number);
    for (int at = end - 3; at > start; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }

  public static boolean isWhole(double value) {
    return value == Math.rint(value) && Math.abs(value) < 1e15;
  }

  private static BigDecimal rounded(double value, int digits) {
    return BigDecimal.valueOf(value).round(new MathContext(digits, RoundingMode.HALF_UP));
  }

  private static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }
}
