package org.mortlang.internal.numerics;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.exception.MathIllegalArgumentException;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/** Finds where a function is 0, by Brent's method. */
public final class Roots {
  private static final int MOST_STEPS = 2_000;

  /** At a true root, the function is far smaller than this share of its size at the ends. */
  private static final double JUMP = 1e-6;

  private Roots() {}

  /** A root between two points, at which the function must have opposite signs. */
  public static double between(DoubleUnaryOperator function, double from, double to) {
    double atFrom = function.applyAsDouble(from);
    double atTo = function.applyAsDouble(to);
    if (atFrom == 0 || atTo == 0) {
      return atFrom == 0 ? from : to;
    }
    if (Math.signum(atFrom) == Math.signum(atTo)) {
      throw new ArgumentException(
          "between",
          "The function is %s at %s and %s at %s, so its sign does not change."
              .formatted(
                  Numbers.plain(atFrom),
                  Numbers.plain(from),
                  Numbers.plain(atTo),
                  Numbers.plain(to)),
          "Choose ends between which it crosses 0.");
    }
    // Scaled, so that the solver's products of two values neither overflow nor vanish.
    double size = Math.max(Math.abs(atFrom), Math.abs(atTo));
    double root;
    try {
      root =
          new BrentSolver(1e-15, Double.MIN_NORMAL, 0)
              .solve(
                  MOST_STEPS,
                  x -> function.applyAsDouble(x) / size,
                  Math.min(from, to),
                  Math.max(from, to));
    } catch (MathIllegalArgumentException | MathIllegalStateException e) {
      throw new ArgumentException(
          "between",
          "No root was found between these ends.",
          "Choose ends that lie closer together.");
    }
    if (Math.abs(function.applyAsDouble(root)) > JUMP * size) {
      throw new UserError(
          "The function jumps across 0 at " + Numbers.plain(root) + ", so it has no root there.",
          "Leave any rounding out of it, or choose other ends.");
    }
    return root + 0.0;
  }
}
