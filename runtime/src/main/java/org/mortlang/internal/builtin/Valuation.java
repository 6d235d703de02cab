package org.mortlang.internal.builtin;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.WithinYear;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.valuation.Contract;
import org.mortlang.internal.valuation.Life;
import org.mortlang.internal.valuation.Valuer;

/** Contracts, and the verb that values them. */
final class Valuation {
  private static final double SUSPECT_INTEREST = 0.5;
  private static final double FOR_LIFE = Double.POSITIVE_INFINITY;

  private static final Parameter<Double> AMOUNT =
      Parameter.of("amount", Type.NUMBER, "What is paid.").or(1.0);
  private static final Parameter<Double> TERM =
      Parameter.option(
          "term",
          Type.NOT_NEGATIVE.where("a whole number of years, 0 or more", Numbers::isWhole),
          "How long it runs, from the end of `deferred`; for life if not given.");
  private static final Parameter<Double> DEFERRED =
      Parameter.option("deferred", Type.NOT_NEGATIVE, "The years before it starts.").or(0.0);
  private static final Parameter<String> PAID =
      Parameter.option(
              "timing",
              Type.choice(List.of("advance", "arrears"), timing -> timing),
              "Whether it pays at the start or the end of each year.")
          .or("advance");
  private static final Parameter<String> CLAIMED =
      Parameter.option(
              "timing",
              Type.choice(List.of("end"), timing -> timing),
              "When in the year of death it pays.")
          .or("end");
  private static final Parameter<Boolean> CURTATE =
      Parameter.option("curtate", Type.TRUTH, "Whether only whole years count.").or(false);
  private static final Parameter<Double> WITHIN =
      Parameter.option("term", Type.NOT_NEGATIVE, "Counts only this many years ahead.");

  static final List<Builtin> CONTRACTS =
      List.of(
          Builtin.of(
              "annuity",
              "Pays the amount each year while the life is alive.",
              call ->
                  new Contract.Annuity(
                      call.get(AMOUNT),
                      call.getOr(TERM, FOR_LIFE),
                      call.get(DEFERRED),
                      call.get(PAID).equals("arrears")),
              AMOUNT,
              TERM,
              DEFERRED,
              PAID),
          Builtin.of(
              "insurance",
              "Pays the amount at the end of the year of death.",
              call ->
                  new Contract.Insurance(
                      call.get(AMOUNT), call.getOr(TERM, FOR_LIFE), call.get(DEFERRED)),
              AMOUNT,
              TERM,
              DEFERRED,
              CLAIMED),
          Builtin.of(
              "life_expectancy",
              "The years still to be lived; it needs no interest.",
              call -> new Contract.LifeExpectancy(call.get(CURTATE), call.getOr(WITHIN, FOR_LIFE)),
              CURTATE,
              WITHIN));

  private static final Parameter<Contract> CONTRACT =
      Parameter.of(
          "contract",
          Type.of(Contract.class, "a contract"),
          "Such as annuity(1000), insurance() or life_expectancy(), with its brackets.");
  private static final Parameter<Column> AGE =
      Parameter.option("age", Bases.AGES, "The exact age now; a range gives a series by age.")
          .required();
  private static final Parameter<Column> YEAR =
      Parameter.option(
          "year",
          Bases.DATES,
          "The date now, 2008 being 1 January 2008. Given exactly when the basis has years.");
  private static final Parameter<Double> INTEREST =
      Parameter.option(
          "interest",
          Type.NUMBER.where("a rate above -100%", rate -> rate > -1),
          "The yearly effective rate, such as 3%; needed for money.");
  private static final Parameter<Double> MAX_AGE =
      Parameter.option("max_age", Type.NOT_NEGATIVE, "Cuts life at this age.");
  private static final Parameter<Boolean> TOTAL =
      Parameter.option("total", Type.TRUTH, "Whether to add up the values at a column of ages.")
          .or(false);

  static final Builtin VALUE =
      Builtin.of(
          "value",
          "The expected present value of a contract; on scenarios, a column with one value a path.",
          Valuation::value,
          CONTRACT,
          Bases.BASIS,
          AGE,
          YEAR,
          INTEREST,
          MAX_AGE,
          Bases.FRACTIONAL,
          TOTAL);

  private Valuation() {}

  private static Object value(Call call) {
    Contract contract = call.get(CONTRACT);
    Basis basis = call.get(Bases.BASIS);
    if (contract.isMoney() && !call.has(INTEREST)) {
      throw call.error(
          INTEREST,
          "Money has to be discounted, so `interest` is needed.",
          "Add `interest: 3%`, or `interest: 0%` for no discounting.");
    }
    double interest = call.getOr(INTEREST, 0.0);
    if (interest > SUSPECT_INTEREST) {
      call.session()
          .warn(
              "An interest of %s means %s a year; for %s%% write the percent sign."
                  .formatted(
                      Numbers.plain(interest), Numbers.percent(interest), Numbers.plain(interest)));
    }
    double maxAge = call.getOr(MAX_AGE, FOR_LIFE);
    WithinYear rule = call.find(Bases.FRACTIONAL);
    Spread spread = new Spread(Bases.sides(call, basis, AGE, YEAR), !call.get(TOTAL));
    IntFunction<Valuer.Policy> policy =
        i ->
            new Valuer.Policy(
                contract,
                new Life(spread.get(Labels.AGE, i), spread.get(Labels.YEAR, i), maxAge, rule));
    Valuer valuer = new Valuer(basis, interest, call.session());
    if (call.get(TOTAL)) {
      double[] totals = valuer.total(Arrays.stream(spread.all()).mapToObj(policy).toList());
      return basis.paths() == 0 ? (Object) totals[0] : Column.of(Column.Kind.DRAWS, totals);
    }
    return each(
        spread,
        contract.isMoney() ? "present value" : "life expectancy",
        basis,
        valuer,
        policy,
        "Add `total: true` for the sum on each path, or give the ages as a range such as 60..70.");
  }

  static Object each(
      Spread spread,
      String what,
      Basis basis,
      Valuer valuer,
      IntFunction<Valuer.Policy> policy,
      String hint) {
    Object result =
        spread.result(
            what,
            basis.paths(),
            cases -> valuer.each(Arrays.stream(cases).mapToObj(policy).toList()),
            hint);
    if (result instanceof Paths paths && paths.isLazy()) {
      // Large paths are worked out later, but their errors and warnings belong here.
      valuer.rehearse(Arrays.stream(spread.all()).mapToObj(policy).toList());
    }
    return result;
  }
}
