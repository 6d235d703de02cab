package org.mortlang.internal.builtin;

import java.util.Map;
import java.util.Set;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Figures;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.call.Type;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.valuation.Contract;
import org.mortlang.internal.valuation.Cover;
import org.mortlang.internal.valuation.Interest;
import org.mortlang.internal.valuation.Measure;
import org.mortlang.internal.valuation.PerPolicy;
import org.mortlang.internal.valuation.Valuer;

/** The verb `value`, and the chance of survival, which is valued like a contract. */
final class Valuation {
  private static final double SUSPECT_RATE = 0.5;

  /** The figures of a contract that someone may want to vary from year to year. */
  private static final Set<String> PAID_BY_YEAR =
      Set.of("amount", "growth", "step", "factor", "yearly", "of_premium");

  private static final Parameter<Measure> CONTRACT =
      Parameter.of(
          "contract",
          new Type<>(
              "a contract",
              value ->
                  value instanceof Contract contract
                      ? new Measure.Value(contract, false)
                      : value instanceof Measure measure ? measure : null),
          "Such as annuity(1000), insurance() or life_expectancy(), with its brackets.");
  private static final Parameter<Interest> INTEREST =
      Parameter.option(
          "interest",
          new Type<>(
              "a rate above -100%, or a curve(…)",
              value ->
                  value instanceof Double rate && rate > -1
                      ? Interest.Flat.of(rate)
                      : value instanceof Interest curve ? curve : null),
          "The yearly effective rate, such as 3%; needed for money.");
  private static final Parameter<Boolean> TOTAL =
      Parameter.option("total", Type.TRUTH, "Whether to add up the policies.").or(false);

  static final Builtin VALUE =
      Builtin.of(
          "value",
          "The expected present value of a contract; on scenarios, a column with one value a path."
              + " Columns of ages or of a contract's numbers make a portfolio.",
          Valuation::value,
          CONTRACT,
          Portfolio.ON,
          Portfolio.AGE,
          Portfolio.SECOND_AGE,
          Portfolio.YEAR,
          INTEREST,
          Portfolio.MAX_AGE,
          Bases.FRACTIONAL,
          Portfolio.SELECTED_AT,
          Portfolio.GROUP,
          TOTAL);

  private static final Parameter<PerPolicy> AGE = Portfolio.AGE.positional();
  private static final Parameter<PerPolicy> TIME =
      Figures.years("t", "The years to be lived.").positional().required();
  private static final Parameter<PerPolicy> YEAR = Portfolio.YEAR.positional();

  static final Builtin SURVIVAL =
      Builtin.of(
          "survival",
          "The chance of living t more years; age, time and year may be fractional.",
          Valuation::survival,
          Portfolio.ON,
          AGE,
          TIME,
          YEAR,
          Bases.FRACTIONAL,
          Portfolio.SECOND_AGE,
          Portfolio.SELECTED_AT,
          Portfolio.GROUP);

  private Valuation() {}

  static void warnIfPercent(String what, double rate, Monitor monitor) {
    if (rate > SUSPECT_RATE + 1e-12) {
      monitor.warn(
          "%s of %s means %s a year; for %s%% write the percent sign."
              .formatted(what, Numbers.plain(rate), Numbers.percent(rate), Numbers.plain(rate)));
    }
  }

  private static Object value(Call call) {
    Measure measure = call.get(CONTRACT);
    boolean money = measure.contract().money();
    if (money && !call.has(INTEREST)) {
      throw call.error(
          INTEREST,
          "Money has to be discounted, so `interest` is needed.",
          "Add `interest: 3%`, or `interest: 0%` for no discounting.");
    }
    Interest interest = money ? call.get(INTEREST) : Interest.Flat.NONE;
    warnIfPercent("An interest", interest.highest(), call.session());
    Portfolio portfolio =
        new Portfolio(call, measure, Portfolio.AGE, Portfolio.YEAR, !call.get(TOTAL));
    if (portfolio.hasOneLife()) {
      warnOfSeries(measure, call.session());
    }
    Valuer valuer = new Valuer(portfolio.paths(), interest, call.session());
    if (measure instanceof Measure.Value value && value.itemised()) {
      if (portfolio.paths() > 0 || (portfolio.spread().all().length > 1 && !call.get(TOTAL))) {
        throw call.error(
            CONTRACT,
            "One table cannot hold the cash flows of "
                + (portfolio.paths() > 0 ? "every path." : "several policies apart."),
            portfolio.paths() > 0
                ? "Take them on the fit, which is the central forecast."
                : "Add `total: true` for their sum.");
      }
      return valuer.cashflows(portfolio.book(portfolio.spread().all()));
    }
    if (call.get(TOTAL)) {
      double[] totals = valuer.total(portfolio.book(portfolio.spread().all()));
      return portfolio.paths() == 0 ? (Object) totals[0] : Column.of(Column.Kind.DRAWS, totals);
    }
    return each(
        portfolio,
        measure.name(),
        valuer,
        "Add `total: true` for the sum on each path, or give the ages as a range such as 60..70.");
  }

  /** For one life, a series is likelier meant to go by year of payment than by policy. */
  private static void warnOfSeries(Measure measure, Monitor monitor) {
    // Terms or deferments that differ too are the way to write payments that vary.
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

  private static Object survival(Call call) {
    Contract alive =
        Contract.of(
            Contract.Kind.PURE_ENDOWMENT,
            Cover.Event.ADVANCE,
            Map.of(Contract.Figure.TERM, call.get(TIME)),
            false);
    Portfolio portfolio = new Portfolio(call, new Measure.Value(alive, false), AGE, YEAR, false);
    return each(
        portfolio,
        "survival",
        new Valuer(portfolio.paths(), Interest.Flat.NONE, call.session()),
        "Let just one of age, t and year be a range.");
  }

  private static Object each(Portfolio portfolio, String what, Valuer valuer, String hint) {
    Object result =
        portfolio
            .spread()
            .result(what, portfolio.paths(), cases -> valuer.each(portfolio.book(cases)), hint);
    if (result instanceof Paths paths && paths.isLazy()) {
      // Large paths are worked out later, but their errors and warnings belong here.
      valuer.rehearse(portfolio.book(portfolio.spread().all()));
    }
    return result;
  }
}
