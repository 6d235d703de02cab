package org.mortlang.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.Goodness;
import org.mortlang.internal.law.LawFit;
import org.mortlang.internal.model.LeeCarterFit;
import org.mortlang.internal.report.Listing.Strip;

/** The natural tables and charts of fits. */
final class FitReports {
  private FitReports() {}

  /** The facts that every fit has, after those that are its own. */
  private static Map<String, Object> facts(Goodness goodness, Map<String, Object> facts) {
    facts.put("Observations", (double) goodness.nobs());
    facts.put("Parameters", (double) goodness.npar());
    Goodness.Likelihood likelihood = goodness.likelihood();
    if (likelihood != null) {
      facts.put("Log-likelihood", likelihood.loglik());
      if (!Double.isNaN(likelihood.deviance())) {
        facts.put("Deviance", likelihood.deviance());
      }
      facts.put("AIC", goodness.aic());
      facts.put("BIC", goodness.bic());
    }
    facts.put("Converged", goodness.converged() ? "yes" : "NO");
    return facts;
  }

  static Page law(String name, LawFit fit) {
    LawFit.Report report = fit.report();
    Series residuals = (Series) fit.goodness().residuals();
    Labels ages = residuals.labels();
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("Ages", ages.text(0) + " to " + ages.text(ages.size() - 1));
    facts.put("Objective", report.objective());
    List<String> names = List.copyOf(fit.fields().keySet());
    return new Page(
        name,
        Words.capitalised(fit.law().title())
            + ", "
            + fit.law().formula()
            + ", fitted by "
            + fit.goodness().method()
            + "."
            + (report.notional() && fit.goodness().likelihood() != null
                ? " The likelihood and the standard errors count the table's l as real lives."
                : "")
            + BasisReports.from(fit.origin()),
        List.of(
            Listing.facts("Fit", facts(fit.goodness(), facts)),
            new Listing(
                "Parameters",
                Listing.Style.UNALIKE,
                List.of(
                    new Strip("parameter", Items.of(names), Listing.Role.LABEL),
                    Strip.of("estimate", Items.of(List.copyOf(fit.fields().values()))),
                    Strip.of(
                        "standard error",
                        Column.of(
                            names.stream()
                                .mapToDouble(
                                    field -> report.errors().getOrDefault(field, Double.NaN))
                                .toArray())))),
            Listing.of(
                "By age",
                Strip.of(ages),
                Strip.of("observed", report.observed().cells()),
                Strip.of("fitted", report.fitted().cells()),
                Strip.of(residuals.name(), residuals.cells())),
            new Chart(
                List.of(
                    curve(Chart.Mark.POINTS, report.observed()),
                    curve(Chart.Mark.LINE, report.fitted())),
                "Observed and fitted rates",
                Labels.AGE,
                "mx",
                true),
            new Chart(
                List.of(curve(Chart.Mark.POINTS, residuals)),
                "Residuals",
                Labels.AGE,
                residuals.name(),
                false)));
  }

  private static Chart.Curve curve(Chart.Mark mark, Series series) {
    return new Chart.Curve(mark, series.name(), series.labels().values(), series.cells());
  }

  static Page model(String name, LeeCarterFit fit) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("Ages", fit.ages() + (fit.frame().isOpen() ? "+" : ""));
    facts.put("Years", fit.years().known().toString());
    facts(fit.goodness(), facts);
    facts.put("Drift of kappa", fit.walk().drift());
    facts.put("Sigma of kappa", fit.walk().sigma());
    return new Page(
        name,
        "A Lee-Carter fit by "
            + fit.goodness().method()
            + ": ln m = alpha(age) + beta(age) × kappa(year)."
            + BasisReports.from(fit.origin()),
        List.of(
            Listing.facts("Fit", facts),
            Listing.of(
                "By age",
                new Strip(Labels.AGE, fit.alpha().labels().values(), Listing.Role.LABEL),
                Strip.of("alpha", fit.alpha().cells()),
                Strip.of("beta", fit.beta().cells())),
            Listing.of(
                "By year", Strip.of(fit.kappa().labels()), Strip.of("kappa", fit.kappa().cells())),
            Chart.line(fit.alpha(), "α: the average of ln m at each age", false),
            Chart.line(fit.beta(), "β: how strongly each age follows the index", false),
            Chart.line(fit.kappa(), "κ: the index of mortality over time", false)));
  }
}
