package org.mortlang.internal.kind;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ReportTable;

/** A grid with its cells coloured by value. */
final class HeatMapKind extends ValueKind<ReportTable> {
  HeatMapKind() {
    super("chart", ReportTable.class);
  }

  @Override
  String inline(ReportTable heatMap) {
    return phrase(heatMap);
  }

  @Override
  Page page(String name, ReportTable heatMap, Monitor monitor) {
    return Page.of(name, heatMap);
  }

  /** A script that adds to it gets the error that says which charts can be overlaid. */
  @Override
  @Nullable Object binary(String operator, Object left, Object right) {
    return Kinds.CHART.binary(operator, left, right);
  }
}
