package org.mortlang;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A fitted law or model. {@link #get} gives its parameters, such as "c" or "kappa". A model over
 * time has its central forecast after the data's years.
 */
public final class Fit extends Basis {
  Fit(Object raw, @Nullable ValueOrigin origin) {
    super(raw, origin);
  }

  /** Returns whether the optimum was reached; if not, there was a warning too. */
  public boolean converged() {
    return get("converged").asBoolean();
  }

  /** Returns the log-likelihood, if its method has one. */
  public double logLikelihood() {
    return get("loglik").asNumber();
  }

  /** Returns Akaike's information criterion. */
  public double aic() {
    return get("aic").asNumber();
  }

  /** Returns the Bayesian information criterion. */
  public double bic() {
    return get("bic").asNumber();
  }

  /** Returns scenarios of a model over time. A seed gives the same draws as it does in a script. */
  public Basis simulate(int paths, long seed) {
    return workspace()
        .builtin("simulate", List.of(this), Map.of("paths", paths, "seed", seed))
        .asBasis();
  }
}
