package org.mortlang.internal.kind;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.RecordValue;
import org.mortlang.internal.law.LawFit;
import org.mortlang.internal.report.FitReports;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.PageElement;
import org.mortlang.internal.report.StudyReports;

/** A fitted law, such as Makeham's. */
final class LawFitKind extends FitKind<LawFit> {
  LawFitKind() {
    super(LawFit.class);
  }

  @Override
  Page page(String name, LawFit fit, Monitor monitor) {
    Page page = plainPage(name, fit, monitor);
    Experience counts = fit.report().counts();
    List<PageElement> graduation =
        counts == null ? List.of() : StudyReports.graduation(counts, fit, monitor);
    if (graduation.isEmpty()) {
      return page;
    }
    // The graduation's charts show what the first two of these do, and more.
    List<PageElement> parts = new ArrayList<>(page.listings());
    parts.addAll(graduation);
    page.charts().stream().skip(2).forEach(parts::add);
    return new Page(name, page.subtitle(), List.copyOf(parts));
  }

  @Override
  Page plainPage(String name, LawFit fit, Monitor monitor) {
    return FitReports.law(name, fit);
  }

  @Override
  Map<String, Supplier<Object>> fields(LawFit fit) {
    Map<String, Supplier<Object>> fields = super.fields(fit);
    fields.put("objective", fit.report()::objective);
    fields.put("observed", fit.report()::observed);
    fields.put("fitted", fit.report()::fitted);
    fields.put("standard_errors", () -> standardErrors(fit));
    LawKind.addParameters(fit, fields);
    return fields;
  }

  private static RecordValue standardErrors(LawFit fit) {
    Map<String, Object> errors = new LinkedHashMap<>();
    for (String name : fit.fields().keySet()) {
      Double error = fit.report().errors().get(name);
      String place =
          "the standard error of `" + name + "`, which is fixed, on a bound or not determined";
      errors.put(name, error != null ? error : new Missing(place));
    }
    return new RecordValue(errors);
  }
}
