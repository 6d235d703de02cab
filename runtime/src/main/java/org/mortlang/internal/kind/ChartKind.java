package org.mortlang.internal.kind;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.report.ChartSpec;
import org.mortlang.internal.report.Page;

/** A line, scatter, bar, histogram or fan chart. `+` lays one over another. */
final class ChartKind extends ValueKind<ChartSpec> {
  ChartKind() {
    super("chart", ChartSpec.class);
  }

  @Override
  String inline(ChartSpec chart) {
    return phrase(chart);
  }

  @Override
  Page page(String name, ChartSpec chart, Monitor monitor) {
    return Page.of(name, chart.titledIfNot(name));
  }

  @Override
  void print(ChartSpec chart, Printer printer, Monitor monitor) {
    String title = chart.title().isEmpty() ? "" : ", " + Words.quote(chart.title());
    printer.line("A chart" + title + "; write it to an .xlsx file to see it.");
  }

  @Override
  @Nullable Object binary(String operator, Object left, Object right) {
    // A contract words its own refusal, on whichever side it stands.
    if (!operator.equals("+") || Kinds.CONTRACT.holds(right)) {
      return null;
    }
    if (left instanceof ChartSpec under && right instanceof ChartSpec over) {
      return under.overlay(over);
    }
    throw new UserError(
        "Only line, scatter, bar, histogram and fan charts can be overlaid.",
        "To show things side by side, put them in a list.");
  }
}
