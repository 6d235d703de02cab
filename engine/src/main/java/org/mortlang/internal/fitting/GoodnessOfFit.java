package org.mortlang.internal.fitting;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.data.Numeric;

/**
 * How well a model fits.
 *
 * @param method as a message names it, such as "Poisson likelihood"
 * @param npar the free parameters
 * @param nobs the cells or lives that counted
 * @param likelihood null if the method has none
 */
public record GoodnessOfFit(
    String method,
    int npar,
    int nobs,
    @Nullable LikelihoodSummary likelihood,
    Numeric residuals,
    boolean converged)
    implements Serializable {
  /**
   * The log-likelihood includes its constant terms.
   *
   * @param deaths all that counted, by which fits to different data are told apart
   */
  public record LikelihoodSummary(double loglik, double deviance, double deaths)
      implements Serializable {}

  public LikelihoodSummary requireLikelihood() {
    if (likelihood == null) {
      throw new UserError(
          "A fit by " + method + " has no likelihood.",
          "Fit with `method: \"poisson\"` or `method: \"binomial\"` to get one.");
    }
    return likelihood;
  }

  public double aic() {
    return 2.0 * npar - 2 * requireLikelihood().loglik();
  }

  public double bic() {
    return npar * Math.log(nobs) - 2 * requireLikelihood().loglik();
  }

  /** Whether the two likelihoods are of one kind, and of the same data. */
  public boolean isComparable(GoodnessOfFit other) {
    double deaths = requireLikelihood().deaths();
    return method.equals(other.method)
        && nobs == other.nobs
        && Math.abs(deaths - other.requireLikelihood().deaths()) <= 1e-9 * deaths;
  }
}
