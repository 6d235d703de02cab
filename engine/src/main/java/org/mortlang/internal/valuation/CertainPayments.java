package org.mortlang.internal.valuation;

import java.util.Arrays;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.numerics.Quadrature;

/**
 * The present value of what a cover pays once a life's fate is known.
 *
 * <p>Whoever leaves a state at the time of a payment still has it, as a life that is cut does. An
 * event that comes just before a date is therefore given a time {@link #JUST_BEFORE} it.
 */
final class CertainPayments {
  static final double JUST_BEFORE = 3 * LifeLine.MOMENT;

  private final PaymentStream cover;
  private final Interest interest;
  private final double horizon;
  private final int periods;
  private final double perYear;

  /** What is added to a time in periods to count the payments made, or the period reached. */
  private final double offset;

  /**
   * For an annuity, the value of the first k periods. For an insurance, that of a claim in period
   * k, counted from 1. It grows as far as it is needed.
   */
  private double[] values = {0};

  CertainPayments(PaymentStream cover, Interest interest) {
    this.cover = cover;
    this.interest = interest;
    this.horizon = horizon(cover, interest);
    this.perYear = cover.perYear();
    boolean arrears = cover.event() == PaymentStream.Timing.ARREARS;
    double length = horizon - cover.deferred();
    this.periods =
        (int)
            (arrears
                ? Math.floor((length + LifeLine.MOMENT) * perYear)
                : Math.ceil((length - LifeLine.MOMENT) * perYear));
    this.offset = (LifeLine.MOMENT - cover.deferred()) * perYear + (arrears ? 0 : 1);
  }

  /** The end of the cover, or a time from which its payments are worth nothing. */
  private static double horizon(PaymentStream cover, Interest interest) {
    if (Double.isFinite(cover.term())) {
      return cover.deferred() + cover.term();
    }
    int years = 1_000;
    while (years < Limits.LIFETIME_YEARS
        && cover.amount(years)
                * cover.index(cover.deferred() + years)
                * interest.discount(cover.deferred() + years)
            > CashFlowProjector.WORTHLESS) {
      years *= 2;
    }
    return cover.deferred() + Math.max(cover.guaranteed(), Math.min(years, Limits.LIFETIME_YEARS));
  }

  /** The time after which a life's fate makes no difference. */
  double horizon() {
    boolean lastInAdvance = cover.event() == PaymentStream.Timing.ADVANCE;
    return lastInAdvance ? start(Math.max(0, periods - 1)) : horizon;
  }

  /** The next time after this one at which it starts to matter whether a life has died. */
  double nextDate(double time) {
    if (time >= horizon() - LifeLine.MOMENT) {
      return Double.POSITIVE_INFINITY;
    }
    double period = Math.floor((time + LifeLine.MOMENT - cover.deferred()) * perYear) + 1;
    return Math.min(horizon(), start((int) Math.max(0, period)));
  }

  private double start(int period) {
    return cover.deferred() + period / perYear;
  }

  /** For an annuity, all that is paid to a life that is in its states from the start until then. */
  double until(double time) {
    double end = time;
    if (cover.guaranteed() > 0 && time >= cover.deferred() - LifeLine.MOMENT) {
      double guarantee = cover.deferred() + cover.guaranteed();
      end =
          Math.max(
              time,
              cover.event() == PaymentStream.Timing.ADVANCE ? guarantee - JUST_BEFORE : guarantee);
    }
    int count = Math.max(0, Math.min(periods, (int) (end * perYear + offset)));
    if (cover.event() != PaymentStream.Timing.CONTINUOUS || count == 0) {
      return value(count);
    }
    return value(count - 1) + flow(count - 1, Math.min(end, horizon));
  }

  /** For an insurance, what is paid for an event at this time. */
  double onEvent(double time) {
    if (time < cover.deferred() - LifeLine.MOMENT || time >= horizon - LifeLine.MOMENT) {
      return 0;
    }
    int period = Math.max(1, Math.min(periods, (int) (time * perYear + offset)));
    return cover.event() == PaymentStream.Timing.IMMEDIATE
        ? worth(period - 1, time)
        : value(period);
  }

  private double value(int count) {
    if (count >= values.length) {
      extend(Math.min(periods, Math.max(count, values.length + values.length / 2)));
    }
    return values[count];
  }

  private void extend(int last) {
    int known = values.length;
    values = Arrays.copyOf(values, last + 1);
    for (int count = known; count <= last; count++) {
      int period = count - 1;
      values[count] =
          switch (cover.event()) {
            case ADVANCE -> values[period] + worth(period, start(period)) / perYear;
            case ARREARS -> values[period] + worth(period, start(count)) / perYear;
            case CONTINUOUS -> values[period] + flow(period, Math.min(horizon, start(count)));
            case END, IMMEDIATE -> worth(period, start(count));
          };
    }
  }

  private double worth(int period, double time) {
    return cover.amount(period / cover.perYear()) * cover.index(time) * interest.discount(time);
  }

  /** The continuous payments of a year, up to a time in it. */
  private double flow(int year, double end) {
    double sum = 0;
    for (double time = start(year), next; time < end - LifeLine.MOMENT; time = next) {
      next = Math.min(end, Math.min(interest.nextKink(time), cover.nextIndexation(time)));
      sum += cover.index(time) * Quadrature.gentle(interest::discount, time, next);
    }
    return cover.amount(year) * sum;
  }
}
