package org.mortlang.internal.model;

import java.io.Serializable;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.forecast.Arima;

/**
 * How a model is fitted and forecast.
 *
 * @param clip how many of the oldest, and of the youngest, cohorts are left out
 * @param zeroDeaths for SVD, what stands in for a count of 0; if null, 0.5 with a warning
 * @param excluded the years that weigh nothing, ascending
 */
public record FitOptions(
    Method method,
    int clip,
    Normalize normalize,
    Adjust adjust,
    @Nullable Double zeroDeaths,
    Arima index,
    Arima cohortIndex,
    Arima.Variance variance,
    JumpOff jumpOff,
    List<Integer> excluded)
    implements Serializable {
  /** How the terms are estimated. */
  public enum Method {
    POISSON,
    BINOMIAL,
    SVD
  }

  /** Which of Σβ and Σβ² is 1. */
  public enum Normalize {
    SUM,
    NORM
  }

  /** What each κ of SVD is solved again for. */
  public enum Adjust {
    NONE,
    DEATHS,
    LIFE_EXPECTANCY
  }

  /** The last year's rates from which a forecast starts. */
  public enum JumpOff {
    FITTED,
    OBSERVED
  }

  public static FitOptions of(GapcModel model, Method method) {
    return new FitOptions(
        method,
        0,
        Normalize.SUM,
        Adjust.NONE,
        null,
        model.usualIndex(),
        new Arima(1, 1, 0),
        Arima.Variance.UNBIASED,
        JumpOff.FITTED,
        List.of());
  }

  /** The distribution of deaths, which also decides whether η is ln m or logit q. */
  public Family family() {
    return method == Method.BINOMIAL ? Family.BINOMIAL : Family.POISSON;
  }

  /** For a population's own terms in Li-Lee, whose index keeps returning to its mean. */
  FitOptions ofOnePopulation() {
    return new FitOptions(
        method,
        clip,
        Normalize.NORM,
        adjust,
        zeroDeaths,
        new Arima(1, 0, 0),
        cohortIndex,
        variance,
        jumpOff,
        excluded);
  }
}
