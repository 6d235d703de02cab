package org.mortlang.internal.valuation;

import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * The prospective reserve: the value of future benefits and expenses less that of future premiums,
 * if all lives are alive at a duration.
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
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    // Expenses that are a share of the premium cancel against their own loading.
    premium.outgo(
        policy,
        insured,
        (unit, amount) -> sink.accept(new UnitValuation.UnitReserve(unit, at.get(policy)), amount));
  }
}
