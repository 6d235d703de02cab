package org.mortlang.internal.builtin;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.call.ArgumentType;
import org.mortlang.internal.call.Builtin;
import org.mortlang.internal.call.Call;
import org.mortlang.internal.call.Parameter;
import org.mortlang.internal.call.PerPolicyParameters;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.valuation.Benefits;
import org.mortlang.internal.valuation.CashFlows;
import org.mortlang.internal.valuation.Interest;
import org.mortlang.internal.valuation.PerPolicy;
import org.mortlang.internal.valuation.Portfolio;
import org.mortlang.internal.valuation.ValuationMeasure;

/** The verb `value`, and the chance of survival, which is valued like a contract. */
final class ValueVerb {
  private static final Parameter<ValuationMeasure> CONTRACT =
      Parameter.of(
          "contract",
          ArgumentType.of(ValuationMeasure.class, "a contract"),
          "Such as annuity(1000), insurance() or life_expectancy(), with its brackets.");
  private static final Parameter<Interest> INTEREST =
      Parameter.option(
          "interest",
          new ArgumentType<>("a rate above -100%, or a curve(…)", ValueVerb::interest),
          "The yearly effective rate, such as 3%; needed for money.");
  private static final Parameter<Boolean> TOTAL =
      Parameter.option("total", ArgumentType.TRUTH, "Whether to add up the policies.").or(false);

  static final Builtin VALUE =
      Builtin.of(
          "value",
          "The expected present value of a contract; on scenarios, a column with one value a path."
              + " Columns of ages or of a contract's numbers make a portfolio.",
          List.of(Kinds.NUMBER, Kinds.COLUMN, Kinds.SERIES, Kinds.GRID, Kinds.PATHS, Kinds.TABLE),
          ValueVerb::value,
          CONTRACT,
          PortfolioArguments.ON,
          PortfolioArguments.AGE,
          PortfolioArguments.SECOND_AGE,
          PortfolioArguments.YEAR,
          INTEREST,
          PortfolioArguments.MAX_AGE,
          RateFunctions.FRACTIONAL,
          PortfolioArguments.SELECTED_AT,
          PortfolioArguments.GROUP,
          TOTAL,
          PortfolioArguments.RELATIVE_RISK);

  private static final Parameter<PerPolicy> AGE = PortfolioArguments.AGE.positional();
  private static final Parameter<PerPolicy> TIME =
      PerPolicyParameters.years("t", "The years to be lived.").positional().required();
  private static final Parameter<PerPolicy> YEAR = PortfolioArguments.YEAR.positional();

  static final Builtin SURVIVAL =
      Builtin.of(
          "survival",
          "The chance of living t more years; age, time and year may be fractional.",
          List.of(Kinds.NUMBER, Kinds.COLUMN, Kinds.SERIES, Kinds.PATHS),
          ValueVerb::survival,
          PortfolioArguments.ON,
          AGE,
          TIME,
          YEAR,
          RateFunctions.FRACTIONAL,
          PortfolioArguments.SECOND_AGE,
          PortfolioArguments.SELECTED_AT,
          PortfolioArguments.GROUP,
          PortfolioArguments.RELATIVE_RISK);

  private ValueVerb() {}

  private static @Nullable Interest interest(Object value) {
    if (value instanceof Double rate && rate > -1) {
      return Interest.Flat.of(rate);
    }
    return value instanceof Interest curve ? curve : null;
  }

  private static Object value(Call call) {
    ValuationMeasure measure = call.get(CONTRACT);
    boolean total = call.get(TOTAL);
    Interest interest = measure.discounting(call.find(INTEREST), call.session());
    PortfolioArguments arguments =
        new PortfolioArguments(
            call, measure, interest, PortfolioArguments.AGE, PortfolioArguments.YEAR, !total);
    Portfolio portfolio = arguments.portfolio();
    if (measure instanceof CashFlows) {
      return portfolio.cashFlows(total);
    }
    if (total) {
      double[] totals = portfolio.total();
      return portfolio.paths() == 0 ? (Object) totals[0] : Column.of(Column.Kind.DRAWS, totals);
    }
    return arguments.each(
        measure.name(),
        "Add `total: true` for the sum on each path, or give the ages as a range such as 60..70.");
  }

  private static Object survival(Call call) {
    return new PortfolioArguments(
            call, Benefits.survival(call.get(TIME)), Interest.Flat.NONE, AGE, YEAR, false)
        .each("survival", "Let just one of age, t and year be a range.");
  }
}
