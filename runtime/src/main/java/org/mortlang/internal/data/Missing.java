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
}
