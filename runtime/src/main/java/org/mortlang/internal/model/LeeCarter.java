package org.mortlang.internal.model;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.Tabulated;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.fitting.Goodness;
import org.mortlang.internal.statistics.Samples;

/**
 * The model ln m = α(x) + β(x)·κ(t), and the choices in fitting it.
 *
 * @param zeroDeaths for SVD, what stands in for a count of 0; if null, 0.5 with a warning
 */
public record LeeCarter(
    Method method, Normalize normalize, RandomWalk.Variance variance, @Nullable Double zeroDeaths) {
  public static final LeeCarter USUAL =
      new LeeCarter(Method.POISSON, Normalize.SUM, RandomWalk.Variance.UNBIASED, null);

  private static final int LEAST_YEARS = 3;

  /** How the terms are estimated. */
  public enum Method {
    POISSON,
    SVD
  }

  /** Which of Σβ and Σβ² is 1. */
  public enum Normalize {
    SUM,
    NORM
  }

  public LeeCarterFit fit(Tabulated data, Monitor monitor) {
    requireYears(data.frame());
    if (method == Method.SVD) {
      SvdFitter fitter = new SvdFitter(data, zeroDeaths, monitor);
      return finish(data, data.frame(), fitter.terms(), fitter.judge());
    }
    if (!(data instanceof Experience experience)) {
      throw new MortException(
          "A Poisson fit needs deaths and exposures, but these data hold only rates.",
          "Load deaths and exposures, or fit the rates with `method: \"svd\"`.");
    }
    Counts counts = Counts.of(experience, monitor);
    requireYears(counts.frame);
    PoissonFitter fitter = new PoissonFitter(counts);
    boolean converged = fitter.solve(monitor);
    if (!converged) {
      monitor.warn(
          "The Lee-Carter fit did not converge, so its numbers are not to be relied on; the rates at age %s keep moving, so leave out ages with few deaths with `ages: …`."
              .formatted(fitter.restlessAge()));
    }
    return finish(data, counts.frame, fitter.terms(), counts.judge(fitter.terms(), converged));
  }

  private static void requireYears(Frame frame) {
    if (frame.years().length < LEAST_YEARS) {
      throw new MortException(
          "Lee-Carter needs data in at least three years, but these have %s."
              .formatted(frame.hasYears() ? frame.width() : "no years"),
          "Load data by age and year, and leave out `year:`.");
    }
  }

  private LeeCarterFit finish(Tabulated data, Frame frame, Terms terms, Goodness goodness) {
    double sum = Samples.sum(terms.beta);
    if (normalize == Normalize.SUM && Math.abs(sum) < 1e-8 * terms.betaLength()) {
      throw new MortException(
          "The fitted β add up to 0, so they cannot be scaled to add up to 1.",
          "Use `normalize: \"norm\"`.");
    }
    terms.normalise(normalize == Normalize.SUM ? sum : Math.copySign(terms.betaLength(), sum));
    return new LeeCarterFit(
        this,
        frame,
        terms,
        RandomWalk.fit(frame.years(), terms.kappa, variance),
        goodness,
        data.origin());
  }

  static Goodness judge(
      Frame frame,
      double[] residuals,
      Goodness.@Nullable Likelihood likelihood,
      boolean converged) {
    Numeric grid =
        frame.shape(likelihood == null ? "residual of ln m" : "deviance residual", residuals);
    return new Goodness(
        likelihood == null ? "SVD" : Family.POISSON.words(),
        2 * frame.ages().size() + frame.width() - 2,
        (int) grid.cells().present().count(),
        likelihood,
        grid,
        converged);
  }
}
