package org.mortlang.internal.valuation;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.WithinYear;

/**
 * Someone to be followed through a basis.
 *
 * @param age the exact age now
 * @param year the date now, 2008 being 1 January 2008; ignored by a basis without years
 * @param maxAge the age at which life is cut, or infinity
 * @param withinYear overrides the basis's own rule
 */
public record Life(double age, double year, double maxAge, @Nullable WithinYear withinYear) {
  public static Life of(double age, double year) {
    return new Life(age, year, Double.POSITIVE_INFINITY, null);
  }
}
