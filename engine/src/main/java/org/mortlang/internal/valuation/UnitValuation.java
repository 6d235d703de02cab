package org.mortlang.internal.valuation;

import java.io.Serializable;

/**
 * The benefit, premium or reserve of a cover of 1 on some lives. Policies that differ only in their
 * amounts share their units, and each unit is valued once.
 */
public sealed interface UnitValuation extends Serializable {
  /** The expected present value of a cover. */
  record UnitBenefit(Insured insured, PaymentStream cover) implements UnitValuation {}

  /** The yearly premium that pays for a benefit, when premiums are due as described. */
  record UnitPremium(UnitBenefit benefit, PaymentStream premiums) implements UnitValuation {
    /** Premiums of 1 a year, from the lives that pay them. */
    UnitBenefit annuity() {
      return new UnitBenefit(benefit.insured.payer(), premiums);
    }
  }

  /** The reserve for a benefit and its premiums at a duration. */
  record UnitReserve(UnitPremium premium, double at) implements UnitValuation {}
}
