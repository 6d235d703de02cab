package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.numerics.Quadrature;

/** The chance that a status holds, on a block of paths, as time moves on. */
final class StatusProbability implements PaymentProbability {
  private final Status.Kind kind;
  private final SurvivalProbability first;

  /** For a single life, that life again. */
  private final SurvivalProbability second;

  private final double[] chances;

  StatusProbability(Status.Kind kind, SurvivalProbability first, SurvivalProbability second) {
    this.kind = kind;
    this.first = first;
    this.second = second;
    this.chances = kind == Status.Kind.SINGLE ? first.alive() : new double[first.alive().length];
  }

  @Override
  public double[] at(double time) {
    second.advanceTo(time);
    if (kind != Status.Kind.SINGLE) {
      // Once the status has failed for good, the first life's basis need not reach further.
      if (!gone()) {
        first.advanceTo(time);
      }
      double[] one = first.alive();
      double[] other = second.alive();
      for (int path = 0; path < chances.length; path++) {
        chances[path] = kind.chance(one[path], other[path]);
      }
    }
    return chances;
  }

  @Override
  public boolean gone() {
    return kind == Status.Kind.LAST_SURVIVOR
        ? first.gone() && second.gone()
        : second.gone() || (kind == Status.Kind.JOINT && first.gone());
  }

  @Override
  public boolean faded() {
    return first.faded() || second.faded();
  }

  @Override
  public double stretchEnd() {
    return Math.min(first.stretchEnd(), second.stretchEnd());
  }

  @Override
  public double[] integral(@Nullable DoubleUnaryOperator weight, double from, double to) {
    double[] integrals = new double[chances.length];
    Arrays.setAll(integrals, path -> integral(path, weight, from, to));
    return integrals;
  }

  private double integral(int path, @Nullable DoubleUnaryOperator weight, double from, double to) {
    if (weight == null && kind == Status.Kind.SINGLE) {
      return first.livedUntil(path, to);
    }
    DoubleUnaryOperator weighted =
        time -> (weight == null ? 1 : weight.applyAsDouble(time)) * chanceAt(path, time);
    return first.isGentle(path, to) && second.isGentle(path, to)
        ? Quadrature.gentle(weighted, from, to)
        : Quadrature.adaptive(weighted, from, to);
  }

  private double chanceAt(int path, double time) {
    if (kind == Status.Kind.SINGLE) {
      return first.aliveAt(path, time);
    }
    return kind.chance(first.aliveAt(path, time), second.aliveAt(path, time));
  }
}
