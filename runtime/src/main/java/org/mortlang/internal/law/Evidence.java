package org.mortlang.internal.law;

import org.mortlang.internal.fitting.Goodness;

/** What the fit of a law minimises: the data, with a likelihood or a sum of squares. */
public sealed interface Evidence permits RatesByAge, AgesAtDeath {
  /** The data by whole age, which is where a fit starts. */
  RatesByAge byAge();

  /**
   * The objective less a constant, chosen so that small differences near the optimum are not lost
   * to rounding.
   */
  double misfit(Hazard hazard);

  /** The quantity that the method minimises. */
  double objective(Hazard hazard);

  Goodness judge(Hazard hazard, int npar, boolean converged);

  /** The highest age in the data. A law under which nobody reaches it cannot fit them. */
  double oldest();
}
