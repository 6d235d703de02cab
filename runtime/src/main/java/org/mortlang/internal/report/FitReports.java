package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.fitting.FittedBasis;
import org.mortlang.internal.fitting.GoodnessOfFit;
import org.mortlang.internal.forecast.TimeIndex;
import org.mortlang.internal.law.LawFit;
import org.mortlang.internal.model.ModelFit;
import org.mortlang.internal.report.ReportTable.ReportColumn;
import org.mortlang.internal.study.MultipleFit;

/** The tables and charts of fits. */
public final class FitReports {
  private FitReports() {}

  /** Adds the measures of fit to a fit's own facts. */
  private static Map<String, Object> facts(GoodnessOfFit goodness, Map<String, Object> facts) {
    facts.put("Observations", (double) goodness.nobs());
    facts.put("Parameters", (double) goodness.npar());
    GoodnessOfFit.LikelihoodSummary likelihood = goodness.likelihood();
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

  public static Page law(String name, LawFit fit) {
    LawFit.Summary report = fit.report();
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
            + reference(fit)
            + BasisReports.from(fit.origin()),
        withEffects(
            fit,
            ReportTable.facts("Fit", facts(fit.goodness(), facts)),
            new ReportTable(
                "Parameters",
                ReportTable.Style.UNALIKE,
                List.of(
                    new ReportColumn(
                        "parameter", ListValue.of(names), ReportTable.NumberFormat.LABEL),
                    ReportColumn.of("estimate", ListValue.of(List.copyOf(fit.fields().values()))),
                    ReportColumn.of(
                        "standard error",
                        Column.of(
                            names.stream()
                                .mapToDouble(
                                    field -> report.errors().getOrDefault(field, Double.NaN))
                                .toArray())))),
            ReportTable.of(
                "By age",
                ReportColumn.of(ages),
                ReportColumn.of("observed", report.observed().cells()),
                ReportColumn.of("fitted", report.fitted().cells()),
                ReportColumn.of(residuals.name(), residuals.cells())),
            new ChartSpec(
                List.of(
                    curve(ChartSpec.Mark.POINTS, report.observed()),
                    curve(ChartSpec.Mark.LINE, report.fitted())),
                "Observed and fitted rates",
                Labels.AGE,
                "mx",
                true),
            new ChartSpec(
                List.of(curve(ChartSpec.Mark.POINTS, residuals)),
                "Residuals",
                Labels.AGE,
                residuals.name(),
                false)));
  }

  public static Page multiple(String name, MultipleFit fit) {
    Series residuals = (Series) fit.goodness().residuals();
    return new Page(
        name,
        "A multiple of the hazard of %s, fitted by %s.%s%s"
            .formatted(
                fit.source().description(),
                fit.goodness().method(),
                reference(fit),
                BasisReports.from(fit.origin())),
        withEffects(
            fit,
            ReportTable.facts("Fit", facts(fit.goodness(), new LinkedHashMap<>())),
            new ReportTable(
                "Parameters",
                ReportTable.Style.UNALIKE,
                List.of(
                    new ReportColumn(
                        "parameter",
                        ListValue.of(List.of("ratio")),
                        ReportTable.NumberFormat.LABEL),
                    ReportColumn.of("estimate", Column.of(fit.ratio())),
                    ReportColumn.of("standard error", Column.of(fit.ratio() * fit.error())))),
            new ChartSpec(
                List.of(curve(ChartSpec.Mark.POINTS, residuals)),
                "Residuals",
                Labels.AGE,
                residuals.name(),
                false)));
  }

  private static String reference(FittedBasis fit) {
    RiskEffects effects = fit.effects();
    return effects == null ? "" : " Its rates are those of " + effects.reference() + ".";
  }

  /** The parts, with a table of any effects after the first two, and their chart at the end. */
  private static List<PageElement> withEffects(FittedBasis fit, PageElement... own) {
    List<PageElement> parts = new ArrayList<>(List.of(own));
    RiskEffects effects = fit.effects();
    if (effects != null) {
      List<PageElement> ratios = StudyReports.ratios("Effects", effects.table());
      parts.add(2, ratios.get(0));
      parts.addAll(ratios.subList(1, ratios.size()));
    }
    return List.copyOf(parts);
  }

  private static ChartSpec.Curve curve(ChartSpec.Mark mark, Series series) {
    return new ChartSpec.Curve(mark, series.name(), series.labels().values(), series.cells());
  }

  public static Page model(String name, ModelFit fit) {
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("Ages", fit.ages() + (fit.frame().isOpen() ? "+" : ""));
    facts.put("Years", fit.years().known().toString());
    if (!fit.choices().excluded().isEmpty()) {
      facts.put("Excluded", Words.runs(fit.choices().excluded()));
    }
    facts(fit.goodness(), facts);
    List<TimeIndex> indexes =
        Stream.concat(fit.ownPeriods().stream(), Stream.ofNullable(fit.cohort())).toList();
    for (TimeIndex index : indexes) {
      facts.put("Drift of " + index.series().name(), index.drift());
      facts.put("Sigma of " + index.series().name(), index.sigma());
    }
    List<Series> terms = new ArrayList<>(fit.ageTerms());
    indexes.forEach(index -> terms.add(fit.values(index)));
    ModelFit common = fit.common();
    if (common != null) {
      Stream.concat(common.ageTerms().stream(), Stream.of(common.values(common.periods().get(0))))
          .forEach(
              term -> terms.add(new Series("common " + term.name(), term.labels(), term.cells())));
    }
    List<PageElement> parts = new ArrayList<>(List.of(ReportTable.facts("Fit", facts)));
    terms.stream()
        .collect(
            Collectors.groupingBy(
                term -> term.labels().name(), LinkedHashMap::new, Collectors.toList()))
        .forEach(
            (side, alike) ->
                parts.add(
                    new ReportTable(
                        "By " + side,
                        ReportTable.Style.TABLE,
                        Stream.concat(
                                Stream.of(
                                    new ReportColumn(
                                        side,
                                        alike.get(0).labels().values(),
                                        ReportTable.NumberFormat.LABEL)),
                                alike.stream()
                                    .map(term -> ReportColumn.of(term.name(), term.cells())))
                            .toList())));
    terms.forEach(
        term ->
            parts.add(
                ChartSpec.line(
                    term, Words.capitalised(term.name()) + ": " + meaning(fit, term), false)));
    Grid residuals = (Grid) fit.goodness().residuals();
    parts.add(
        ReportTable.of(
            Words.capitalised(residuals.name()) + " (age down, year across)",
            residuals,
            ReportTable.Style.HEAT));
    return new Page(
        name,
        "%s by %s: %s = %s. The forecast takes kappa as %s%s.%s"
            .formatted(
                Words.capitalised(fit.description()),
                fit.goodness().method(),
                fit.choices().family() == Family.POISSON ? "ln m" : "logit q",
                fit.model().formula(),
                indexes.get(0).order(),
                fit.cohort() == null ? "" : ", and gamma as " + fit.choices().cohortIndex(),
                BasisReports.from(fit.origin())),
        List.copyOf(parts));
  }

  private static String meaning(ModelFit fit, Series term) {
    return switch (term.name().replace("common ", "")) {
      case "alpha" -> "the level at each age";
      case "beta" ->
          fit.model().hasTrend()
              ? "the yearly change at each age"
              : "how strongly each age follows the index";
      case "kappa2" -> "the slope across the ages";
      case "kappa3" -> "the bend across the ages";
      case "gamma" -> "the effect of the year of birth";
      default -> "the index of mortality over time";
    };
  }
}
