package org.mortlang.internal.basis;

import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;

/**
 * The calendar years of a basis.
 *
 * @param known the years that rest on data
 * @param endless whether the basis also has rates for every later year
 */
public record Years(Range known, boolean endless) {
  public void require(int year) {
    if (year < known.first()) {
      throw new MortException(
          "The basis starts in %s, but a rate for %s is needed.".formatted(known.first(), year),
          "Choose a year from " + known.first() + " on.");
    }
    if (year > known.last() && !endless) {
      throw new MortException(
          "The data end in %s, but a rate for %s is needed.".formatted(known.last(), year),
          "Forecast with `fit lee_carter to …`, keep the last rates with freeze(…), or take one"
              + " year's table with period(…, year).");
    }
  }
}
