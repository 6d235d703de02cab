package org.mortlang.internal.law;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.RiskEffects;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.fitting.GoodnessOfFit;

/** What the fit of a law minimises: the data, with a likelihood or a sum of squares. */
public sealed interface FitObjective permits RatesByAge, AgesAtDeath {
  /** The share of a standard deviation by which a law is moved to see what follows from it. */
  double NUDGE = 1e-3;

  /** The data by whole age, which is where a fit starts. */
  RatesByAge byAge();

  /** The same once the law is known; with factors, as the rates of their reference levels. */
  default RatesByAge byAge(Hazard fitted, Monitor monitor) {
    return byAge();
  }

  /**
   * The effects of the factors, if there are any.
   *
   * @param nudged the law, moved along each of its independent deviations; null if they are unknown
   */
  default @Nullable RiskEffects effects(Hazard fitted, @Nullable List<Hazard> nudged) {
    return null;
  }

  /**
   * The objective less a constant, chosen so that small differences near the optimum are not lost
   * to rounding.
   */
  double loss(Hazard hazard);

  /** The quantity that the method minimises. */
  double objective(Hazard hazard);

  GoodnessOfFit goodnessOfFit(Hazard hazard, int npar, boolean converged);

  /** The highest age in the data. A law under which nobody reaches it cannot fit them. */
  double oldest();
}
