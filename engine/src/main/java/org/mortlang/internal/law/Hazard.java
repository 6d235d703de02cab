package org.mortlang.internal.law;

/** A force of mortality at every age. */
public interface Hazard {
  double at(double age);

  /** The integral from an age over some time; infinite if nobody lives that long. */
  double integrated(double age, double time);

  /** The age that nobody reaches. */
  default double end() {
    return Double.POSITIVE_INFINITY;
  }

  /** A hazard whose integral can be inverted without walking through the ages. */
  interface Invertible extends Hazard {
    /** The time in which the integral from this age reaches the amount; infinite if never. */
    double timeTo(double age, double amount);
  }
}
