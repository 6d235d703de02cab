package org.mortlang.internal.valuation;

import org.jspecify.annotations.Nullable;

/** Payments, and the states of a risk model in which, or on entry into which, they are made. */
record Cover(PaymentStream payments, long states) {
  /** The cover on some lives; null if it can never pay. */
  UnitValuation.@Nullable UnitBenefit on(Insured insured) {
    Contingency contingency = insured.model().contingency(insured, states);
    return contingency == null ? null : new UnitValuation.UnitBenefit(contingency, payments);
  }
}
