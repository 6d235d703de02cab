package org.mortlang.internal.data;

import org.mortlang.internal.core.MortException;

/**
 * A cell without data.
 *
 * @param place where it is, such as "age 65 in 1915"
 */
public record Missing(String place) {
  /** The error for using this cell as a number. */
  public MortException error() {
    return new MortException(
        "There is no data for " + place + ", so it cannot be used as a number.",
        "Keep to cells that have data; is_missing(x) tells which do not.");
  }

  /** A number from outside as a value: NaN is missing, and an infinite one is an error. */
  public static Object unlessFinite(double number, String name) {
    if (Double.isInfinite(number)) {
      throw new MortException(
          "`" + name + "` is infinite.", "Mort works with finite numbers only.");
    }
    return Double.isNaN(number) ? new Missing("`" + name + "`") : (Object) number;
  }

  /** The value, which must not be missing. */
  public static Object refused(Object value) {
    if (value instanceof Missing missing) {
      throw new MortException(
          missing.place + " gave no value.", "A function must not give null or NaN.");
    }
    return value;
  }
}
