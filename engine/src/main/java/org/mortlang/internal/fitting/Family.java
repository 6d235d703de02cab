package org.mortlang.internal.fitting;

import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.special.Gamma;

/** How a count of deaths is distributed, given its size and the force of mortality. */
public enum Family {
  /** The size is the central exposure E, and the deaths have the mean E·μ. */
  POISSON("Poisson likelihood") {
    @Override
    public double size(double deaths, double exposure) {
      return exposure;
    }

    @Override
    public double kernel(double deaths, double size, double force) {
      return (deaths > 0 ? deaths * Math.log(size * force) : 0) - size * force;
    }

    @Override
    double constant(double deaths, double size) {
      return -Gamma.logGamma(deaths + 1);
    }

    @Override
    public double expected(double size, double force) {
      return size * force;
    }

    @Override
    public double deviance(double deaths, double size, double force) {
      return 2 * divergence(deaths, size * force);
    }
  },
  /**
   * The size is the lives at the start of the year, E + D/2, each of whom dies with the chance 1 −
   * e^(−μ).
   */
  BINOMIAL("binomial likelihood") {
    @Override
    public double size(double deaths, double exposure) {
      return exposure + deaths / 2;
    }

    @Override
    public double kernel(double deaths, double size, double force) {
      return (deaths > 0 ? deaths * Math.log(-Math.expm1(-force)) : 0)
          - (size > deaths ? (size - deaths) * force : 0);
    }

    @Override
    double constant(double deaths, double size) {
      double lives = Math.rint(size);
      double dying = Math.rint(deaths);
      return Gamma.logGamma(lives + 1)
          - Gamma.logGamma(dying + 1)
          - Gamma.logGamma(lives - dying + 1);
    }

    @Override
    public double expected(double size, double force) {
      return -size * Math.expm1(-force);
    }

    @Override
    public double deviance(double deaths, double size, double force) {
      return 2
          * (divergence(deaths, expected(size, force))
              + divergence(size - deaths, size * Math.exp(-force)));
    }
  };

  private final String words;

  Family(String words) {
    this.words = words;
  }

  public String words() {
    return words;
  }

  /** The size of a cell with this central exposure. */
  public abstract double size(double deaths, double exposure);

  /** The log-likelihood without its constant. */
  public abstract double kernel(double deaths, double size, double force);

  abstract double constant(double deaths, double size);

  public abstract double expected(double size, double force);

  public abstract double deviance(double deaths, double size, double force);

  public double loglik(double deaths, double size, double force) {
    return kernel(deaths, size, force) + constant(deaths, size);
  }

  /** The root of the deviance, positive where more died than expected. */
  public double residual(double deaths, double size, double force) {
    return Math.copySign(Math.sqrt(deviance(deaths, size, force)), deaths - expected(size, force));
  }

  /** The deaths that have this residual, or the nearest possible. */
  public double deathsWith(double residual, double size, double force) {
    double expected = expected(size, force);
    double reach = Math.abs(residual) * (Math.sqrt(expected) + Math.abs(residual));
    double end =
        residual < 0
            ? Math.max(0, expected - reach)
            : Math.min(this == BINOMIAL ? size : Double.MAX_VALUE, expected + reach);
    UnivariateFunction miss = deaths -> residual(deaths, size, force) - residual;
    return Math.abs(residual) < 1e-6 || miss.value(end) * residual <= 0
        ? end
        : new BrentSolver(1e-10, 1e-10)
            .solve(1_000, miss, Math.min(expected, end), Math.max(expected, end));
  }

  /**
   * observed·ln(observed / expected) − observed + expected. Where the two are close, a series
   * avoids cancellation.
   */
  private static double divergence(double observed, double expected) {
    if (observed <= 0) {
      return expected;
    }
    double excess = (expected - observed) / observed;
    if (Math.abs(excess) < 1e-4) {
      return observed * excess * excess * (0.5 - excess * (1.0 / 3 - excess / 4));
    }
    return observed
        * (excess - (excess > -0.5 ? Math.log1p(excess) : Math.log(expected / observed)));
  }
}
