package org.mortlang.internal.valuation;

import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.Quadrature;

/**
 * Goes through the payments of one cover, from a duration at which all its lives are alive.
 *
 * <p>With p(t) the chance that the status holds and v(t) the discount factor, an annuity is worth Σ
 * v(t)·p(t)/m over its m payments a year, or ∫ v·p dt if continuous. An insurance is worth Σ v(t +
 * 1/m)·(p(t) − p(t + 1/m)), or −∫ v dp if paid at once.
 */
final class CashFlowProjector {
  /** A perpetuity ends once the present value of a payment is below this. */
  static final double WORTHLESS = 1e-18;

  private final PaymentStream cover;
  private final PaymentProbability probability;
  private final Interest interest;
  private final double from;
  private final double base;
  private final double period;
  private final double periodDiscount;
  private final int rowsPerYear;
  private final Sink sink;

  /** Each path's chance that the guarantee has come into force. */
  private double[] certain = {};

  private double lastTime = Double.NaN;
  private double discount;
  private double lastWorth;
  private double index = 1;
  private double indexedUntil;

  /**
   * Takes a payment. Its present value on a path is the discounted amount, its worth, times that
   * path's chance.
   */
  interface Sink {
    void accept(double time, double worth, double[] chances);
  }

  private CashFlowProjector(
      PaymentStream cover,
      PaymentProbability probability,
      Interest interest,
      double from,
      int rowsPerYear,
      Sink sink) {
    this.cover = cover;
    this.probability = probability;
    this.interest = interest;
    this.from = from;
    this.rowsPerYear = rowsPerYear;
    this.base = from == 0 ? 1 : 1 / interest.discount(from);
    this.period = 1.0 / cover.perYear();
    this.periodDiscount = interest.discount(period);
    this.sink = sink;
  }

  /**
   * The probability starts at the duration {@code from}, to which the payments are also discounted.
   *
   * @param rowsPerYear continuous payments are cut at the ends of so many periods a year; if 0,
   *     each year of the cover comes whole, at its middle
   */
  static void walk(
      PaymentStream cover,
      PaymentProbability probability,
      Interest interest,
      double from,
      int rowsPerYear,
      Sink sink) {
    CashFlowProjector payments =
        new CashFlowProjector(cover, probability, interest, from, rowsPerYear, sink);
    if (cover.guaranteed() > 0) {
      payments.certain = payments.chances(Math.max(from, cover.deferred())).clone();
    }
    payments.periods();
    if (!Double.isFinite(payments.lastWorth)
        || (probability.faded() && payments.lastWorth * SurvivalProbability.NEGLIGIBLE > 1e-6)) {
      throw tooLarge(interest);
    }
  }

  /** The value, which must be finite. Adding zero turns −0 into 0. */
  static double finite(double value, Interest interest) {
    if (!Double.isFinite(value)) {
      throw tooLarge(interest);
    }
    return value + 0.0;
  }

  private static UserError tooLarge(Interest interest) {
    return new UserError(
        "At " + interest.description() + ", the value is too large to work out.",
        "Check the interest, the growth and the amount, or limit the contract with `term` or"
            + " `max_age`.");
  }

  private double[] chances(double time) {
    return probability.at(time - from);
  }

  private double worth(double amount, double time) {
    // Under one rate, a multiplication takes the discount from one period to the next.
    boolean onePeriodOn =
        Math.abs(time - lastTime - period) < 1e-12 && interest instanceof Interest.Flat;
    discount = onePeriodOn ? discount * periodDiscount : base * interest.discount(time);
    lastTime = time;
    lastWorth = amount * discount;
    return lastWorth;
  }

  private double index(double time) {
    if (time >= indexedUntil - LifeLine.MOMENT) {
      index = cover.index(time);
      indexedUntil = cover.nextIndexation(time);
    }
    return index;
  }

  private void periods() {
    int perYear = cover.perYear();
    double end = cover.deferred() + cover.term();
    double guarantee = cover.deferred() + cover.guaranteed();
    double amount = 0;
    int first = (int) Math.max(0, Math.floor((from - cover.deferred()) * perYear) - 1);
    double next = cover.deferred() + (double) first / perYear;
    for (int count = first, untilRise = 0; ; count++, untilRise--) {
      double start = next;
      next = cover.deferred() + (count + 1.0) / perYear;
      boolean guaranteed = start < guarantee - LifeLine.MOMENT && cover.guaranteed() > 0;
      if (start >= end - LifeLine.MOMENT
          || (!guaranteed && probability.gone())
          || (count > first + 1_000 && lastWorth < WORTHLESS && cover.schedule() == null)) {
        return;
      }
      if (untilRise == 0) {
        amount = cover.amount(count / perYear);
        untilRise = perYear - count % perYear;
      }
      switch (cover.event()) {
        case ADVANCE -> living(start, amount * period, guaranteed);
        case ARREARS -> {
          if (next <= end + LifeLine.MOMENT) {
            living(next, amount * period, next <= guarantee + LifeLine.MOMENT);
          }
        }
        case END -> dying(Math.max(from, start), Math.min(next, end), next, amount);
        case CONTINUOUS, IMMEDIATE ->
            throughout(Math.max(from, start), Math.min(next, end), amount, guarantee);
      }
    }
  }

  private void living(double time, double amount, boolean guaranteed) {
    if (time >= from - LifeLine.MOMENT) {
      sink.accept(time, worth(amount * index(time), time), guaranteed ? certain : chances(time));
    }
  }

  /**
   * The benefit for deaths in one period, as the two terms v·p(start) and −v·p(end). They
   * telescope, so a whole-life insurance at 0% is worth exactly its amount.
   */
  private void dying(double start, double end, double paid, double amount) {
    if (end > start + LifeLine.MOMENT) {
      double worth = worth(amount * index(paid), paid);
      sink.accept(paid, worth, chances(start));
      sink.accept(paid, -worth, chances(end));
    }
  }

  /** A year of continuous payment or cover, in pieces within which everything is smooth. */
  private void throughout(double start, double end, double level, double guarantee) {
    boolean free = interest.equals(Interest.Flat.NONE);
    for (double time = start, next; time < end - LifeLine.MOMENT; time = next) {
      next = Math.min(end, Math.min(interest.nextKink(time), cover.nextIndexation(time)));
      if (rowsPerYear > 0) {
        next =
            Math.min(next, (Math.floor((time + LifeLine.MOMENT) * rowsPerYear) + 1) / rowsPerYear);
      }
      double middle = rowsPerYear > 0 ? time : (start + end) / 2;
      double amount = level * index(time);
      if (time < guarantee - LifeLine.MOMENT) {
        next = Math.min(next, guarantee);
        sink.accept(
            middle, amount * base * Quadrature.adaptive(interest::discount, time, next), certain);
        continue;
      }
      double[] chances = chances(time);
      double worth = worth(amount, time);
      if (probability.gone()) {
        return;
      }
      next = Math.min(next, from + probability.stretchEnd());
      if (cover.event() == PaymentStream.Timing.CONTINUOUS) {
        sink.accept(
            middle,
            amount * base,
            probability.integral(
                free ? null : t -> interest.discount(from + t), time - from, next - from));
      } else {
        // By parts, −∫ v dp = −[v·p] − ∫ δ·v·p dt. This also counts deaths at a single moment.
        sink.accept(middle, worth, chances);
        if (!free) {
          sink.accept(
              middle,
              -amount * base,
              probability.integral(
                  t -> interest.force(from + t) * interest.discount(from + t),
                  time - from,
                  next - from));
        }
        sink.accept(middle, -worth(amount, next), chances(next));
      }
    }
  }
}
