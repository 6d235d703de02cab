package org.mortlang.internal.demography;

import org.mortlang.internal.basis.Sex;

/**
 * The part of a year that infants live who die in it, by Andreev and Kingkade's rule in version 6
 * of the Human Mortality Database's protocol. It is piecewise linear in the infants' m.
 */
final class InfantYears {
  private InfantYears() {}

  /** For both sexes together, it is the mean of the two rules. */
  static double ofRate(double m, Sex sex) {
    return switch (sex) {
      case FEMALE -> girls(m);
      case MALE -> boys(m);
      case TOTAL -> (girls(m) + boys(m)) / 2;
    };
  }

  /** The same from q, by iterating m = q / (1 − (1 − a)·q), in which a matters little. */
  static double ofChance(double q, Sex sex) {
    double a = 0.15;
    for (int round = 0; round < 20; round++) {
      a = ofRate(q / (1 - (1 - a) * q), sex);
    }
    return a;
  }

  private static double girls(double m) {
    if (m < 0.01724) {
      return 0.14903 - 2.05527 * m;
    }
    return m < 0.06891 ? 0.04667 + 3.88089 * m : 0.31411;
  }

  private static double boys(double m) {
    if (m < 0.023) {
      return 0.14929 - 1.99545 * m;
    }
    return m < 0.08307 ? 0.02832 + 3.26021 * m : 0.29915;
  }
}
