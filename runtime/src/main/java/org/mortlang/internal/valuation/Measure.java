package org.mortlang.internal.valuation;

import java.util.Objects;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.MortException;

/** What is to be worked out for a policy, as a weighted sum of claims. */
public sealed interface Measure {
  Contract contract();

  /** Every number that was given for it. */
  Stream<PerPolicy> numbers();

  /** What its results are called. */
  String name();

  /** A number that all its weights are proportional to, if it has one. */
  default @Nullable PerPolicy size() {
    Contract.Part part = contract().parts().get(0);
    boolean plain =
        this instanceof Value
            && contract().parts().size() == 1
            && !part.figures().containsKey(Contract.Figure.STEP);
    return plain ? part.figures().get(Contract.Figure.AMOUNT) : null;
  }

  void claims(int policy, Insured insured, ObjDoubleConsumer<Claim> sink);

  /**
   * The expected present value.
   *
   * @param itemised whether the cash flows behind it are wanted in its place
   */
  record Value(Contract contract, boolean itemised) implements Measure {
    @Override
    public Stream<PerPolicy> numbers() {
      return contract.numbers();
    }

    @Override
    public String name() {
      return itemised ? "cash flows" : contract.money() ? "present value" : "life expectancy";
    }

    @Override
    public void claims(int policy, Insured insured, ObjDoubleConsumer<Claim> sink) {
      for (Contract.Part part : contract.parts()) {
        part.covers(
            policy,
            (cover, amount) -> sink.accept(new Claim(insured, cover, null, Double.NaN), amount));
      }
    }
  }

  /**
   * The level yearly premium in advance, by the equivalence principle.
   *
   * @param term null for the contract's own
   * @param initial the expense at the start
   * @param yearly the expense at the start of each year in which premiums are due
   * @param share the part of each premium that goes on expenses
   */
  record Premium(
      Contract contract,
      @Nullable PerPolicy term,
      PerPolicy perYear,
      PerPolicy initial,
      PerPolicy yearly,
      PerPolicy share)
      implements Measure {
    @Override
    public Stream<PerPolicy> numbers() {
      return Stream.concat(
          contract.numbers(),
          Stream.of(term, perYear, initial, yearly, share).filter(Objects::nonNull));
    }

    @Override
    public String name() {
      return "premium";
    }

    @Override
    public void claims(int policy, Insured insured, ObjDoubleConsumer<Claim> sink) {
      outgo(
          policy,
          insured,
          Double.NaN,
          (claim, amount) -> sink.accept(claim, amount / (1 - share.get(policy))));
    }

    /** The benefits and the fixed expenses, each with the premiums that pay for it. */
    private void outgo(int policy, Insured insured, double at, ObjDoubleConsumer<Claim> sink) {
      double years =
          term != null
              ? term.get(policy)
              : contract.parts().stream()
                  .mapToDouble(part -> part.premiumTerm(policy))
                  .max()
                  .orElseThrow();
      if (years <= Diagonal.MOMENT) {
        throw new MortException(
            "There is no time in which to pay premiums.", "For a single premium, give `term: 1`.");
      }
      Cover premiums = Cover.level(Cover.Event.ADVANCE, 0, years, (int) perYear.get(policy));
      contract
          .parts()
          .forEach(
              part ->
                  part.covers(
                      policy,
                      (cover, amount) ->
                          sink.accept(new Claim(insured, cover, premiums, at), amount)));
      Insured payer = insured.payer();
      if (initial.get(policy) != 0) {
        sink.accept(new Claim(payer, Cover.once(0), premiums, at), initial.get(policy));
      }
      if (yearly.get(policy) != 0) {
        sink.accept(
            new Claim(payer, Cover.level(Cover.Event.ADVANCE, 0, years, 1), premiums, at),
            yearly.get(policy));
      }
    }
  }

  /** What is still to be paid out less what is still to come in, if all are alive at a duration. */
  record Reserve(Premium premium, PerPolicy at) implements Measure {
    @Override
    public Contract contract() {
      return premium.contract;
    }

    @Override
    public Stream<PerPolicy> numbers() {
      return Stream.concat(premium.numbers(), Stream.of(at));
    }

    @Override
    public String name() {
      return "reserve";
    }

    @Override
    public void claims(int policy, Insured insured, ObjDoubleConsumer<Claim> sink) {
      // Expenses that are a share of the premium cancel against their own loading.
      premium.outgo(policy, insured, at.get(policy), sink);
    }
  }
}
