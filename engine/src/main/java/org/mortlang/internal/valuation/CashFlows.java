package org.mortlang.internal.valuation;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/** The expected payments of some benefits by time. Their present values add up to the value. */
public record CashFlows(Benefits benefits) implements ValuationMeasure {
  @Override
  public Stream<PerPolicy> numbers() {
    return benefits.numbers();
  }

  @Override
  public String name() {
    return "cash flows";
  }

  @Override
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    benefits.units(policy, insured, sink);
  }

  @Override
  public Optional<PerPolicy> size() {
    return benefits.size();
  }
}
