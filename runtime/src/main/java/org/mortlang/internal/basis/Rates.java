package org.mortlang.internal.basis;

/** A basis's rates on a block of paths. Each method fills one number a path, NaN if missing. */
@FunctionalInterface
public interface Rates {
  /** The hazard integrated over the year of age, which survival follows: −ln(1 − q). */
  void force(int age, int year, double[] out);

  /** The central rate. */
  default void m(int age, int year, double[] out) {
    force(age, year, out);
  }

  /** The chance of dying within the year. */
  default void q(int age, int year, double[] out) {
    force(age, year, out);
    for (int i = 0; i < out.length; i++) {
      out[i] = -Math.expm1(-out[i]);
    }
  }
}
