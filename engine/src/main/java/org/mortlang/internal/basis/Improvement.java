package org.mortlang.internal.basis;

import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Numeric;

/** Yearly rates of improvement in q: one for all, by age, or by age and year. */
public final class Improvement implements Serializable {
  /** What a series or a grid of such rates is called, by which a written one is known again. */
  static final String NAME = "improvement";

  /** No people has improved this fast for long, so such a rate is probably in percent. */
  private static final double SUSPECT = 0.2;

  private final @Nullable AgeYearDomain frame;
  private final double[] rates;
  private final Monitor monitor;

  private Improvement(@Nullable AgeYearDomain frame, double[] rates, Monitor monitor) {
    this.frame = frame;
    this.rates = rates;
    this.monitor = monitor;
    requirePlausible(rates, monitor);
  }

  /** Refuses rates of 100% or more, and warns of those that are probably in percent. */
  static void requirePlausible(double[] rates, Monitor monitor) {
    double most =
        Arrays.stream(rates).filter(rate -> !Double.isNaN(rate)).map(Math::abs).max().orElse(0);
    if (most >= 1) {
      throw new UserError(
          "An improvement of " + Numbers.percent(most) + " a year is impossible.",
          "Write rates such as 1.5%, or load a scale in percent with `per: 100`.");
    }
    if (most > SUSPECT) {
      monitor.warn(
          "The improvement reaches "
              + Numbers.percent(most)
              + " a year; if the rates are in percent, divide them by 100.");
    }
  }

  public static Improvement of(double rate, Monitor monitor) {
    return new Improvement(null, new double[] {rate}, monitor);
  }

  /** From a series by age or a grid. */
  public static Improvement of(Numeric rates, Monitor monitor) {
    AgeYearDomain frame = AgeYearDomain.around(rates);
    return new Improvement(frame, frame.cells(rates), monitor);
  }

  /** The years that have rates of their own, or null if all are alike. */
  @Nullable Range years() {
    return frame != null && frame.hasYears() ? frame.yearRange() : null;
  }

  /**
   * The product of 1 − i(x, t) over the years t after the first up to the second, which multiplies
   * q. Going back in time, it is the reciprocal.
   */
  double factor(int age, int from, int to) {
    Range years = years();
    int first = Math.min(from, to) + 1;
    int last = Math.max(from, to);
    int own = years == null ? first - 1 : Math.max(first - 1, Math.min(last, years.last()));
    double factor =
        own == last ? 1 : Math.pow(1 - rate(age, years == null ? 0 : years.last()), last - own);
    for (int year = first; year <= own; year++) {
      factor *= 1 - rate(age, year);
    }
    return to >= from ? factor : 1 / factor;
  }

  private double rate(int age, int year) {
    if (frame == null) {
      return rates[0];
    }
    Range ages = frame.ages();
    int nearest = Math.max(ages.first(), Math.min(ages.last(), age));
    if (age < nearest || (age > nearest && !frame.isOpen() && age <= KannistoClosure.USUAL_END)) {
      monitor.warn(
          "The improvement scale has ages %s, so ages %s them take the rates of age %s."
              .formatted(ages, age < nearest ? "below" : "above", nearest));
    }
    double rate =
        frame.yearIndex(year) < 0 ? Double.NaN : rates[frame.cell(nearest, frame.yearIndex(year))];
    if (Double.isNaN(rate)) {
      throw new UserError(
          "The improvement scale has no rate for age "
              + nearest
              + (frame.hasYears() ? " in " + year : "")
              + ".",
          "It needs one for every age, and for every year after `from`.");
    }
    return rate;
  }
}
