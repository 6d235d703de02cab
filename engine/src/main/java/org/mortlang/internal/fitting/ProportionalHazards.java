package org.mortlang.internal.fitting;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.statistics.Samples;

/**
 * Finds the effects β that maximise Σ (D·η − H·e^η), with η = β·z, over patterns that have D deaths
 * and an integrated baseline hazard H. That is a Poisson regression, which Commons Math lacks. It
 * is concave, and solved by Newton's method.
 */
public final class ProportionalHazards {
  private static final int MOST_STEPS = 60;

  /** Once a step moves no log hazard by more than this, what remains is about its square. */
  private static final double SETTLED = 1e-5;

  private final FactorDesign design;
  private final double[] deaths;

  /** 1 if a constant, which multiplies every hazard, follows the effects. */
  private final int constant;

  /** The largest size of each z, by which a step's effect on a log hazard is bounded. */
  private final double[] reach;

  /**
   * The best effects.
   *
   * @param value the sum that they maximise
   * @param variances those of the effects, if the baseline is known
   */
  public record Estimate(double[] logRatios, double value, double[] variances) {}

  public ProportionalHazards(FactorDesign design, double[] deaths, boolean withConstant) {
    this.design = design;
    this.deaths = deaths;
    this.constant = withConstant ? 1 : 0;
    this.reach = Samples.filled(design.effects() + constant, 0);
    int[] positions = new int[design.width() + 1];
    double[] values = new double[design.width() + 1];
    for (int pattern = 0; pattern < deaths.length; pattern++) {
      for (int i = entries(pattern, positions, values) - 1; i >= 0; i--) {
        reach[positions[i]] = Math.max(reach[positions[i]], Math.abs(values[i]));
      }
    }
  }

  private int entries(int pattern, int[] positions, double[] values) {
    int count = design.entries(pattern, positions, values);
    positions[count] = design.effects();
    values[count] = 1;
    return count + constant;
  }

  /** The effects from a start at which they are 0. Throws if one of them has no finite estimate. */
  public Estimate fit(double[] hazards) {
    double[] start = new double[reach.length];
    if (constant > 0) {
      start[design.effects()] = Math.log(Samples.sum(deaths) / Samples.sum(hazards));
    }
    Estimate found = from(start, hazards);
    if (Double.isNaN(found.value)) {
      int worst =
          IntStream.range(0, design.effects())
              .boxed()
              .max(Comparator.comparing(i -> Math.abs(found.logRatios[i]) * reach[i]))
              .orElseThrow();
      throw design.unbounded(worst);
    }
    return found;
  }

  /** The same from other effects; its value is NaN if the steps do not settle. */
  public Estimate from(double[] start, double[] hazards) {
    Point here = new Point(start, hazards);
    for (int round = 0; round < MOST_STEPS && Double.isFinite(here.value); round++) {
      if (reach.length == 0) {
        return new Estimate(start, here.value, start);
      }
      RealMatrix covariance = here.covariance();
      if (covariance == null) {
        break;
      }
      double[] step = covariance.operate(here.score);
      double move =
          IntStream.range(0, step.length).mapToDouble(i -> Math.abs(step[i]) * reach[i]).sum();
      if (move < SETTLED) {
        return new Estimate(
            MathArrays.ebeAdd(here.effects, step),
            here.value + MathArrays.linearCombination(step, here.score) / 2,
            IntStream.range(0, step.length).mapToDouble(i -> covariance.getEntry(i, i)).toArray());
      }
      Point next = new Point(MathArrays.ebeAdd(here.effects, step), hazards);
      // A long step may overshoot. A short one is safe, and its gain may be lost to rounding.
      for (double share = 0.5; !(next.value >= here.value) && share * move > 0.01; share /= 2) {
        next = new Point(MathArrays.ebeAdd(here.effects, MathArrays.scale(share, step)), hazards);
      }
      here = next;
    }
    return new Estimate(here.effects, Double.NaN, Samples.filled(reach.length, Double.NaN));
  }

  /** Each pattern's e^η. */
  public double[] risks(double[] effects) {
    int[] positions = new int[design.width() + 1];
    double[] values = new double[design.width() + 1];
    double[] risks = new double[deaths.length];
    Arrays.setAll(
        risks,
        pattern ->
            Math.exp(predictor(effects, entries(pattern, positions, values), positions, values)));
    return risks;
  }

  private static double predictor(double[] effects, int count, int[] positions, double[] values) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += effects[positions[i]] * values[i];
    }
    return sum;
  }

  /** The sum at some effects, with its gradient and the lower triangle of its information. */
  private final class Point {
    final double[] effects;
    final double[] score = new double[reach.length];
    final double[][] information = new double[reach.length][reach.length];
    double value;

    Point(double[] effects, double[] hazards) {
      this.effects = effects;
      int[] positions = new int[design.width() + 1];
      double[] values = new double[design.width() + 1];
      for (int pattern = 0; pattern < deaths.length; pattern++) {
        int count = entries(pattern, positions, values);
        double predictor = predictor(effects, count, positions, values);
        double expected = hazards[pattern] * Math.exp(predictor);
        value += deaths[pattern] * predictor - expected;
        for (int a = 0; a < count; a++) {
          score[positions[a]] += (deaths[pattern] - expected) * values[a];
          for (int b = 0; b <= a; b++) {
            information[positions[a]][positions[b]] += expected * values[a] * values[b];
          }
        }
      }
    }

    /** The inverse of the information, or null if it is singular. */
    @Nullable RealMatrix covariance() {
      for (int a = 0; a < reach.length; a++) {
        for (int b = 0; b < a; b++) {
          information[b][a] = information[a][b];
        }
      }
      try {
        return new CholeskyDecomposition(new Array2DRowRealMatrix(information, false), 0, 0)
            .getSolver()
            .getInverse();
      } catch (NonPositiveDefiniteMatrixException singular) {
        return null;
      }
    }
  }
}
