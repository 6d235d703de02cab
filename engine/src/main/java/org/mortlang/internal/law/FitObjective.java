package org.mortlang.internal.law;

import org.mortlang.internal.fitting.GoodnessOfFit;

/** What the fit of a law minimises: the data, with a likelihood or a sum of squares. */
public sealed interface FitObjective permits RatesByAge, AgesAtDeath {
  /** The data by whole age, which is where a fit starts. */
  RatesByAge byAge();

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
