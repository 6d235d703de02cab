package org.mortlang.internal.fitting;

import org.mortlang.internal.basis.Basis;

/** A basis that was estimated from data. */
public interface FittedBasis extends Basis {
  /** The model, as a script names it. */
  String name();

  GoodnessOfFit goodness();

  /** Where the fitted data were read, or empty. */
  String origin();
}
