package org.mortlang.internal.model;

import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.data.Grid;

/**
 * How well a model fits.
 *
 * @param npar the free parameters
 * @param nobs the cells that counted
 * @param likelihood null if the method has none
 */
public record Goodness(
    int npar, int nobs, @Nullable Likelihood likelihood, Grid residuals, boolean converged) {
  /** The log-likelihood includes its constant terms. */
  public record Likelihood(double loglik, double deviance) {}

  static Goodness of(
      Frame frame, double[] residuals, @Nullable Likelihood likelihood, boolean converged) {
    Grid grid =
        (Grid)
            frame.shape(likelihood == null ? "residual of ln m" : "deviance residual", residuals);
    int npar = 2 * frame.ages().size() + frame.width() - 2;
    return new Goodness(npar, (int) grid.cells().present().count(), likelihood, grid, converged);
  }

  public Likelihood requireLikelihood() {
    if (likelihood == null) {
      throw new MortException(
          "A fit by SVD has no likelihood.", "Fit with `method: \"poisson\"` to get one.");
    }
    return likelihood;
  }

  public double aic() {
    return 2.0 * npar - 2 * requireLikelihood().loglik();
  }

  public double bic() {
    return npar * Math.log(nobs) - 2 * requireLikelihood().loglik();
  }
}
