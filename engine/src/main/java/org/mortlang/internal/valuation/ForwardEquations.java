package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.VectorMath;

/**
 * Solves Kolmogorov's forward equations p′ = p·Q(t) within one stretch of time, and counts the
 * entries into some states on the way.
 *
 * <p>One step is p·exp(∫Q), with each force integrated exactly. That is the solution itself if the
 * forces are constant. If not, its error is a series in the square of the step, so the results of
 * 1, 2, 3, … steps are extrapolated to none (Richardson), and the time is halved where they do not
 * settle. Unlike a Runge-Kutta method, it takes the huge and infinite forces at the end of a table
 * in its stride.
 */
final class ForwardEquations {
  /** For the difference of two extrapolations, as a share of the lives who can still move. */
  private static final double TOLERANCE = 1e-10;

  private static final int MOST_STEPS = 5;

  /** A time that is not halved any more, a third of a second. */
  private static final double INSTANT = 1e-8;

  private final TransitionForces forces;
  private final long counted;

  /** The position in a vector, after all states, of the number of entries. */
  private final int counter;

  private final double[] integrated;
  private final double[] term;
  private final double[] next;
  private final double[][] tableau;

  /** The states out of which lives move. */
  private int[] moving = {};

  private boolean oneMoveAtMost;
  private boolean constant;

  /**
   * Makes a solver.
   *
   * @param counted the states into which entries from the others are counted
   */
  ForwardEquations(TransitionForces forces, int states, long counted) {
    this.forces = forces;
    this.counted = counted;
    this.counter = states;
    this.integrated = new double[forces.moves()];
    this.term = new double[states + 1];
    this.next = new double[states + 1];
    this.tableau = new double[MOST_STEPS][states + 1];
  }

  /**
   * Prepares for a stretch.
   *
   * @param occupied the states that someone is in
   * @param followed the states whose exits matter; all others keep their lives
   * @param wanted the states whose chances must be right
   */
  void prepare(long occupied, long followed, long wanted) {
    long states = 0;
    long entered = 0;
    for (long fresh = occupied & followed;
        fresh != 0;
        fresh = (occupied | entered) & followed & ~states) {
      int state = Long.numberOfTrailingZeros(fresh);
      states |= 1L << state;
      entered |= forces.targetsOf(state);
    }
    long all = states;
    moving = IntStream.range(0, counter).filter(state -> StateNames.has(all, state)).toArray();
    oneMoveAtMost = (entered & states) == 0;
    // One step gives the right chance of staying, and errs only in how it shares out the exits.
    constant =
        forces.areConstant(states)
            || (oneMoveAtMost && ((entered & wanted) == 0 || Long.bitCount(entered) == 1));
  }

  /** Carries one path's chances, and its count, from one time in the stretch to a later one. */
  void advance(double[] chances, int path, double from, double to) {
    double lives = 0;
    for (int state : moving) {
      lives += chances[state];
    }
    if (lives == 0) {
      return;
    }
    if (constant) {
      integrate(path, from, to);
      step(chances);
    } else {
      refine(chances, path, from, to, TOLERANCE * lives + 1e-16);
    }
  }

  /** Takes the exits that fall just before the anniversary, from these states. */
  void crossAnniversary(double[] chances, int path) {
    for (int state : moving) {
      forces.atAnniversary(state, path, integrated);
    }
    moveOnce(chances);
  }

  private void refine(double[] chances, int path, double from, double to, double tolerance) {
    if (to - from < INSTANT) {
      integrate(path, from, to);
      step(chances);
    } else if (!extrapolate(chances, path, from, to, tolerance)) {
      refine(chances, path, from, (from + to) / 2, tolerance);
      refine(chances, path, (from + to) / 2, to, tolerance);
    }
  }

  /** Whether the extrapolations settled; if so, the chances have been carried on. */
  private boolean extrapolate(
      double[] chances, int path, double from, double to, double tolerance) {
    for (int steps = 1; steps <= MOST_STEPS; steps++) {
      // Only what can move is carried, so that rounding stays in proportion to that.
      double[] estimate = tableau[steps - 1];
      Arrays.fill(estimate, 0);
      for (int state : moving) {
        estimate[state] = chances[state];
      }
      for (int i = 1; i <= steps; i++) {
        integrate(
            path,
            from + (to - from) * (i - 1) / steps,
            i == steps ? to : from + (to - from) * i / steps);
        if (steps == 1 && becomesCertain(path, from, to)) {
          return false;
        }
        step(estimate);
      }
      if (steps > 1 && neville(steps) <= tolerance) {
        for (int state : moving) {
          chances[state] = 0;
        }
        Arrays.setAll(chances, i -> chances[i] + Math.max(0, tableau[0][i]));
        return true;
      }
    }
    return false;
  }

  /** Takes the newest estimate into Neville's scheme, whose best is then first; gives its error. */
  private double neville(int steps) {
    double change = 0;
    for (int row = steps - 2; row >= 0; row--) {
      double ratio = (double) steps / (row + 1);
      double weight = 1 / (ratio * ratio - 1);
      change = 0;
      for (int i = 0; i <= counter; i++) {
        double correction = (tableau[row + 1][i] - tableau[row][i]) * weight;
        tableau[row][i] = tableau[row + 1][i] + correction;
        change = Math.max(change, Math.abs(correction) * ratio * ratio);
      }
    }
    return change;
  }

  /** Whether a force turns infinite on the way, which steps of any size would take too early. */
  private boolean becomesCertain(int path, double from, double to) {
    int certain = countCertain();
    if (certain == 0) {
      return false;
    }
    integrate(path, from, from + INSTANT / 2);
    boolean later = countCertain() < certain;
    integrate(path, from, to);
    return later;
  }

  private int countCertain() {
    int count = 0;
    for (int state : moving) {
      for (int move : forces.exits(state)) {
        count += integrated[move] >= TransitionForces.CERTAIN ? 1 : 0;
      }
    }
    return count;
  }

  private void integrate(int path, double from, double to) {
    for (int state : moving) {
      forces.integrate(state, path, from, to, integrated);
    }
  }

  private double leaving(int state) {
    double sum = 0;
    for (int move : forces.exits(state)) {
      sum += integrated[move];
    }
    return sum;
  }

  /** Multiplies the chances by exp(A), where A holds the integrated forces. */
  private void step(double[] chances) {
    if (oneMoveAtMost) {
      moveOnce(chances);
      return;
    }
    double largest = 0;
    for (int state : moving) {
      largest = Math.max(largest, leaving(state));
    }
    if (largest <= 1) {
      System.arraycopy(chances, 0, term, 0, term.length);
      addSeries(chances, 1, largest);
    } else {
      stepBySquaring(chances, largest);
    }
  }

  /** Of those in a state, e^(−H) stay, and the others share out as the forces do. */
  private void moveOnce(double[] chances) {
    System.arraycopy(chances, 0, term, 0, term.length);
    for (int state : moving) {
      chances[state] = 0;
    }
    for (int state : moving) {
      double total = leaving(state);
      double gone = -Math.expm1(-total);
      chances[state] += term[state] * (gone < 0.5 ? 1 - gone : Math.exp(-total));
      if (total > 0) {
        arrive(state, term[state] * gone / total, chances);
      }
    }
  }

  /** Adds to the states that follow one, in proportion to the integrated forces. */
  private void arrive(int state, double weight, double[] chances) {
    for (int move : forces.exits(state)) {
      int target = forces.target(move);
      double flow = weight * integrated[move];
      chances[target] += flow;
      if (StateNames.has(counted, target) && !StateNames.has(counted, state)) {
        chances[counter] += flow;
      }
    }
  }

  /** Adds term·(exp(scale·A) − I) to a vector, by Taylor's series. */
  private void addSeries(double[] sum, double scale, double largest) {
    double bound = 1;
    for (int order = 1; bound > 1e-17; order++) {
      Arrays.fill(next, 0);
      for (int state : moving) {
        double weight = term[state] * scale / order;
        next[state] -= weight * leaving(state);
        arrive(state, weight, next);
      }
      for (int i = 0; i <= counter; i++) {
        term[i] = next[i];
        sum[i] += next[i];
      }
      bound *= 2 * scale * largest / order;
    }
  }

  /**
   * Scaling and squaring. It works on E = exp(A) − I, for which squaring is E ← 2E + E², since 1 +
   * E would lose the slow moves beside a very quick one.
   */
  private void stepBySquaring(double[] chances, double largest) {
    int halvings = Math.getExponent(largest) + 2;
    double[][] change = new double[moving.length][counter + 1];
    for (int row = 0; row < moving.length; row++) {
      Arrays.fill(term, 0);
      term[moving[row]] = 1;
      addSeries(change[row], Math.scalb(1.0, -halvings), largest);
    }
    for (int i = 0; i < halvings; i++) {
      double[][] half = change;
      change =
          Arrays.stream(half)
              .map(row -> plusProduct(MathArrays.scale(2, row), row, half))
              .toArray(double[][]::new);
    }
    for (double[] row : change) {
      if (!(Math.abs(Arrays.stream(row, 0, counter).sum()) < 1e-9)) {
        throw tooQuick();
      }
    }
    plusProduct(chances, chances.clone(), change);
  }

  private double[] plusProduct(double[] sum, double[] vector, double[][] change) {
    for (int row = 0; row < moving.length; row++) {
      VectorMath.add(sum, vector[moving[row]], change[row]);
    }
    return sum;
  }

  static UserError tooQuick() {
    return new UserError(
        "Lives move back and forth between the states too quickly to be followed.",
        "Check the rates of moves that lead both ways, above all at the top ages.");
  }
}
