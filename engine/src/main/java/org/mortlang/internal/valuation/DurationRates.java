package org.mortlang.internal.valuation;

import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;

/** The chance of leaving in each year since selection. The last holds for ever. */
public final class DurationRates implements TransitionRates {
  /** When in its year an exit falls. */
  public enum Timing {
    SPREAD,
    /** Just before the anniversary, after that year's other exits. */
    END
  }

  private final double[] chances;
  private final Timing timing;

  private DurationRates(double[] chances, Timing timing) {
    this.chances = chances;
    this.timing = timing;
  }

  public static DurationRates of(Column rates, Timing timing) {
    double[] chances = rates.numbers();
    if (chances.length == 0) {
      throw new ArgumentException(
          "rates", "There are no rates.", "Give one for each year, as in by_duration([10%, 5%]).");
    }
    for (int year = 0; year < chances.length; year++) {
      if (chances[year] < 0 || chances[year] > 1) {
        throw new ArgumentException(
            "rates",
            "The rate of year %s is %s, but a chance lies from 0 to 1."
                .formatted(year + 1, Numbers.plain(chances[year])),
            "For a percentage, write the percent sign, as in 10%.");
      }
    }
    return new DurationRates(chances, timing);
  }

  /** −ln(1 − q) in a year, counted from 0. */
  double integratedHazard(int year) {
    return -Math.log1p(-chances[Math.min(year, chances.length - 1)]);
  }

  boolean fallsAtEnd() {
    return timing == Timing.END;
  }

  public String description() {
    return "rates by duration for "
        + Words.count(chances.length, "year")
        + (fallsAtEnd() ? ", each at its end" : "");
  }
}
