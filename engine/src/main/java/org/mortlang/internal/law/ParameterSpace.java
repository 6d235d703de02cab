package org.mortlang.internal.law;

import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.mortlang.internal.core.CancelledException;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.statistics.Samples;

/**
 * The free parameters of a fit as coordinates between bounds. Those that may be of any size are
 * taken in logarithms, so that all have a like scale.
 */
final class ParameterSpace {
  /** How far one step moves ln m at the age where it matters most. */
  private static final double EFFECT = 1e-3;

  final double[] lower;
  final double[] upper;
  private final Law law;
  private final List<LawParameter> terms;
  private final double[] fixed;
  private final int[] free;

  /**
   * Makes a space.
   *
   * @param terms the law's, with the bounds of this fit
   * @param fixed each parameter's value, or NaN if it is free
   */
  ParameterSpace(Law law, List<LawParameter> terms, double[] fixed) {
    this.law = law;
    this.terms = terms;
    this.fixed = fixed;
    this.free = IntStream.range(0, fixed.length).filter(i -> Double.isNaN(fixed[i])).toArray();
    this.lower =
        IntStream.range(0, size()).mapToDouble(i -> coordinate(i, term(i).lower())).toArray();
    this.upper =
        IntStream.range(0, size()).mapToDouble(i -> coordinate(i, term(i).upper())).toArray();
  }

  int size() {
    return free.length;
  }

  LawParameter term(int axis) {
    return terms.get(free[axis]);
  }

  /** The same space, in logs for every parameter that is positive in these values. */
  ParameterSpace inLogs(double[] values) {
    return new ParameterSpace(
        law,
        IntStream.range(0, values.length)
            .mapToObj(
                i -> {
                  LawParameter term = terms.get(i);
                  return values[i] > 0 && term.upper() > 0
                      ? new LawParameter(
                          term.name(),
                          term.help(),
                          term.domain(),
                          true,
                          Math.max(term.lower(), Double.MIN_NORMAL),
                          term.upper())
                      : term;
                })
            .toList(),
        fixed);
  }

  private double coordinate(int axis, double value) {
    return term(axis).inLogs() ? Math.log(Math.max(value, Double.MIN_NORMAL)) : value;
  }

  /** The point in the box that is nearest to these parameters. */
  double[] point(double[] values) {
    return clamp(
        IntStream.range(0, size()).mapToDouble(i -> coordinate(i, values[free[i]])).toArray());
  }

  double[] clamp(double[] point) {
    return IntStream.range(0, size())
        .mapToDouble(i -> Math.max(lower[i], Math.min(upper[i], point[i])))
        .toArray();
  }

  /** All the law's parameters at a point. */
  double[] values(double[] point) {
    double[] values = fixed.clone();
    for (int i = 0; i < free.length; i++) {
      LawParameter term = term(i);
      if (point[i] == lower[i]) {
        values[free[i]] = term.lower();
      } else if (point[i] == upper[i]) {
        values[free[i]] = term.upper();
      } else {
        values[free[i]] = term.inLogs() ? Math.exp(point[i]) : point[i];
      }
    }
    return values;
  }

  /** Applies a function to the hazard at a point; all NaN if a script's law fails there. */
  double[] measure(double[] point, int count, Function<Hazard, double[]> numbers) {
    try {
      return numbers.apply(law.hazard().apply(values(point)));
    } catch (CancelledException stop) {
      throw stop;
    } catch (UserError outsideItsDomain) {
      return Samples.filled(count, Double.NaN);
    }
  }

  /**
   * For each coordinate, the step for finite differences: small enough to change the rates only
   * slightly, and large enough to stand out from rounding.
   */
  double[] steps(double[] point, RatesByAge data) {
    int ages = data.observed.ages.length;
    double[] rates = measure(point, ages, data::fitted);
    double[] steps = new double[size()];
    for (int i = 0; i < steps.length; i++) {
      double most = 0.01;
      double step = EFFECT;
      if (!term(i).inLogs()) {
        most = point[i] == 0 ? 1 : Math.max(0.01 * Math.abs(point[i]), 1e-3);
        step = point[i] == 0 ? 1e-8 : EFFECT * Math.abs(point[i]);
      }
      for (int round = 0; round < 8; round++) {
        double[] moved = measure(moved(point, i, step), ages, data::fitted);
        double effect =
            IntStream.range(0, ages)
                .filter(x -> rates[x] > 0 && Double.isFinite(rates[x]))
                .mapToDouble(x -> Math.abs(moved[x] / rates[x] - 1))
                .max()
                .orElse(0);
        double next =
            Math.min(
                most,
                Double.isFinite(effect)
                    ? step * Math.max(1e-4, Math.min(1e4, EFFECT / effect))
                    : step / 100);
        boolean settled = next > step / 2 && next < step * 2;
        step = next;
        if (settled) {
          break;
        }
      }
      steps[i] = step;
    }
    return steps;
  }

  static double[] moved(double[] point, int axis, double distance) {
    double[] moved = point.clone();
    moved[axis] += distance;
    return moved;
  }
}
