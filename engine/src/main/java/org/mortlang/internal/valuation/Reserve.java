package org.mortlang.internal.valuation;

import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * The prospective reserve: the value of future benefits and expenses less that of future premiums,
 * at a duration at which the lives are in their given state. They took the policy out in the first
 * state.
 */
public record Reserve(Premium premium, PerPolicy at) implements Contract {
  @Override
  public Benefits benefits() {
    return premium.benefits();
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
  public void check(RiskModel model) {
    premium.check(model);
  }

  @Override
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    // Expenses that are a share of the premium cancel against their own loading.
    double duration = at.get(policy);
    Insured then = insured.after(duration);
    premium.outgo(
        policy,
        insured.atIssue(),
        (outgo, amount) ->
            sink.accept(
                new UnitValuation.UnitReserve(
                    outgo.unit(), duration, outgo.cover().on(then), outgo.premiums().on(then)),
                amount));
  }
}
