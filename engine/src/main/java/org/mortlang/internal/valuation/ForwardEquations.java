package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.ode.FirstOrderDifferentialEquations;
import org.apache.commons.math3.ode.nonstiff.DormandPrince853Integrator;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.Quadrature;
import org.mortlang.internal.numerics.VectorMath;

/**
 * Solves Kolmogorov's forward equations p′ = p·Q(t) within one stretch of time, for the chance of
 * being in some states, or the number of entries into them.
 *
 * <p>Under constant forces the solution is p·exp(∫Q), which also takes a life across the instant at
 * which a force turns infinite. Other forces go to Commons Math's Dormand-Prince method.
 */
final class ForwardEquations {
  /** For each step, as a share of the lives who can still move. */
  private static final double TOLERANCE = 1e-11;

  /** The last few lives meet the steepest forces, and are not worth following more closely. */
  private static final double FEWEST_LIVES = 1e-14;

  /** The most integrated force that the integrator gets at once, since a state may empty early. */
  private static final int MOST_FORCE = 512;

  private static final int MOST_HALVINGS = 10_000;
  private static final int MOST_EVALUATIONS = 1_000_000;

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

  /** Each move's force: integrated over a step, or as it is at one time. */
  private final double[] integrated;

  private final double[] totals;
  private final double[] term;
  private final double[] next;
  private final DormandPrince853Integrator integrator = new DormandPrince853Integrator(0, 1, 0, 0);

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
    integrator.setMaxEvaluations(MOST_EVALUATIONS);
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
    halvings = 0;
    carry(chances, path, from, to);
  }

  /**
   * The integral of the reading times a smooth weight, as the vector would be carried on.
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
    // What has settled already is left out, so that rounding stays in proportion to the rest.
    for (int state : moving) {
      moved[state] = chances[state];
    }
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

  /** Takes the exits that fall just before the anniversary, from these states. */
  void crossAnniversary(double[] chances, int path) {
    for (int state : moving) {
      forces.atAnniversary(state, path, integrated);
    }
    moveOnce(chances);
  }

  private void carry(double[] chances, int path, double from, double to) {
    double lives = 0;
    for (int state : moving) {
      lives += chances[state];
    }
    if ((constant && weight == null) || lives < FEWEST_LIVES || to - from < INSTANT) {
      integrate(path, from, to);
      step(chances);
      if (weight != null) {
        chances[area] += reading(chances) * Quadrature.gentle(weight, from, to);
      }
    } else if (isRegular(path, from, to)) {
      solve(chances, path, from, to, TOLERANCE * lives + FEWEST_LIVES);
    } else if (++halvings > MOST_HALVINGS) {
      throw tooQuick();
    } else {
      carry(chances, path, from, (from + to) / 2);
      carry(chances, path, (from + to) / 2, to);
    }
  }

  /**
   * Whether the forces out of each state are either moderate throughout, or infinite from the
   * start.
   */
  private boolean isRegular(int path, double from, double to) {
    for (int state : moving) {
      forces.integrate(state, path, from, to, integrated);
      if (leaving(state) >= TransitionForces.CERTAIN) {
        forces.integrate(state, path, from, from + INSTANT / 2, integrated);
        if (leaving(state) < TransitionForces.CERTAIN) {
          return false;
        }
      } else if (leaving(state) > MOST_FORCE
          || isInfinite(state, path, from)
          || isInfinite(state, path, to)) {
        return false;
      }
    }
    return true;
  }

  private boolean isInfinite(int state, int path, double time) {
    forces.at(state, path, time, integrated);
    return !(leaving(state) < TransitionForces.CERTAIN);
  }

  private void solve(double[] chances, int path, double from, double to, double tolerance) {
    integrate(path, from, to);
    passThrough(chances);
    integrator.setStepSizeControl(0, 1, tolerance, 0);
    integrator.setInitialStepSize(to - from);
    try {
      integrator.integrate(new Slopes(path, from, to), 0, chances, to - from, chances);
    } catch (MathIllegalStateException e) {
      throw tooQuick();
    }
    passedThrough = 0;
  }

  /** The right-hand side p·Q, in the time since {@code from}. */
  private final class Slopes implements FirstOrderDifferentialEquations {
    private final int path;
    private final double from;
    private final double to;

    Slopes(int path, double from, double to) {
      this.path = path;
      this.from = from;
      this.to = to;
    }

    @Override
    public int getDimension() {
      return area + 1;
    }

    @Override
    public void computeDerivatives(double since, double[] chances, double[] slopes) {
      Arrays.fill(slopes, 0);
      for (int state : moving) {
        if (!StateNames.has(passedThrough, state)) {
          forces.at(state, path, from + since, integrated);
          slopes[state] -= chances[state] * leaving(state);
          arrive(state, chances[state], slopes, 0);
        }
      }
      if (weight != null) {
        // A weight may jump at either end, so it is read just inside.
        double inside = Math.max(from + 1e-11, Math.min(to - 1e-11, from + since));
        slopes[area] = weight.applyAsDouble(inside) * reading(chances);
      }
    }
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
    double largest = passThrough(chances);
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

  /** Empties the states whose integrated force is infinite, and gives the largest of the others. */
  private double passThrough(double[] chances) {
    double largest = 0;
    for (int state : moving) {
      totals[state] = leaving(state);
      if (totals[state] >= TransitionForces.CERTAIN) {
        passedThrough |= 1L << state;
        for (int move : forces.exits(state)) {
          // Nobody takes a finite force beside an infinite one, so that cannot lead round in
          // circles.
          integrated[move] =
              integrated[move] < 1e-6 * TransitionForces.CERTAIN ? 0 : integrated[move];
        }
        totals[state] = leaving(state);
      } else {
        largest = Math.max(largest, totals[state]);
      }
    }
    for (long rest = passedThrough; rest != 0; rest &= rest - 1) {
      int state = Long.numberOfTrailingZeros(rest);
      arrive(state, chances[state] / totals[state], chances, 0);
      chances[state] = 0;
    }
    return largest;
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
