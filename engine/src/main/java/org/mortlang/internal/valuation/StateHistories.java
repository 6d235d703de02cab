package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.statistics.RandomVariates;

/**
 * Draws the moves of one life through a model, many times over. It stays in a state until the
 * integrated force of all moves out of it reaches a standard exponential draw, and then takes one
 * of them, with chances in proportion to their forces.
 */
final class StateHistories {
  /** The time around a move over which the forces are compared, about three seconds. */
  private static final double AROUND = 1e-7;

  private static final int MOST_MOVES_A_STRETCH = 100_000;

  private final TransitionForces forces;
  private final boolean random;
  private final long followed;
  private final Listener listener;
  private final UniformRandomProvider[] generators;
  private final int[] states;

  /** For each draw, the integrated force that is still to go by before its next move. */
  private final double[] amounts;

  private final double[] integrated;

  /** For each state, its force over all of this stretch, where that is the same for every draw. */
  private final double[] shared;

  /** Is told of each move, in the order in which a life makes them. */
  interface Listener {
    void moved(int draw, double time, int from, int to);
  }

  /**
   * Puts all draws in the starting state.
   *
   * @param followed the states whose exits matter
   * @param seeds starts each draw's own generator
   */
  StateHistories(
      Contingency.InStates life,
      TransitionForces forces,
      long followed,
      int draws,
      UniformRandomProvider seeds,
      Listener listener) {
    this.forces = forces;
    this.random = Basis.sharedPaths(life.model().bases()) > 0;
    this.followed = followed;
    this.listener = listener;
    this.generators = new UniformRandomProvider[draws];
    this.states = new int[draws];
    this.amounts = new double[draws];
    this.integrated = new double[forces.moves()];
    this.shared = new double[life.model().size()];
    for (int draw = 0; draw < draws; draw++) {
      generators[draw] = new SplitMix64(seeds.nextLong());
      enter(draw, life.start());
    }
  }

  /** Draws up to a time, and gives each draw's state then. */
  int[] until(double horizon, Monitor monitor) {
    int[] moving = IntStream.range(0, states.length).filter(this::isFollowed).toArray();
    int count = moving.length;
    for (double time = 0, end; count > 0 && time < horizon - LifeLine.MOMENT; time = end) {
      monitor.checkCancelled();
      forces.begin(time);
      Arrays.fill(shared, Double.NaN);
      end = Math.min(horizon, forces.stretchEnd());
      boolean anniversary =
          forces.endsOnAnniversary() && end >= forces.stretchEnd() - LifeLine.MOMENT;
      int left = 0;
      for (int k = 0; k < count; k++) {
        int draw = moving[k];
        cross(draw, time, end);
        if (anniversary && isFollowed(draw)) {
          crossAnniversary(draw, end);
        }
        moving[left] = draw;
        left += isFollowed(draw) ? 1 : 0;
      }
      count = left;
    }
    return states;
  }

  private boolean isFollowed(int draw) {
    return StateNames.has(followed, states[draw]);
  }

  private void cross(int draw, double start, double end) {
    int state = states[draw];
    if (random || Double.isNaN(shared[state])) {
      shared[state] = leaving(draw, start, end);
    }
    double rest = shared[state];
    double time = start;
    for (int moves = 0; rest >= amounts[draw]; moves++) {
      if (moves > MOST_MOVES_A_STRETCH) {
        throw ForwardEquations.tooQuick();
      }
      double from = time;
      time = timeOfMove(draw, from, end, rest);
      if (leaving(draw, Math.max(from, time - AROUND), Math.min(end, time + AROUND)) == 0) {
        leaving(draw, from, end);
      }
      move(draw, time);
      rest = isFollowed(draw) ? leaving(draw, time, end) : 0;
    }
    amounts[draw] -= rest;
  }

  private double timeOfMove(int draw, double from, double to, double total) {
    double amount = amounts[draw];
    if (forces.areConstant(1L << states[draw])) {
      return from + (to - from) * amount / total;
    }
    double level = Math.exp(-amount);
    return new BrentSolver(1e-11)
        .solve(
            1_000,
            time -> Math.exp(-leaving(draw, from, time)) - level,
            from,
            to,
            from + (to - from) / 2);
  }

  private void crossAnniversary(int draw, double time) {
    forces.atAnniversary(states[draw], random ? draw : 0, integrated);
    double total = total(states[draw]);
    if (total >= amounts[draw]) {
      move(draw, time - CertainPayments.JUST_BEFORE);
    } else {
      amounts[draw] -= total;
    }
  }

  private double leaving(int draw, double from, double to) {
    forces.integrate(states[draw], random ? draw : 0, from, to, integrated);
    return total(states[draw]);
  }

  private double total(int state) {
    double sum = 0;
    for (int move : forces.exits(state)) {
      sum += integrated[move];
    }
    return sum;
  }

  /** Takes one of the moves, by the forces that were last integrated. */
  private void move(int draw, double time) {
    int from = states[draw];
    double share = RandomVariates.uniform(generators[draw]) * total(from);
    int to = from;
    for (int move : forces.exits(from)) {
      if (share >= 0 && integrated[move] > 0) {
        to = forces.target(move);
        share -= integrated[move];
      }
    }
    listener.moved(draw, time, from, to);
    enter(draw, to);
  }

  private void enter(int draw, int state) {
    states[draw] = state;
    amounts[draw] = -StrictMath.log(RandomVariates.uniform(generators[draw]));
  }
}
