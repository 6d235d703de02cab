package org.mortlang.internal.valuation;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * The benefit, premium or reserve of a cover of 1 on some lives. Policies that differ only in their
 * amounts share their units, and each unit is valued once.
 */
public sealed interface UnitValuation extends Serializable {
  /** The expected present value of a cover. */
  record UnitBenefit(Contingency contingency, PaymentStream cover) implements UnitValuation {}

  /**
   * The yearly premium that pays for a benefit.
   *
   * @param annuity premiums of 1 a year, from the lives that pay them
   */
  record UnitPremium(UnitBenefit benefit, UnitBenefit annuity) implements UnitValuation {}

  /**
   * The reserve for a benefit and its premiums at a duration.
   *
   * @param benefit with {@code annuity}, the premium's own on the lives as they are then; null if
   *     it is over
   */
  record UnitReserve(
      UnitPremium premium, double at, @Nullable UnitBenefit benefit, @Nullable UnitBenefit annuity)
      implements UnitValuation {}

  /**
   * Payments that belong in one column of a table of cash flows.
   *
   * @param premium what they are multiplied by, if they depend on it
   */
  record UnitCashFlow(
      CashFlows.Heading heading, UnitBenefit payments, @Nullable UnitPremium premium)
      implements UnitValuation {}
}
