package org.mortlang.internal.kind;

import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.report.FitReports;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.study.MultipleFit;

/** A fitted multiple of a standard basis. */
final class MultipleFitKind extends FitKind<MultipleFit> {
  MultipleFitKind() {
    super(MultipleFit.class);
  }

  @Override
  Page page(String name, MultipleFit fit, Monitor monitor) {
    return FitReports.multiple(name, fit);
  }

  @Override
  void addTerms(MultipleFit fit, Map<String, Supplier<Object>> fields) {
    fields.put("ratio", fit::ratio);
    fields.put(
        "standard_errors", () -> new RecordValue(Map.of("ratio", fit.ratio() * fit.error())));
  }
}
