package org.mortlang.internal.model;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.numerics.BandedCholesky;
import org.mortlang.internal.numerics.VectorMath;
import org.mortlang.internal.statistics.Samples;

/**
 * One Newton step for any model: it solves H·Δ = g, with the Hessian H and the score g, under the
 * model's linear constraints.
 *
 * <p>The parameters of one age have no second derivative with those of another age, and likewise
 * for years. So those of the ages, or of the years if there is no α, are eliminated block by block,
 * and only the rest are solved together. No design matrix is formed.
 */
final class NewtonStep {
  /** Below this share of its diagonal, a pivot counts as 0. */
  private static final double SINGULAR = 1e-12;

  /** Which curvature the step uses. */
  enum Curvature {
    /** β is held, which leaves a linear model. */
    WITHOUT_BETA,
    /** Fisher's, which is never negative. */
    EXPECTED,
    EXACT
  }

  private final GapcModel model;
  private final LikelihoodData counts;
  private final Coefficients terms;
  private final int years;

  /** The parameters of each line; then those that are shared, the γ coming last. */
  private final int own;

  private final int shared;
  private final int firstGamma;
  private final double[][] hessian;
  private final double[] score;
  private final double[][] periodScore;
  private final double[][][] periodCurvature;

  /** The row of the point that is being worked on. */
  private final double[] weight;

  private final double[] excess;
  private final List<Line> lines = new ArrayList<>();
  private boolean deficient;
  private double gain;

  /** One age's or year's equations; the last column is the score. */
  private record Line(double[][] inner, double[][] cross) {}

  private NewtonStep(
      GapcModel model, LikelihoodData counts, Coefficients terms, Curvature curvature) {
    this.model = model;
    this.counts = counts;
    this.terms = terms;
    this.years = counts.frame.width();
    int ofAnAge =
        model.hasTrend() || (model.hasBeta() && curvature != Curvature.WITHOUT_BETA) ? 2 : 1;
    this.own = model.hasAlpha() ? ofAnAge : terms.beta.length;
    this.firstGamma = model.hasAlpha() ? terms.beta.length * years : 0;
    this.shared = firstGamma + terms.gamma.length;
    this.hessian = new double[shared][shared];
    this.score = new double[shared];
    this.weight = new double[years];
    this.excess = new double[years];
    this.periodScore = new double[terms.beta.length][years];
    this.periodCurvature = new double[terms.beta.length][terms.beta.length][years];
  }

  /**
   * Where a step leads.
   *
   * @param gain how much the loss would fall if it were a parabola
   * @param deficient whether some line has a parameter that its cells say nothing about
   */
  record Step(Coefficients from, Coefficients to, double gain, boolean deficient) {
    Coefficients part(double share) {
      Coefficients part = new Coefficients(to);
      BiConsumer<double[], double[]> blend =
          (end, start) -> Arrays.setAll(end, i -> start[i] + share * (end[i] - start[i]));
      blend.accept(part.alpha, from.alpha);
      blend.accept(part.trend, from.trend);
      blend.accept(part.gamma, from.gamma);
      for (int i = 0; i < part.beta.length; i++) {
        blend.accept(part.beta[i], from.beta[i]);
        blend.accept(part.kappa[i], from.kappa[i]);
      }
      return part;
    }
  }

  /** The step that also meets the constraints, or null if the Hessian is not definite on them. */
  static @Nullable Step step(
      GapcModel model,
      LikelihoodData counts,
      Coefficients terms,
      Likelihood.Point point,
      Curvature curvature) {
    NewtonStep newton = new NewtonStep(model, counts, terms, curvature);
    for (int line = 0; line < (model.hasAlpha() ? terms.alpha.length : newton.years); line++) {
      newton.lines.add(
          model.hasAlpha()
              ? newton.age(line, point, curvature == Curvature.EXACT)
              : newton.year(line, point));
    }
    newton.gatherPeriods();
    double[] diagonal =
        IntStream.range(0, newton.shared).mapToDouble(i -> newton.hessian[i][i]).toArray();
    newton.lines.forEach(newton::factor);
    newton.eliminate();
    double[] move = newton.solve(diagonal);
    return move == null ? null : newton.substitute(move);
  }

  private Line age(int age, Likelihood.Point point, boolean exact) {
    Line line = new Line(new double[own][own], new double[own][shared + 1]);
    double[] level = line.cross[0];
    System.arraycopy(point.weight(), age * years, weight, 0, years);
    System.arraycopy(point.excess(), age * years, excess, 0, years);
    for (int i = 0; i < terms.beta.length; i++) {
      double beta = terms.beta[i][age];
      VectorMath.add(periodScore[i], beta, excess);
      for (int j = 0; j <= i; j++) {
        VectorMath.add(periodCurvature[i][j], beta * terms.beta[j][age], weight);
      }
      for (int year = 0; year < years; year++) {
        level[i * years + year] = beta * weight[year];
      }
    }
    double[] regressor = regressor();
    double weights = 0;
    double excesses = 0;
    double moment = 0;
    double spread = 0;
    double pull = 0;
    for (int year = 0; year < years; year++) {
      weights += weight[year];
      excesses += excess[year];
      moment += weight[year] * regressor[year];
      spread += weight[year] * regressor[year] * regressor[year];
      pull += excess[year] * regressor[year];
    }
    line.inner[0][0] = weights;
    level[shared] = excesses;
    if (own == 2) {
      line.inner[1][0] = moment;
      line.inner[1][1] = spread;
      double[] slope = line.cross[1];
      double bend = exact ? 1 : 0;
      for (int year = 0; year < years; year++) {
        slope[year] = level[year] * regressor[year] - bend * excess[year];
      }
      slope[shared] = pull;
    }
    if (terms.gamma.length > 0) {
      addCohorts(line, age);
    }
    return line;
  }

  /** What an age's second parameter multiplies in each year. */
  private double[] regressor() {
    return model.hasTrend() ? terms.time : terms.kappa[0];
  }

  private void addCohorts(Line line, int age) {
    double load = terms.cohortLoading[age];
    for (int year = 0; year < years; year++) {
      int gamma = firstGamma + counts.cohortOf[age * years + year];
      if (gamma >= firstGamma) {
        for (int i = 0; i < terms.beta.length; i++) {
          hessian[gamma][i * years + year] += weight[year] * terms.beta[i][age] * load;
        }
        score[gamma] += excess[year] * load;
        hessian[gamma][gamma] += weight[year] * load * load;
        line.cross[0][gamma] = weight[year] * load;
        if (own == 2) {
          line.cross[1][gamma] = weight[year] * load * regressor()[year];
        }
      }
    }
  }

  /** Moves what the ages have added up by year to its place among the shared equations. */
  private void gatherPeriods() {
    for (int kappa = 0; kappa < firstGamma; kappa++) {
      score[kappa] = periodScore[kappa / years][kappa % years];
      for (int j = 0; j <= kappa / years; j++) {
        hessian[kappa][j * years + kappa % years] =
            periodCurvature[kappa / years][j][kappa % years];
      }
    }
  }

  private Line year(int year, Likelihood.Point point) {
    Line line = new Line(new double[own][own], new double[own][shared + 1]);
    for (int age = 0; age < terms.alpha.length; age++) {
      int cell = age * years + year;
      double variance = point.weight()[cell];
      double load = terms.cohortLoading[age];
      int gamma = counts.cohortOf[cell];
      for (int i = 0; i < own; i++) {
        double beta = terms.beta[i][age];
        line.cross[i][shared] += point.excess()[cell] * beta;
        for (int j = 0; j <= i; j++) {
          line.inner[i][j] += variance * beta * terms.beta[j][age];
        }
        if (gamma >= 0) {
          line.cross[i][gamma] = variance * beta * load;
        }
      }
      if (gamma >= 0) {
        score[gamma] += point.excess()[cell] * load;
        hessian[gamma][gamma] += variance * load * load;
      }
    }
    return line;
  }

  /** Factors a line in place. */
  private void factor(Line line) {
    double[][] inner = line.inner;
    for (int i = 0; i < own; i++) {
      double[] row = line.cross[i];
      double pivot = inner[i][i];
      for (int j = 0; j < i; j++) {
        for (int k = 0; k < j; k++) {
          inner[i][j] -= inner[i][k] * inner[j][k];
        }
        inner[i][j] /= inner[j][j];
        pivot -= inner[i][j] * inner[i][j];
        subtract(row, inner[i][j], line.cross[j], row.length);
      }
      boolean known = pivot > SINGULAR * inner[i][i];
      deficient |= !known;
      inner[i][i] = known ? Math.sqrt(pivot) : Double.POSITIVE_INFINITY;
      MathArrays.scaleInPlace(1 / inner[i][i], row);

      subtract(score, row[shared], row, shared);
      gain += row[shared] * row[shared] / 2;
    }
  }

  /**
   * Subtracts the Schur complement of each block from the shared equations. This is most of the
   * work, and its loops are short, so each takes four rows at once.
   */
  private void eliminate() {
    List<double[]> rows = new ArrayList<>();
    lines.forEach(line -> rows.addAll(List.of(line.cross)));
    while (rows.size() % 4 != 0) {
      rows.add(new double[shared]);
    }
    for (int first = 0; first < rows.size(); first += 4) {
      subtractSquares(
          hessian, rows.get(first), rows.get(first + 1), rows.get(first + 2), rows.get(first + 3));
    }
  }

  private static void subtractSquares(
      double[][] lower, double[] a, double[] b, double[] c, double[] d) {
    for (int k = 0; k < lower.length; k++) {
      double[] target = lower[k];
      double ak = a[k];
      double bk = b[k];
      double ck = c[k];
      double dk = d[k];
      if (ak != 0 || bk != 0 || ck != 0 || dk != 0) {
        for (int i = 0; i <= k; i++) {
          target[i] -= (ak * a[i] + bk * b[i]) + (ck * c[i] + dk * d[i]);
        }
      }
    }
  }

  private static void subtract(double[] target, double weight, double[] source, int count) {
    for (int i = 0; i < count; i++) {
      target[i] -= weight * source[i];
    }
  }

  /** The move of the shared parameters, by Lagrange multipliers. */
  private double @Nullable [] solve(double[] diagonal) {
    List<Constraint> constraints = constraints();
    BandedCholesky factor = new BandedCholesky(shared, shared);
    for (Constraint constraint : constraints) {
      // Adding c·cᵀ for a constraint c does not change the solution, and makes the matrix definite.
      double[] row = constraint.row;
      double strength = MathArrays.linearCombination(MathArrays.ebeMultiply(row, row), diagonal);
      for (int i = 0; i < shared; i++) {
        subtract(hessian[i], -strength * row[i], row, i + 1);
      }
    }
    for (int i = 0; i < shared; i++) {
      for (int j = 0; j <= i; j++) {
        factor.add(i, j, hessian[i][j]);
      }
    }
    if (Double.isNaN(factor.factor())
        || IntStream.range(0, shared).anyMatch(i -> factor.pivot(i) < SINGULAR * diagonal[i])) {
      return null;
    }
    double[] move = score.clone();
    factor.solve(move);
    List<double[]> pushes = new ArrayList<>();
    for (Constraint constraint : constraints) {
      // Each correction is orthogonalised, so that it keeps the earlier constraints.
      double[] push = constraint.row.clone();
      factor.solve(push);
      for (int k = 0; k < pushes.size(); k++) {
        subtract(push, dot(constraints.get(k).row, push), pushes.get(k), shared);
      }
      MathArrays.scaleInPlace(1 / dot(constraint.row, push), push);
      subtract(move, dot(constraint.row, move) - constraint.change, push, shared);
      pushes.add(push);
    }
    gain += dot(score, move) / 2;
    return move;
  }

  private static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < b.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  /** The product of a row of length 1 with the move must be this change. */
  private record Constraint(double[] row, double change) {}

  private List<Constraint> constraints() {
    List<Constraint> constraints = new ArrayList<>();
    for (int i = 0; model.hasAlpha() && i < terms.kappa.length; i++) {
      constraints.add(constraint(i * years, Samples.filled(years, 1), terms.kappa[i]));
    }
    double middle = Arrays.stream(counts.cohorts).average().orElse(0);
    for (int k = 0; k < model.cohortPowers(); k++) {
      int power = k;
      constraints.add(
          constraint(
              firstGamma,
              Arrays.stream(counts.cohorts)
                  .mapToDouble(born -> Math.pow(born - middle, power))
                  .toArray(),
              terms.gamma));
    }
    if (model.hasTrend()) {
      constraints.add(constraint(0, terms.time, terms.kappa[0]));
    } else if (model.hasAlpha() && own == 2) {
      // The norm of κ is held, since any rescaling of κ could be undone by β.
      constraints.add(constraint(0, terms.kappa[0], new double[years]));
    }
    return constraints;
  }

  /** After the move, the weighted sum of the values is to be 0. */
  private Constraint constraint(int first, double[] weights, double[] values) {
    double[] unit = MathArrays.scale(1 / MathArrays.safeNorm(weights), weights);
    double[] row = new double[shared];
    System.arraycopy(unit, 0, row, first, unit.length);
    return new Constraint(row, -dot(unit, values));
  }

  private Step substitute(double[] move) {
    Coefficients next = new Coefficients(terms);
    for (int i = 0; i < shared; i++) {
      if (i < firstGamma) {
        next.kappa[i / years][i % years] += move[i];
      } else {
        next.gamma[i - firstGamma] += move[i];
      }
    }
    double[] change = new double[own];
    double[] slopes = model.hasTrend() ? next.trend : next.beta[0];
    for (int position = 0; position < lines.size(); position++) {
      Line line = lines.get(position);
      for (int i = own - 1; i >= 0; i--) {
        double rest = line.cross[i][shared] - dot(line.cross[i], move);
        for (int j = i + 1; j < own; j++) {
          rest -= line.inner[j][i] * change[j];
        }
        change[i] = rest / line.inner[i][i];
        if (model.hasAlpha()) {
          (i == 0 ? next.alpha : slopes)[position] += change[i];
        } else {
          next.kappa[i][position] += change[i];
        }
      }
    }
    return new Step(terms, next, gain, deficient);
  }
}
