package org.mortlang.internal.builtin;

import java.util.List;
import org.mortlang.internal.model.LeeCarter;
import org.mortlang.internal.model.LeeCarterFit;
import org.mortlang.internal.model.RandomWalk;

/** The part of `fit` that is for models over time. */
final class ModelFitting {
  static final List<Library.Constant> MODELS =
      List.of(
          new Library.Constant(
              "lee_carter",
              "The model ln m = alpha(age) + beta(age) × kappa(year), for `fit`. A fit has the"
                  + " fields alpha, beta, kappa, drift, sigma, loglik, deviance, aic, bic, npar,"
                  + " nobs, converged and residuals.",
              LeeCarter.USUAL));

  private static final Parameter<LeeCarter> MODEL =
      Parameter.of(
          "model",
          Type.of(LeeCarter.class, "a model"),
          "Give a law such as makeham, or a model over time such as lee_carter.");
  private static final Parameter<LeeCarter.Method> METHOD =
      Parameter.option("method", Type.choice(LeeCarter.Method.class), "How to estimate.")
          .or("poisson");
  private static final Parameter<LeeCarter.Normalize> NORMALIZE =
      Parameter.option(
              "normalize",
              Type.choice(LeeCarter.Normalize.class),
              "Whether the betas, or their squares, add up to 1.")
          .or("sum");
  private static final Parameter<RandomWalk.Variance> VARIANCE =
      Parameter.option(
              "variance",
              Type.choice(RandomWalk.Variance.class),
              "Whether sigma divides by the steps less one, or by the steps.")
          .or("unbiased");
  private static final Parameter<Double> ZERO_DEATHS =
      Parameter.option(
          "zero_deaths",
          Type.POSITIVE,
          "For SVD, what stands in for a count of 0; if not given, 0.5 with a warning.");

  static final List<Parameter<?>> OPTIONS = List.of(NORMALIZE, VARIANCE, ZERO_DEATHS);

  private ModelFitting() {}

  static LeeCarterFit fit(Call call) {
    MODEL.convert(call.get(Fitting.MODEL), call.spanOf(Fitting.MODEL));
    call.refuse("a model over time; it is for laws", LawFitting.OPTIONS);
    LeeCarter.Method method =
        METHOD.convert(call.getOr(Fitting.METHOD, "poisson"), call.spanOf(Fitting.METHOD));
    if (call.has(ZERO_DEATHS) && method != LeeCarter.Method.SVD) {
      throw call.error(
          ZERO_DEATHS,
          "`zero_deaths` is only for SVD; a Poisson fit takes zeros as they are.",
          "Leave it out, or add `method: \"svd\"`.");
    }
    return new LeeCarter(method, call.get(NORMALIZE), call.get(VARIANCE), call.find(ZERO_DEATHS))
        .fit(Fitting.narrowed(call, call.get(Fitting.DATA)), call.session());
  }
}
