package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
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
  private final int states;

  /** The states in which a life may yet be paid. */
  private final long relevant;

  /** Those of them that can be left. */
  private final long followed;

  /** For each path, the vector of the equations, which starts with the chance of each state. */
  private final double[][] occupancy;

  private final double[] chances;
  private long occupied;
  private double time;
  private boolean prepared;
  private boolean faded;

  StateProbability(Contingency.InStates on, boolean onEntry, int paths, TransitionForces forces) {
    StateModel model = on.model();
    this.forces = forces;
    this.states = model.size();
    this.equations = new ForwardEquations(forces, on, onEntry);
    this.relevant = model.leadingTo(onEntry ? model.entering(on.states()) : on.states());
    this.followed = relevant & model.withWayOut();
    this.occupancy = Stream.generate(equations::vector).limit(paths).toArray(double[][]::new);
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
    Arrays.setAll(chances, path -> equations.reading(occupancy[path]));
    return chances;
  }

  private boolean isSettled() {
    return (occupied & followed) == 0;
  }

  private void prepare() {
    if (!prepared) {
      equations.prepare(occupied, followed);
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
    for (int state = 0; state < states; state++) {
      if (path[state] < SurvivalProbability.NEGLIGIBLE && StateNames.has(followed, state)) {
        dropped |= path[state] > 0;
        path[state] = 0;
      }
      present |= path[state] > 0 ? 1L << state : 0;
    }
    faded |= dropped && (present & relevant) == 0;
    occupied |= present;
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
    prepare();
    DoubleUnaryOperator weights = weight == null ? at -> 1 : weight;
    double whole = Quadrature.adaptive(weights, from, to);
    double[] integrals = new double[chances.length];
    Arrays.setAll(
        integrals, path -> equations.integral(occupancy[path], path, weights, whole, from, to));
    return integrals;
  }
}
