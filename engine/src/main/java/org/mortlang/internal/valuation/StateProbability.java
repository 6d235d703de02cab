package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.Quadrature;

/**
 * The chance that a life is in some states. For an insurance, it is minus the expected number of
 * entries into them so far.
 */
final class StateProbability implements PaymentProbability {
  private final TransitionForces forces;
  private final ForwardEquations equations;
  private final long states;
  private final boolean onEntry;

  /** The states in which a life may yet be paid. */
  private final long relevant;

  /** Those of them that can be left. */
  private final long followed;

  /** For each path, the chance of each state, and then the number of entries. */
  private final double[][] occupancy;

  private final double[] chances;
  private long occupied;
  private double time;
  private boolean prepared;
  private boolean faded;

  StateProbability(Contingency.InStates on, boolean onEntry, int paths, TransitionForces forces) {
    StateModel model = on.model();
    this.forces = forces;
    this.states = on.states();
    this.onEntry = onEntry;
    this.equations = new ForwardEquations(forces, model.size(), onEntry ? states : 0);
    this.relevant = model.leadingTo(onEntry ? model.entering(states) : states);
    this.followed = relevant & model.withWayOut();
    this.occupancy = new double[paths][model.size() + 1];
    this.chances = new double[paths];
    this.occupied = 1L << on.start();
    for (double[] path : occupancy) {
      path[on.start()] = 1;
    }
  }

  @Override
  public double[] at(double target) {
    while (!isSettled() && time < target - LifeLine.MOMENT) {
      advance(Math.min(target, forces.stretchEnd()));
    }
    if (target > 2 * Limits.LIFETIME_YEARS + 1 && !gone()) {
      throw new UserError(
          "This is paid for ever, in a state that nobody leaves.",
          "Give it a `term`, or add a move out of that state.");
    }
    Arrays.setAll(chances, path -> chance(occupancy[path]));
    return chances;
  }

  private boolean isSettled() {
    return (occupied & followed) == 0;
  }

  private void prepare() {
    if (!prepared) {
      equations.prepare(occupied, followed, relevant | states);
      prepared = true;
    }
  }

  private void advance(double to) {
    prepare();
    boolean ends = to >= forces.stretchEnd() - LifeLine.MOMENT;
    occupied = 0;
    for (int path = 0; path < occupancy.length; path++) {
      equations.advance(occupancy[path], path, time, to);
      if (ends && forces.endsOnAnniversary()) {
        equations.crossAnniversary(occupancy[path], path);
      }
      dropNegligible(occupancy[path]);
    }
    time = to;
    if (ends) {
      forces.begin(to);
      prepared = false;
    }
    if (to > Limits.LIFETIME_YEARS) {
      throw LifeLine.endless();
    }
  }

  /** Each path ends by itself, so that its value does not depend on the others in its block. */
  private void dropNegligible(double[] path) {
    boolean dropped = false;
    long present = 0;
    for (int state = 0; state < path.length - 1; state++) {
      if (path[state] < SurvivalProbability.NEGLIGIBLE && StateNames.has(followed, state)) {
        dropped |= path[state] > 0;
        path[state] = 0;
      }
      present |= path[state] > 0 ? 1L << state : 0;
    }
    faded |= dropped && (present & relevant) == 0;
    occupied |= present;
  }

  private double chance(double[] path) {
    if (onEntry) {
      return -path[path.length - 1];
    }
    double sum = 0;
    for (long rest = states; rest != 0; rest &= rest - 1) {
      sum += path[Long.numberOfTrailingZeros(rest)];
    }
    return sum;
  }

  @Override
  public boolean gone() {
    return (occupied & relevant) == 0;
  }

  @Override
  public boolean faded() {
    return faded;
  }

  @Override
  public double stretchEnd() {
    return isSettled() ? Double.POSITIVE_INFINITY : forces.stretchEnd();
  }

  @Override
  public double[] integral(@Nullable DoubleUnaryOperator weight, double from, double to) {
    if (!isSettled()) {
      prepare();
    }
    double[] integrals = new double[chances.length];
    Arrays.setAll(
        integrals,
        path ->
            Quadrature.adaptive(
                at -> (weight == null ? 1 : weight.applyAsDouble(at)) * chanceAt(path, at),
                from,
                to));
    return integrals;
  }

  private double chanceAt(int path, double at) {
    double[] then = occupancy[path].clone();
    if (!isSettled()) {
      equations.advance(then, path, time, at);
    }
    return chance(then);
  }
}
