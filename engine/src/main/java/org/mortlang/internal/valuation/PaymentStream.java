package org.mortlang.internal.valuation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The one description of cash flows that every contract reduces to: 1 a year, or 1 on death.
 *
 * @param deferred when it starts
 * @param term how long it then runs; infinite for the whole of life
 * @param perYear the periods in a year
 * @param growth the compound rise from each year to the next
 * @param ramp if so, it pays 0 in its first year, 1 in its second, and so on
 * @param guaranteed the years for which an annuity, once started, is paid whether or not anyone
 *     lives
 * @param indexation the rates by which the amount rises on each anniversary of the start of time
 * @param schedule if there is one, the amount in each year
 */
public record PaymentStream(
    Timing event,
    double deferred,
    double term,
    int perYear,
    double growth,
    boolean ramp,
    double guaranteed,
    Interest indexation,
    @Nullable Schedule schedule)
    implements Serializable {
  /** When it pays. */
  public enum Timing {
    /** While alive, at the start of each period. */
    ADVANCE,
    /** While alive, at the end of each period. */
    ARREARS,
    CONTINUOUS,
    /** At the end of the period of death. */
    END,
    /** At the moment of death. */
    IMMEDIATE;

    boolean isOnDeath() {
      return this == END || this == IMMEDIATE;
    }

    /** Whether it can pay at any moment, and so has no periods. */
    boolean isContinuous() {
      return this == CONTINUOUS || this == IMMEDIATE;
    }
  }

  public static PaymentStream level(Timing event, double deferred, double term, int perYear) {
    return new PaymentStream(event, deferred, term, perYear, 0, false, 0, Interest.Flat.NONE, null);
  }

  /** One payment at a time, if alive then. */
  public static PaymentStream once(double time) {
    return level(Timing.ADVANCE, time, 1, 1);
  }

  boolean isOnDeath() {
    return event.isOnDeath();
  }

  /** The amount in a year of the cover, counted from 0. */
  double amount(int year) {
    if (schedule != null) {
      return schedule.share(year);
    }
    if (ramp) {
      return year;
    }
    return growth == 0 ? 1 : Math.pow(1 + growth, year);
  }

  /** What indexation has made of 1 by a time: (1 + r)^k, after k anniversaries. */
  double index(double time) {
    return 1 / indexation.discount(Math.floor(time + LifeLine.MOMENT));
  }

  boolean isIndexed() {
    return !indexation.equals(Interest.Flat.NONE);
  }

  /** The next time at which the index rises. */
  double nextIndexation(double time) {
    return isIndexed() ? Math.floor(time + LifeLine.MOMENT) + 1 : Double.POSITIVE_INFINITY;
  }
}
