package org.mortlang.internal.kind;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.preparation.SmoothedBasis;
import org.mortlang.internal.report.BasisReports;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.PageElement;
import org.mortlang.internal.report.StudyReports;

/** Smoothed rates, with how strongly they were smoothed. */
final class SmoothedKind extends BasisKind<SmoothedBasis> {
  SmoothedKind() {
    super("basis", SmoothedBasis.class);
  }

  @Override
  Page page(String name, SmoothedBasis smoothed, Monitor monitor) {
    Page page = plainPage(name, smoothed, monitor);
    Experience counts = smoothed.counts();
    List<PageElement> graduation =
        counts == null ? List.of() : StudyReports.graduation(counts, smoothed, monitor);
    if (graduation.isEmpty()) {
      return page;
    }
    List<PageElement> parts =
        new ArrayList<>(smoothed.years() == null ? page.listings() : page.parts());
    parts.addAll(graduation);
    return new Page(name, page.subtitle(), List.copyOf(parts));
  }

  @Override
  Page plainPage(String name, SmoothedBasis smoothed, Monitor monitor) {
    return BasisReports.rates(name, smoothed);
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
