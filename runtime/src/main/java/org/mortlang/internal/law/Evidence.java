package org.mortlang.internal.law;

import org.mortlang.internal.fitting.Goodness;

/** Data, and the way in which a hazard is judged against them. */
public sealed interface Evidence permits RatesByAge, AgesAtDeath {
  /** The data by whole age, which is where a fit starts. */
  RatesByAge byAge();

  /** The objective less a constant, which keeps its digits near the optimum. */
  double misfit(Hazard hazard);

  /** The quantity that the method minimises. */
  double objective(Hazard hazard);

  Goodness judge(Hazard hazard, int npar, boolean converged);

  /** The age that the law must let people reach. */
  double oldest();
}
