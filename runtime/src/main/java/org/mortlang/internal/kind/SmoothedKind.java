package org.mortlang.internal.kind;

import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.preparation.SmoothedBasis;

/** Smoothed rates, with how strongly they were smoothed. */
final class SmoothedKind extends BasisKind<SmoothedBasis> {
  SmoothedKind() {
    super("basis", SmoothedBasis.class);
  }

  @Override
  Map<String, Supplier<Object>> fields(SmoothedBasis smoothed) {
    List<Double> lambdas = smoothed.lambdas();
    Map<String, Supplier<Object>> fields = super.fields(smoothed);
    fields.put("rates", () -> rates(RateTable.sample(smoothed)));
    fields.put("lambda", () -> lambdas.size() == 1 ? lambdas.get(0) : ListValue.of(lambdas));
    fields.put("edf", smoothed::edf);
    return fields;
  }

  private static Numeric rates(RateTable table) {
    return table.frame().shape("mx", table.centralRates());
  }
}
