package org.mortlang.internal.valuation;

import java.io.Serializable;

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
 */
public record PaymentStream(
    Timing event,
    double deferred,
    double term,
    int perYear,
    double growth,
    boolean ramp,
    double guaranteed)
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
    return new PaymentStream(event, deferred, term, perYear, 0, false, 0);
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
    if (ramp) {
      return year;
    }
    return growth == 0 ? 1 : Math.pow(1 + growth, year);
  }
}
