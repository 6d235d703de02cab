package org.mortlang.internal.law;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.interpolation.DividedDifferenceInterpolator;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.numerics.Quadrature;
import org.mortlang.internal.statistics.Samples;

/**
 * A hazard that a script defines, which is slow to call. Each year of age is sampled once, and
 * replaced by polynomials that agree with it to eleven digits and are quick to integrate.
 */
final class SampledHazard implements Hazard {
  private static final int NODES = 9;
  private static final double TOLERANCE = 1e-11;
  private static final int MOST_HALVINGS = 44;
  private static final int MOST_PIECES = 2_000;

  private final DoubleUnaryOperator function;
  private final Map<Integer, List<Piece>> years = new ConcurrentHashMap<>();

  /** A polynomial in the share of the way from one end to the other. */
  private record Piece(double from, double to, UnivariateFunction curve, double whole) {
    double integral(double start, double end) {
      double width = to - from;
      return start <= from && end >= to
          ? whole
          : width
              * Quadrature.gentle(
                  curve::value,
                  Math.max(0, start - from) / width,
                  Math.min(width, end - from) / width);
    }
  }

  SampledHazard(DoubleUnaryOperator function) {
    this.function = function;
  }

  @Override
  public double at(double age) {
    double hazard = function.applyAsDouble(age);
    if (hazard < 0) {
      throw new UserError(
          "The law's hazard at age %s is %s, which is negative."
              .formatted(Numbers.significant(age, 4), Numbers.significant(hazard, 4)),
          "Check its formula and its parameters; max(…, 0) keeps it from going below zero.");
    }
    return hazard;
  }

  @Override
  public double integrated(double age, double time) {
    double end = age + time;
    double sum = 0;
    for (int year = (int) age; year < end; year++) {
      for (Piece piece : pieces(year)) {
        sum += piece.to > age && piece.from < end ? piece.integral(age, end) : 0;
      }
    }
    return Math.max(0, sum);
  }

  private List<Piece> pieces(int year) {
    List<Piece> pieces = years.get(year);
    if (pieces == null) {
      pieces = new ArrayList<>();
      sample(year, year + 1, 0, pieces);
      years.put(year, pieces);
    }
    return pieces;
  }

  private void sample(double from, double to, int halvings, List<Piece> pieces) {
    double width = to - from;
    double[] shares = new double[NODES];
    Arrays.setAll(shares, i -> (1 - Math.cos(Math.PI * (i + 0.5) / NODES)) / 2);
    double[] values = Arrays.stream(shares).map(share -> at(from + share * width)).toArray();
    UnivariateFunction curve = new DividedDifferenceInterpolator().interpolate(shares, values);
    // The tolerance grows as a piece narrows, so that halving ends at a jump in the hazard.
    double allowed = Math.max(1e-18, TOLERANCE * Samples.max(values)) / Math.min(1, 64 * width);
    boolean agrees =
        DoubleStream.of(1e-9, 1 - 1e-9)
            .allMatch(share -> Math.abs(curve.value(share) - at(from + share * width)) <= allowed);
    if (agrees || halvings == MOST_HALVINGS) {
      pieces.add(new Piece(from, to, curve, width * Quadrature.gentle(curve::value, 0, 1)));
    } else if (pieces.size() > MOST_PIECES) {
      throw new UserError(
          "The law's hazard jumps about too much at age %s to be integrated.".formatted((int) from),
          "Give a function that is smooth, but for a few steps.");
    } else {
      sample(from, from + width / 2, halvings + 1, pieces);
      sample(from + width / 2, to, halvings + 1, pieces);
    }
  }
}
