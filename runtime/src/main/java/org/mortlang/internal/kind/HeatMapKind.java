package org.mortlang.internal.kind;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.report.Listing;
import org.mortlang.internal.report.Page;

/** A grid with its cells coloured by value. */
final class HeatMapKind extends ValueKind<Listing> {
  HeatMapKind() {
    super("chart", Listing.class);
  }

  @Override
  String inline(Listing heatMap) {
    return phrase(heatMap);
  }

  @Override
  Page page(String name, Listing heatMap, Monitor monitor) {
    return Page.of(name, heatMap);
  }

  /** A script that adds to it gets the error that says which charts can be overlaid. */
  @Override
  @Nullable Object binary(String operator, Object left, Object right) {
    return Kinds.CHART.binary(operator, left, right);
  }
}
