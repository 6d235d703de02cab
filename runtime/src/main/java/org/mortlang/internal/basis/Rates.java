package org.mortlang.internal.basis;

import java.util.Arrays;

/** A basis's rates on a block of paths. Each method fills one number a path, NaN if missing. */
@FunctionalInterface
public interface Rates {
  /** The hazard integrated over the year of age, which survival follows: −ln(1 − q). */
  void force(int age, int year, double[] out);

  /** The central rate, which is missing where death is certain. */
  default void m(int age, int year, double[] out) {
    force(age, year, out);
    Arrays.setAll(out, i -> Double.isInfinite(out[i]) ? Double.NaN : out[i]);
  }

  /** The chance of dying within the year. */
  default void q(int age, int year, double[] out) {
    force(age, year, out);
    for (int i = 0; i < out.length; i++) {
      out[i] = -Math.expm1(-out[i]);
    }
  }

  /** The hazard within the square, which a basis whose rule is exact overrides. */
  default Square exact(int age, int year, int paths) {
    return WithinYear.CONSTANT_FORCE.square(this, age, year, paths);
  }
}
