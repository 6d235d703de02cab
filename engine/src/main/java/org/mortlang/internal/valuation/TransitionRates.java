package org.mortlang.internal.valuation;

import java.io.Serializable;
import org.mortlang.internal.basis.Basis;

/** The rates of one move between states. */
public sealed interface TransitionRates extends Serializable
    permits TransitionRates.ByAge, DurationRates {
  /** Those of a basis, by age and perhaps by year. */
  record ByAge(Basis basis) implements TransitionRates {}
}
