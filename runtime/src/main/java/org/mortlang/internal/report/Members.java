package org.mortlang.internal.report;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Grouped;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.Tabulated;
import org.mortlang.internal.basis.Years;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.fitting.Fit;
import org.mortlang.internal.forecast.Index;
import org.mortlang.internal.law.LawBasis;
import org.mortlang.internal.law.LawFit;
import org.mortlang.internal.model.ModelFit;
import org.mortlang.internal.preparation.Smoothed;

/** The fields of each kind of value, which are worked out when they are asked for. */
public final class Members {
  private Members() {}

  public static Map<String, Supplier<Object>> of(Object value) {
    Map<String, Supplier<Object>> members = new LinkedHashMap<>();
    if (value instanceof Fields fields) {
      fields.values().forEach((name, field) -> members.put(name, () -> field));
    } else if (value instanceof Table table) {
      Labels index = table.index();
      table
          .columns()
          .forEach(
              (name, items) ->
                  members.put(
                      name,
                      () ->
                          index != null && items instanceof Column column
                              ? new Series(name, index, column)
                              : items));
    } else if (value instanceof Series series) {
      members.put("labels", series.labels()::values);
      members.put("values", series::cells);
    } else if (value instanceof Grid grid) {
      members.put("ages", grid.ages()::values);
      members.put("years", grid.years()::values);
    } else if (value instanceof Paths paths) {
      members.put("labels", paths.labels()::values);
    } else if (value instanceof Grouped grouped) {
      of(grouped.data())
          .forEach(
              (name, member) ->
                  members.put(
                      name,
                      name.equals("years")
                          ? member
                          : () -> grouped.atStarts((Numeric) member.get())));
      members.put(
          "ages", () -> Column.of(Arrays.stream(grouped.starts()).asDoubleStream().toArray()));
      if (grouped.data() instanceof RateTable table) {
        // What a table lacks cannot be worked out as for single ages.
        Map.of("lives", LifeColumn.LIVES, "deaths", LifeColumn.DEATHS, "rates", LifeColumn.M)
            .forEach(
                (name, column) ->
                    members.computeIfPresent(
                        name, (key, member) -> table.columns().contains(column) ? member : null));
      }
    } else if (value instanceof Basis basis) {
      addBasis(basis, members);
    }
    return members;
  }

  private static void addBasis(Basis basis, Map<String, Supplier<Object>> members) {
    members.put("ages", () -> Column.range(basis.ages()));
    Years years = basis.years();
    if (years != null) {
      members.put(
          "years",
          () ->
              basis instanceof Tabulated data
                  ? data.frame().yearLabels().values()
                  : Column.range(years.known()));
    }
    if (basis instanceof Experience data) {
      members.put("deaths", () -> data.frame().shape("deaths", data.deaths()));
      members.put("exposure", () -> data.frame().shape("exposure", data.exposure()));
      members.put("rates", () -> data.frame().shape("mx", data.centralRates()));
    } else if (basis instanceof RateTable table) {
      members.put("lives", () -> table.frame().shape("lx", table.lives()));
      members.put("deaths", () -> table.frame().shape("dx", table.deaths()));
      members.put("rates", () -> table.frame().shape("mx", table.centralRates()));
    } else if (basis instanceof Smoothed smoothed) {
      members.put(
          "rates",
          () ->
              RateTable.sample(basis).frame().shape("mx", RateTable.sample(basis).centralRates()));
      members.put(
          "lambda",
          () ->
              smoothed.lambdas().size() == 1
                  ? smoothed.lambdas().get(0)
                  : Items.of(smoothed.lambdas()));
      members.put("edf", smoothed::edf);
    } else if (basis instanceof ModelFit fit) {
      Stream.concat(
              fit.ageTerms().stream(),
              Stream.concat(fit.ownPeriods().stream(), Stream.ofNullable(fit.cohort()))
                  .map(Index::series))
          .forEach(term -> members.put(term.name(), () -> term));
      if (fit.periods().size() == 1) {
        members.put("drift", fit.periods().get(0)::drift);
        members.put("sigma", fit.periods().get(0)::sigma);
      }
      Stream.ofNullable(fit.common()).forEach(common -> members.put("common", () -> common));
    }
    if (basis instanceof Fit fit) {
      addFit(fit, members);
    }
    if (basis instanceof LawBasis law) {
      law.fields().forEach((name, value) -> members.put(name, () -> value));
    }
  }

  private static void addFit(Fit fit, Map<String, Supplier<Object>> members) {
    members.put("loglik", () -> fit.goodness().requireLikelihood().loglik());
    if (!(fit instanceof LawFit)
        || fit.goodness().likelihood() == null
        || !Double.isNaN(fit.goodness().requireLikelihood().deviance())) {
      members.put("deviance", () -> fit.goodness().requireLikelihood().deviance());
    }
    members.put("aic", () -> fit.goodness().aic());
    members.put("bic", () -> fit.goodness().bic());
    members.put("npar", () -> (double) fit.goodness().npar());
    members.put("nobs", () -> (double) fit.goodness().nobs());
    members.put("converged", () -> fit.goodness().converged());
    members.put("residuals", () -> fit.goodness().residuals());
    if (fit instanceof LawFit law) {
      members.put("objective", law.report()::objective);
      members.put("observed", law.report()::observed);
      members.put("fitted", law.report()::fitted);
      Map<String, Object> errors = new LinkedHashMap<>();
      law.fields()
          .keySet()
          .forEach(
              name ->
                  errors.put(
                      name,
                      law.report().errors().containsKey(name)
                          ? law.report().errors().get(name)
                          : new Missing(
                              "the standard error of `"
                                  + name
                                  + "`, which is fixed, on a bound or not determined")));
      members.put("standard_errors", () -> new Fields(errors));
    }
  }
}
