package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.VectorMath;

/**
 * Solves Kolmogorov's forward equations p′ = p·Q(t) within one stretch of time, for the chance of
 * being in some states, or the number of entries into them.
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

  /** The last few lives meet the steepest forces, and are not worth following more closely. */
  private static final double LEAST_TOLERANCE = 1e-13;

  private static final int MOST_STEPS = 6;
  private static final int MOST_HALVINGS = 100_000;

  /** Up to this integrated force, a series for each unit of it is quicker than squaring. */
  private static final int MOST_SERIES = 16;

  /** A time that is not halved any more, a third of a second. */
  private static final double INSTANT = 1e-8;

  private final TransitionForces forces;
  private final long states;
  private final boolean onEntry;

  /** The position in a vector, after all states, of the number of entries. */
  private final int counter;

  /** The position after that, of an integral over time that is being taken. */
  private final int area;

  private final double[] integrated;
  private final double[] totals;
  private final double[] term;
  private final double[] next;
  private final double[][] tableau;

  /** The states out of which lives move. */
  private int[] moving = {};

  private boolean oneMoveAtMost;
  private boolean constant;
  private int halvings;

  /** During a step, the states whose force is infinite, which lives leave as soon as they enter. */
  private long passedThrough;

  /** While an integral is being taken, its weight. */
  private @Nullable DoubleUnaryOperator weight;

  ForwardEquations(TransitionForces forces, Contingency.InStates on, boolean onEntry) {
    this.forces = forces;
    this.states = on.states();
    this.onEntry = onEntry;
    this.counter = on.model().size();
    this.area = counter + 1;
    this.integrated = new double[forces.moves()];
    this.totals = vector();
    this.term = vector();
    this.next = vector();
    this.tableau = new double[MOST_STEPS][area + 1];
  }

  /** Room for the chance of each state, and for what is added up on the way. */
  double[] vector() {
    return new double[area + 1];
  }

  /** The chance of being in the states, or minus the number of entries into them. */
  double reading(double[] chances) {
    if (onEntry) {
      return -chances[counter];
    }
    double sum = 0;
    for (long rest = states; rest != 0; rest &= rest - 1) {
      sum += chances[Long.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  /**
   * Prepares for a stretch.
   *
   * @param occupied the states that someone is in
   * @param followed the states whose exits matter; all others keep their lives
   */
  void prepare(long occupied, long followed) {
    long left = 0;
    long entered = 0;
    for (long fresh = occupied & followed;
        fresh != 0;
        fresh = (occupied | entered) & followed & ~left) {
      int state = Long.numberOfTrailingZeros(fresh);
      left |= 1L << state;
      entered |= forces.targetsOf(state);
    }
    long all = left;
    moving = IntStream.range(0, counter).filter(state -> StateNames.has(all, state)).toArray();
    oneMoveAtMost = (entered & left) == 0;
    // One step gives the right chance of staying, and errs only in how it shares out the exits.
    boolean sharesMatter = (entered & (followed | states)) != 0 && Long.bitCount(entered) > 1;
    constant = forces.areConstant(left) || (oneMoveAtMost && !sharesMatter);
  }

  /** Carries one path's vector from one time in the stretch to a later one. */
  void advance(double[] chances, int path, double from, double to) {
    double lives = 0;
    for (int state : moving) {
      lives += chances[state];
    }
    if (lives == 0) {
      return;
    }
    if (constant && weight == null) {
      integrate(path, from, to);
      step(chances);
    } else {
      halvings = 0;
      refine(chances, path, from, to, TOLERANCE * lives + LEAST_TOLERANCE);
    }
  }

  /**
   * The integral of the reading times a smooth weight, as the vector would be carried on. Each step
   * adds the weight at its middle times the mean of the readings at its ends.
   *
   * @param whole the integral of the weight alone
   */
  double integral(
      double[] chances,
      int path,
      DoubleUnaryOperator weights,
      double whole,
      double from,
      double to) {
    double[] moved = vector();
    takeMoving(chances, moved);
    double settled = (reading(chances) - reading(moved)) * whole;
    double size =
        Math.abs(weights.applyAsDouble(0.9 * from + 0.1 * to))
            + Math.abs(weights.applyAsDouble(0.1 * from + 0.9 * to))
            + Double.MIN_NORMAL;
    weight = time -> weights.applyAsDouble(time) / size;
    advance(moved, path, from, to);
    weight = null;
    return settled + size * moved[area];
  }

  /** Only what can move is carried, so that rounding stays in proportion to that. */
  private void takeMoving(double[] chances, double[] part) {
    Arrays.fill(part, 0);
    for (int state : moving) {
      part[state] = chances[state];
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
      addArea(chances, reading(chances), from, to);
    } else if (!extrapolate(chances, path, from, to, tolerance)) {
      if (++halvings > MOST_HALVINGS) {
        throw tooQuick();
      }
      refine(chances, path, from, (from + to) / 2, tolerance);
      refine(chances, path, (from + to) / 2, to, tolerance);
    }
  }

  /** Whether the extrapolations settled; if so, the chances have been carried on. */
  private boolean extrapolate(
      double[] chances, int path, double from, double to, double tolerance) {
    for (int steps = 1; steps <= MOST_STEPS; steps++) {
      double[] estimate = tableau[steps - 1];
      takeMoving(chances, estimate);
      double settled = reading(chances) - reading(estimate);
      for (int i = 1; i <= steps; i++) {
        double start = from + (to - from) * (i - 1) / steps;
        double end = i == steps ? to : from + (to - from) * i / steps;
        integrate(path, start, end);
        if (steps == 1 && becomesCertain(path, from, to)) {
          return false;
        }
        double before = reading(estimate);
        step(estimate);
        addArea(estimate, settled + (before + reading(estimate)) / 2, start, end);
      }
      if (steps > 1 && neville(steps) <= tolerance) {
        for (int state : moving) {
          chances[state] = 0;
        }
        Arrays.setAll(chances, i -> chances[i] + tableau[0][i]);
        return true;
      }
    }
    return false;
  }

  private void addArea(double[] chances, double reading, double from, double to) {
    if (weight != null) {
      chances[area] += weight.applyAsDouble((from + to) / 2) * reading * (to - from);
    }
  }

  /** Takes the newest estimate into Neville's scheme, whose best is then first; gives its error. */
  private double neville(int steps) {
    double change = 0;
    for (int row = steps - 2; row >= 0; row--) {
      double ratio = (double) steps / (row + 1);
      change = 0;
      for (int i = 0; i <= area; i++) {
        double correction = (tableau[row + 1][i] - tableau[row][i]) / (ratio * ratio - 1);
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
      totals[state] = leaving(state);
      if (totals[state] >= TransitionForces.CERTAIN) {
        passedThrough |= 1L << state;
      } else {
        largest = Math.max(largest, totals[state]);
      }
    }
    for (long rest = passedThrough; rest != 0; rest &= rest - 1) {
      int state = Long.numberOfTrailingZeros(rest);
      arrive(state, chances[state] / totals[state], chances, 0);
      chances[state] = 0;
    }
    if (largest > MOST_SERIES) {
      stepBySquaring(chances, largest);
    } else {
      int parts = (int) Math.ceil(largest);
      for (int part = 0; part < parts; part++) {
        System.arraycopy(chances, 0, term, 0, term.length);
        addSeries(chances, 1.0 / parts, largest);
      }
    }
    passedThrough = 0;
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
        arrive(state, term[state] * gone / total, chances, 0);
      }
    }
  }

  /**
   * Adds to the states that follow one, in proportion to the integrated forces. Lives have passed
   * through so many states on their way.
   */
  private void arrive(int state, double factor, double[] chances, int passed) {
    if (passed > counter) {
      throw tooQuick();
    }
    for (int move : forces.exits(state)) {
      int target = forces.target(move);
      double flow = factor * integrated[move];
      if (!StateNames.has(passedThrough, target)) {
        chances[target] += flow;
      } else if (flow != 0) {
        arrive(target, flow / totals[target], chances, passed + 1);
      }
      if (onEntry && StateNames.has(states, target) && !StateNames.has(states, state)) {
        chances[counter] += flow;
      }
    }
  }

  /** Adds term·(exp(scale·A) − I) to a vector, by Taylor's series. */
  private void addSeries(double[] sum, double scale, double largest) {
    double bound = 1;
    for (int order = 1; bound > 1e-15; order++) {
      Arrays.fill(next, 0);
      for (int state : moving) {
        double factor = term[state] * scale / order;
        next[state] -= factor * totals[state];
        arrive(state, factor, next, 0);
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
    int squarings = Math.getExponent(largest) + 2;
    double[][] change = new double[moving.length][area + 1];
    for (int row = 0; row < moving.length; row++) {
      Arrays.fill(term, 0);
      term[moving[row]] = StateNames.has(passedThrough, moving[row]) ? 0 : 1;
      addSeries(change[row], Math.scalb(1.0, -squarings), largest);
    }
    for (int i = 0; i < squarings; i++) {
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
        "Lives move between the states too quickly to be followed.",
        "Check the rates of the moves, above all at the top ages.");
  }
}
