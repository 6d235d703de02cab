package org.mortlang.internal.kind;

import java.util.Map;
import java.util.function.Supplier;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.fitting.FittedBasis;
import org.mortlang.internal.fitting.GoodnessOfFit;

/** A basis that was estimated from data, with the measures of how well it fits. */
class FitKind<T extends FittedBasis> extends BasisKind<T> {
  FitKind(Class<T> type) {
    super("fit", type);
  }

  @Override
  Map<String, Supplier<Object>> fields(T fit) {
    Map<String, Supplier<Object>> fields = super.fields(fit);
    addTerms(fit, fields);
    RiskEffects effects = fit.effects();
    if (effects != null) {
      fields.put("effects", effects::table);
    }
    fields.put("loglik", () -> fit.goodness().requireLikelihood().loglik());
    if (hasDeviance(fit)) {
      fields.put("deviance", () -> fit.goodness().requireLikelihood().deviance());
    }
    fields.put("aic", () -> fit.goodness().aic());
    fields.put("bic", () -> fit.goodness().bic());
    fields.put("npar", () -> (double) fit.goodness().npar());
    fields.put("nobs", () -> (double) fit.goodness().nobs());
    fields.put("converged", () -> fit.goodness().converged());
    fields.put("residuals", () -> fit.goodness().residuals());
    return fields;
  }

  /** A likelihood of exact times has none. */
  boolean hasDeviance(T fit) {
    GoodnessOfFit.LikelihoodSummary likelihood = fit.goodness().likelihood();
    return likelihood == null || !Double.isNaN(likelihood.deviance());
  }

  /** Adds the fields that are listed before the measures of fit. */
  void addTerms(T fit, Map<String, Supplier<Object>> fields) {}
}
