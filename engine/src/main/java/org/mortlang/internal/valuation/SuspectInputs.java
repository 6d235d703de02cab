package org.mortlang.internal.valuation;

import java.util.Set;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;

/** Warnings about inputs that are valid, but probably not what was meant. */
final class SuspectInputs {
  private static final double SUSPECT_RATE = 0.5;

  /** The figures of a contract that someone may want to vary from year to year. */
  private static final Set<String> PAID_BY_YEAR =
      Set.of("amount", "growth", "step", "factor", "yearly", "of_premium");

  private SuspectInputs() {}

  /** A yearly rate above 50% is probably a percentage without its sign. */
  static void warnIfPercent(String what, double rate, Monitor monitor) {
    if (rate > SUSPECT_RATE + 1e-12) {
      monitor.warn(
          "%s of %s means %s a year; for %s%% write the percent sign."
              .formatted(what, Numbers.plain(rate), Numbers.percent(rate), Numbers.plain(rate)));
    }
  }

  /** On one life, a series of amounts is probably meant by year of payment, and not by policy. */
  static void warnOfSeries(ValuationMeasure measure, Monitor monitor) {
    // With a list of terms or deferments too, it is the right way to write payments that vary.
    if (measure
        .numbers()
        .anyMatch(figure -> figure.listed() && !PAID_BY_YEAR.contains(figure.name()))) {
      return;
    }
    measure
        .numbers()
        .filter(figure -> figure.labelled() && figure.numbers().size() > 1)
        .forEach(
            figure ->
                monitor.warn(
                    "The series given as `%s` makes %s policies on one life, not a figure for each year; for payments that vary, value pure_endowment(amounts, term: 0..%s) with `total: true`."
                        .formatted(
                            figure.name(), figure.numbers().size(), figure.numbers().size() - 1)));
  }
}
