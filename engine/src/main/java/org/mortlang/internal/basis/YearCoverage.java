package org.mortlang.internal.basis;

import java.io.Serializable;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;

/**
 * The calendar years of a basis.
 *
 * @param known the years that rest on data
 * @param endless whether the basis also has rates for every later year
 * @param earliest the first year with rates, which an improvement scale puts before those known
 */
public record YearCoverage(Range known, boolean endless, int earliest) implements Serializable {
  public YearCoverage(Range known, boolean endless) {
    this(known, endless, known.first());
  }

  public void require(int year) {
    if (year < earliest) {
      throw new UserError(
          "The basis starts in %s, but a rate for %s is needed.".formatted(earliest, year),
          "Choose a year from " + earliest + " on.");
    }
    if (year > known.last() && !endless) {
      throw new UserError(
          "The data end in %s, but a rate for %s is needed.".formatted(known.last(), year),
          "Forecast with `fit lee_carter to …`, keep the last rates with freeze(…), or take one"
              + " year's table with period(…, year).");
    }
  }
}
