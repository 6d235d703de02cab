package org.mortlang.internal.demography;

import org.mortlang.internal.valuation.LifeTableRow;

/**
 * What a basis says about an age or a group of ages, before it is known when in it people die.
 *
 * @param width infinite for an open group
 * @param m NaN if it is to follow from q
 * @param q NaN if it is to follow from m
 */
record GivenRates(int age, double width, double m, double q) {

  boolean isOpen() {
    return Double.isInfinite(width);
  }

  /**
   * The row in which those who die live a years: L/l = n − (n − a)·q, and q = n·m / (1 + (n − a)·m)
   * unless it is given. Where a·m ≥ 1 that q would pass 1, so the force is constant there.
   */
  LifeTableRow withYearsOfDying(double a) {
    if (Double.isNaN(q) && a * m >= 1) {
      double dying = -Math.expm1(-width * m);
      return new LifeTableRow(age, width, m, dying, dying / m);
    }
    double dying = Double.isNaN(q) ? width * m / (1 + (width - a) * m) : q;
    return row(dying, width - (width - a) * dying);
  }

  /** The row with this L/l, as far as its q allows, which the rounding in a file may not. */
  LifeTableRow withYearsLived(double lived) {
    double dying = Double.isNaN(q) ? Math.min(1, m * lived) : q;
    return row(dying, Math.max(width * (1 - dying), Math.min(width, lived)));
  }

  private LifeTableRow row(double dying, double lived) {
    return new LifeTableRow(
        age, width, Double.isNaN(m) && lived > 0 ? dying / lived : m, dying, lived);
  }
}
