package org.mortlang.internal.builtin;

import java.util.List;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.Tabulated;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.model.LeeCarter;
import org.mortlang.internal.model.LeeCarterFit;
import org.mortlang.internal.model.RandomWalk;
import org.mortlang.internal.simulation.Scenarios;

/** The models, and the verbs that fit and simulate them. */
final class ModelVerbs {
  static final List<Library.Constant> MODELS =
      List.of(
          new Library.Constant(
              "lee_carter",
              "The model ln m = alpha(age) + beta(age) × kappa(year), for `fit`. A fit has the"
                  + " fields alpha, beta, kappa, drift, sigma, loglik, deviance, aic, bic, npar,"
                  + " nobs, converged and residuals.",
              LeeCarter.USUAL));

  private static final Parameter<LeeCarter> MODEL =
      Parameter.of("model", Type.of(LeeCarter.class, "a model"), "What to fit: lee_carter.");
  private static final Parameter<Basis> DATA =
      Parameter.of(
          "data",
          Type.BASIS.where("a basis that is not random", basis -> basis.paths() == 0),
          "Deaths and exposures by age and year, as `load` gives them.");
  private static final Parameter<Range> AGES =
      Parameter.option("ages", Type.RANGE, "The ages to fit; all if not given.");
  private static final Parameter<Range> YEARS =
      Parameter.option("years", Type.RANGE, "The years to fit; all if not given.");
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

  static final Builtin FIT =
      Builtin.of(
          "fit",
          "Fits a model to data. The fit is a basis: fitted rates in the data's years, and the"
              + " central forecast after them.",
          ModelVerbs::fit,
          MODEL,
          DATA,
          AGES,
          YEARS,
          METHOD,
          NORMALIZE,
          VARIANCE,
          ZERO_DEATHS);

  private static final Parameter<LeeCarterFit> THING =
      Parameter.of(
          "thing",
          Type.of(LeeCarterFit.class, "a fit over time"),
          "What `fit` gave; simulate first, and close the scenarios afterwards.");
  private static final Parameter<Integer> PATHS =
      Parameter.option(
              "paths", Type.whole("a whole number", 1, Limits.VALUES), "How many paths to draw.")
          .or(1000.0);
  private static final Parameter<Double> SEED =
      Parameter.option(
          "seed",
          Type.NUMBER.where("a whole number of at most 15 digits", Numbers::isWhole),
          "Chooses the draws; without it, each simulation has a stream of its own, the same in"
              + " every run.");

  static final Builtin SIMULATE =
      Builtin.of(
          "simulate",
          "Scenarios of a fit: a basis on which each result is a column with one number a path.",
          ModelVerbs::simulate,
          THING,
          PATHS,
          SEED);

  private ModelVerbs() {}

  private static LeeCarterFit fit(Call call) {
    if (call.has(ZERO_DEATHS) && call.get(METHOD) != LeeCarter.Method.SVD) {
      throw call.error(
          ZERO_DEATHS,
          "`zero_deaths` is only for SVD; a Poisson fit takes zeros as they are.",
          "Leave it out, or add `method: \"svd\"`.");
    }
    Tabulated data =
        call.get(DATA) instanceof Tabulated own ? own : RateTable.sample(call.get(DATA));
    return new LeeCarter(
            call.get(METHOD), call.get(NORMALIZE), call.get(VARIANCE), call.find(ZERO_DEATHS))
        .fit(data.within(data.frame().narrow(call.find(AGES), call.find(YEARS))), call.session());
  }

  private static Scenarios simulate(Call call) {
    Double seed = call.find(SEED);
    int paths = call.get(PATHS);
    return new Scenarios(
        call.get(THING),
        paths,
        call.session().seed(seed == null ? null : seed.longValue(), paths, call.span()));
  }
}
