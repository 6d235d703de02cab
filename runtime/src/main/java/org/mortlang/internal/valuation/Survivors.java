package org.mortlang.internal.valuation;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Square;
import org.mortlang.internal.basis.Squares;
import org.mortlang.internal.core.Limits;

/** The chance that one life is still alive, on a block of paths, as time moves on. */
final class Survivors {
  /** Below this chance of being alive, no value needs more rates. */
  static final double NEGLIGIBLE = 1e-15;

  private final Diagonal diagonal;
  private final double[] alive;
  private double @Nullable [] lived;
  private boolean gone;
  private boolean faded;

  Survivors(Squares squares, Life life) {
    this.diagonal = new Diagonal(squares, life);
    this.alive = new double[squares.paths()];
    Arrays.fill(alive, 1);
  }

  /** Each path's chance of being alive now. */
  double[] alive() {
    return alive;
  }

  /** Each path's expected time lived from the first call of this method until now. */
  double[] lived() {
    if (lived == null) {
      lived = new double[alive.length];
    }
    return lived;
  }

  /** Whether the life has ended on every path. */
  boolean gone() {
    return gone;
  }

  /** Whether a chance of survival was dropped as negligible. */
  boolean faded() {
    return faded;
  }

  double time() {
    return diagonal.time();
  }

  /** Moves on to this many years from the start, or to the end of life if that comes first. */
  void advanceTo(double target) {
    while (!gone && time() < target - Diagonal.MOMENT) {
      if (diagonal.ended()) {
        Arrays.fill(alive, 0);
        gone = true;
        return;
      }
      double end = Math.min(target, diagonal.stretchEnd());
      cross(diagonal.square(), diagonal.fraction(time()), diagonal.fraction(end));
      diagonal.moveTo(end);
      if (end > Limits.LIFETIME_YEARS) {
        throw Diagonal.endless();
      }
    }
  }

  private void cross(Square square, double from, double to) {
    if (lived != null) {
      for (int i = 0; i < alive.length; i++) {
        lived[i] += alive[i] == 0 ? 0 : alive[i] * square.lived(i, from, to);
      }
    }
    square.cross(from, to, alive);
    gone = true;
    for (int i = 0; i < alive.length; i++) {
      // Each path ends by itself, so that its value does not depend on the others in its block.
      if (alive[i] < NEGLIGIBLE) {
        faded |= alive[i] > 0;
        alive[i] = 0;
      } else {
        gone = false;
      }
    }
  }
}
