package org.mortlang.internal.valuation;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.mortlang.internal.core.UserError;

/**
 * The level yearly premium in advance, by the equivalence principle: P = (benefits + fixed
 * expenses) / ((1 − share)·ä), where each is a present value.
 *
 * @param term for how long premiums are due; if empty, the benefits decide
 */
public record Premium(
    Benefits benefits, Optional<PerPolicy> term, PerPolicy perYear, Expenses expenses)
    implements Contract {
  /**
   * What the premiums have to pay for besides the benefits.
   *
   * @param initial the expense at the start
   * @param yearly the expense at the start of each year in which premiums are due
   * @param share the part of each premium that goes on expenses
   */
  public record Expenses(PerPolicy initial, PerPolicy yearly, PerPolicy share) {}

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
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    double kept = 1 - expenses.share.get(policy);
    outgo(policy, insured, (unit, amount) -> sink.accept(unit, amount / kept));
  }

  /** The benefits and the fixed expenses, each with the premiums that pay for it. */
  void outgo(int policy, Insured insured, ObjDoubleConsumer<UnitValuation.UnitPremium> sink) {
    double years = years(policy);
    PaymentStream premiums =
        PaymentStream.level(PaymentStream.Timing.ADVANCE, 0, years, (int) perYear.get(policy));
    benefits.covers(policy, (cover, amount) -> sink.accept(unit(insured, cover, premiums), amount));
    Insured payer = insured.payer();
    double initial = expenses.initial.get(policy);
    if (initial != 0) {
      sink.accept(unit(payer, PaymentStream.once(0), premiums), initial);
    }
    double yearly = expenses.yearly.get(policy);
    if (yearly != 0) {
      sink.accept(
          unit(payer, PaymentStream.level(PaymentStream.Timing.ADVANCE, 0, years, 1), premiums),
          yearly);
    }
  }

  private static UnitValuation.UnitPremium unit(
      Insured insured, PaymentStream cover, PaymentStream premiums) {
    return new UnitValuation.UnitPremium(new UnitValuation.UnitBenefit(insured, cover), premiums);
  }

  private double years(int policy) {
    double years =
        term.isPresent()
            ? term.get().get(policy)
            : benefits.parts().stream()
                .mapToDouble(part -> part.premiumTerm(policy))
                .max()
                .orElseThrow();
    if (years <= LifeLine.MOMENT) {
      throw new UserError(
          "There is no time in which to pay premiums.", "For a single premium, give `term: 1`.");
    }
    return years;
  }
}
