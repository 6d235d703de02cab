package org.mortlang.internal.valuation;

import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.Stream;

/**
 * The expected payments of some benefits by time, or of a policy with its premiums and expenses.
 * Their present values add up to the value.
 *
 * @param perYear the periods in a year into which they are summed; 0 for a row at each time
 */
public record CashFlows(Contract contract, int perYear) implements ValuationMeasure {
  /** What a payment is for. */
  public enum Heading {
    BENEFITS,
    EXPENSES,
    PREMIUMS
  }

  public CashFlows {
    if (contract instanceof Reserve) {
      throw new IllegalArgumentException("A reserve has no cash flows.");
    }
  }

  @Override
  public Benefits benefits() {
    return contract.benefits();
  }

  @Override
  public Stream<PerPolicy> numbers() {
    return contract.numbers();
  }

  @Override
  public String name() {
    return "cash flows";
  }

  @Override
  public void check(RiskModel model) {
    contract.check(model);
  }

  @Override
  public void units(int policy, Insured insured, ObjDoubleConsumer<UnitValuation> sink) {
    if (contract instanceof Premium premium) {
      premium.cashFlows(policy, insured, sink);
    } else {
      contract.units(
          policy,
          insured,
          (unit, amount) ->
              sink.accept(
                  new UnitValuation.UnitCashFlow(
                      Heading.BENEFITS, (UnitValuation.UnitBenefit) unit, null),
                  amount));
    }
  }

  @Override
  public Optional<PerPolicy> size() {
    return contract.size();
  }

  @Override
  public String description() {
    return "the cash flows of " + contract.description();
  }
}
