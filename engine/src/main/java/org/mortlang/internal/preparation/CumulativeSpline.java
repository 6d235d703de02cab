package org.mortlang.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;

/**
 * Spreads the totals of adjoining age groups over single ages, by a cubic spline through their
 * running total. It is the method of the Human Mortality Database.
 */
final class CumulativeSpline {
  private final int[] edges;
  private final double[] totals;
  private final double[] slopes;
  private final List<Integer> mended = new ArrayList<>();

  /**
   * Makes the spline.
   *
   * @param edges the first age of each group, and the age after the last
   * @param firstSlope its slope at the first edge, or NaN if nothing is known of it
   * @param diesOut whether its slope at the last edge is 0
   */
  CumulativeSpline(int[] edges, double[] totals, double firstSlope, boolean diesOut) {
    this.edges = edges;
    this.totals = totals;
    int last = totals.length;
    if (last < 3) {
      // Too few groups to have a shape.
      slopes =
          IntStream.rangeClosed(0, last)
              .mapToDouble(i -> (mean(Math.max(0, i - 1)) + mean(Math.min(last - 1, i))) / 2)
              .toArray();
      return;
    }
    // Commons Math's spline has natural ends only, so the equations for the slopes are set up here.
    RealMatrix equations = new Array2DRowRealMatrix(last + 1, last + 1);
    RealVector sides = new ArrayRealVector(last + 1);
    for (int i = 1; i < last; i++) {
      equations.setEntry(i, i - 1, width(i));
      equations.setEntry(i, i, 2 * (width(i - 1) + width(i)));
      equations.setEntry(i, i + 1, width(i - 1));
      sides.setEntry(i, 3 * (width(i) * mean(i - 1) + width(i - 1) * mean(i)));
    }
    end(equations, sides, 0, 1, firstSlope);
    end(equations, sides, last, last - 2, diesOut ? 0 : Double.NaN);
    slopes = new LUDecomposition(equations).getSolver().solve(sides).toArray();
  }

  /**
   * Sets the slope at an end, or without one lets the outer group go on as the inner one's cubic.
   */
  private void end(RealMatrix equations, RealVector sides, int edge, int inner, double slope) {
    if (!Double.isNaN(slope)) {
      equations.setEntry(edge, edge, 1);
      sides.setEntry(edge, slope);
      return;
    }
    for (int group : new int[] {edge == 0 ? 0 : edge - 1, inner}) {
      double weight = (group == inner ? -1 : 1) / (width(group) * width(group));
      equations.addToEntry(edge, group, weight);
      equations.addToEntry(edge, group + 1, weight);
      sides.addToEntry(edge, 2 * weight * mean(group));
    }
  }

  private double width(int group) {
    return edges[group + 1] - edges[group];
  }

  private double mean(int group) {
    return totals[group] / width(group);
  }

  /** One number for each age from the first edge to below the last. */
  double[] split() {
    return IntStream.range(0, totals.length)
        .mapToObj(this::split)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  /** The first ages of the groups in which the spline went backwards. */
  List<Integer> mended() {
    return mended;
  }

  private double[] split(int group) {
    double[] parts = hermite(group, slopes[group], slopes[group + 1]);
    if (Arrays.stream(parts).allMatch(part -> part >= 0)) {
      return parts;
    }
    mended.add(edges[group]);
    // A cubic is monotone if neither end's slope exceeds three times the average.
    DoubleUnaryOperator limited = slope -> Math.max(0, Math.min(3 * mean(group), slope));
    return Arrays.stream(
            hermite(
                group,
                limited.applyAsDouble(slopes[group]),
                limited.applyAsDouble(slopes[group + 1])))
        .map(part -> Math.max(0, part))
        .toArray();
  }

  private double[] hermite(int group, double from, double to) {
    double width = width(group);
    DoubleUnaryOperator total =
        t -> totals[group] * t * t * (3 - 2 * t) + width * t * (1 - t) * (from * (1 - t) - to * t);
    return IntStream.range(0, (int) width)
        .mapToDouble(i -> total.applyAsDouble((i + 1) / width) - total.applyAsDouble(i / width))
        .toArray();
  }
}
