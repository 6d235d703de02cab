package org.mortlang.internal.valuation;

import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The chance that a contingency holds, on a block of paths, as time moves on. For an insurance, it
 * is a number whose falls are the expected claims.
 */
interface PaymentProbability {
  /** Moves on to a time, and gives each path's chance then; the array is used again. */
  double[] at(double time);

  /** Whether nothing can become due any more. */
  boolean gone();

  /** Whether a chance was dropped as negligible. */
  boolean faded();

  /** Until when the chance follows one formula. */
  double stretchEnd();

  /**
   * On each path, the integral of the chance times a weight, from now to a time in this stretch.
   *
   * @param weight smooth over that time; null for 1
   */
  double[] integral(@Nullable DoubleUnaryOperator weight, double from, double to);
}
