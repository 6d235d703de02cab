package org.mortlang.internal.valuation;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.ToDoubleBiFunction;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;

/**
 * Adds up expected payments by time, into a table of time, expected, discount and present_value.
 */
final class CashFlowTable {
  private final Interest interest;
  private final NavigableMap<Double, Flow> rows = new TreeMap<>();
  private boolean continuous;

  private record Flow(double expected, double presentValue) {
    Flow plus(Flow other) {
      return new Flow(expected + other.expected, presentValue + other.presentValue);
    }

    boolean isZero() {
      return expected == 0 && presentValue == 0;
    }
  }

  CashFlowTable(Interest interest) {
    this.interest = interest;
  }

  void add(UnitValuation.UnitBenefit benefit, double weight, BlockValuer blockValuer) {
    continuous |= benefit.cover().event().isContinuous();
    Map<Double, Double> expected = blockValuer.byTime(benefit, Interest.Flat.NONE);
    blockValuer
        .byTime(benefit, interest)
        .forEach(
            (time, value) ->
                rows.merge(
                    time,
                    new Flow(weight * expected.getOrDefault(time, 0.0), weight * value),
                    Flow::plus));
  }

  /** The rows up to the last in which anything is paid. */
  Table table() {
    while (!rows.isEmpty() && rows.lastEntry().getValue().isZero()) {
      rows.pollLastEntry();
    }
    Map<String, ListValue> columns = new LinkedHashMap<>();
    columns.put("time", column((time, flow) -> time));
    columns.put("expected", column((time, flow) -> flow.expected));
    columns.put("discount", column(this::discount));
    columns.put("present_value", column((time, flow) -> flow.presentValue));
    return new Table(columns, null, "", Table.Content.CASH_FLOWS);
  }

  /** Continuous payments are spread over their row's year, so they have an average discount. */
  private double discount(double time, Flow flow) {
    return continuous && flow.expected != 0
        ? flow.presentValue / flow.expected
        : interest.discount(time);
  }

  private Column column(ToDoubleBiFunction<Double, Flow> figure) {
    return Column.of(
        rows.entrySet().stream()
            .mapToDouble(
                row ->
                    CashFlowProjector.finite(
                        figure.applyAsDouble(row.getKey(), row.getValue()), interest))
            .toArray());
  }
}
