package org.mortlang.internal.valuation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.mortlang.internal.core.UserError;

/**
 * The level yearly premium in advance, by the equivalence principle: P = (benefits + fixed
 * expenses) / ((1 − share)·ä), where each is a present value.
 *
 * @param term for how long premiums are due; if empty, the benefits decide
 * @param states the names of the states in which they are due; if empty, the starting state
 */
public record Premium(
    Benefits benefits,
    Optional<PerPolicy> term,
    PerPolicy perYear,
    Expenses expenses,
    List<String> states)
    implements Contract {
  /**
   * What the premiums have to pay for besides the benefits.
   *
   * @param initial the expense at the start
   * @param yearly the expense at the start of each year in which premiums are due
   * @param share the part of each premium that goes on expenses
   */
  public record Expenses(PerPolicy initial, PerPolicy yearly, PerPolicy share) {}

  /** A benefit or a fixed expense of a policy, with the premiums that pay for it. */
  record Outgo(
      CashFlows.Heading heading, Cover cover, Cover premiums, UnitValuation.UnitPremium unit) {}

  public Premium {
    if (!benefits.money()) {
      throw new IllegalArgumentException("Only benefits that pay money have a premium.");
    }
  }

  @Override
  public Stream<PerPolicy> numbers() {
    return Stream.concat(
        Stream.concat(benefits.numbers(), term.stream()),
        Stream.of(perYear, expenses.initial, expenses.yearly, expenses.share));
  }

  @Override
  public String name() {
    return "premium";
  }

  @Override
  public void check(RiskModel model) {
    benefits.check(model);
    model.premiumStates(states, 0);
  }

  @Override
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    double kept = 1 - expenses.share.get(policy);
    outgo(policy, insured, (outgo, amount) -> sink.accept(outgo.unit, amount / kept));
  }

  /** The units of the policy's cash flows, in which premiums count as negative. */
  void cashFlows(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    double share = expenses.share.get(policy);
    outgo(
        policy,
        insured,
        (outgo, amount) -> {
          UnitValuation.UnitPremium unit = outgo.unit;
          double gross = amount / (1 - share);
          sink.accept(new UnitValuation.UnitCashFlow(outgo.heading, unit.benefit(), null), amount);
          sink.accept(
              new UnitValuation.UnitCashFlow(CashFlows.Heading.PREMIUMS, unit.annuity(), unit),
              -gross);
          if (share != 0) {
            sink.accept(
                new UnitValuation.UnitCashFlow(CashFlows.Heading.EXPENSES, unit.annuity(), unit),
                share * gross);
          }
        });
  }

  /** Gives each part of the outgo with its amount. */
  void outgo(int policy, Insured insured, ObjDoubleConsumer<Outgo> sink) {
    double years = years(policy, insured);
    long due = insured.model().premiumStates(states, insured.state());
    Cover premiums =
        new Cover(
            PaymentStream.level(PaymentStream.Timing.ADVANCE, 0, years, (int) perYear.get(policy)),
            due);
    UnitValuation.UnitBenefit annuity = premiums.on(insured);
    if (annuity == null) {
      throw neverDue();
    }
    Function<CashFlows.Heading, ObjDoubleConsumer<Cover>> under =
        heading ->
            (cover, amount) ->
                sink.accept(
                    new Outgo(
                        heading,
                        cover,
                        premiums,
                        new UnitValuation.UnitPremium(requireNonNull(cover.on(insured)), annuity)),
                    amount);
    benefits.covers(policy, insured, under.apply(CashFlows.Heading.BENEFITS));
    ObjDoubleConsumer<Cover> costs = under.apply(CashFlows.Heading.EXPENSES);
    double initial = expenses.initial.get(policy);
    if (initial != 0) {
      costs.accept(
          new Cover(
              PaymentStream.once(0), insured.model().premiumStates(List.of(), insured.state())),
          initial);
    }
    double yearly = expenses.yearly.get(policy);
    if (yearly != 0) {
      costs.accept(
          new Cover(PaymentStream.level(PaymentStream.Timing.ADVANCE, 0, years, 1), due), yearly);
    }
  }

  static UserError neverDue() {
    return new UserError(
        "No premium would ever be due, since nobody is in its state when one falls.",
        "Check the premium's `while` and `term`, and the `state` that lives start in.");
  }

  private double years(int policy, Insured insured) {
    double years =
        term.isPresent()
            ? term.get().get(policy)
            : benefits.parts().stream()
                .filter(part -> part.canPay(insured))
                .mapToDouble(part -> part.premiumTerm(policy))
                .max()
                .orElse(1);
    if (years <= LifeLine.MOMENT) {
      throw new UserError(
          "There is no time in which to pay premiums.", "For a single premium, give `term: 1`.");
    }
    return years;
  }
}
