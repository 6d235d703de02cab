package org.mortlang.internal.valuation;

import java.util.Arrays;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/**
 * The Smith-Wilson curve through some spot rates, whose forward rate tends to an ultimate one, as
 * EIOPA extrapolates its risk-free rates.
 *
 * <p>With ω = ln(1 + ufr), v(t) = e^(−ωt)·(1 + Σ bⱼ·H(t, uⱼ)), where H(t, u) = α·min(t, u) −
 * e^(−α·max(t, u))·sinh(α·min(t, u)), and the bⱼ make it pass through the rates at the terms uⱼ.
 */
public final class SmithWilson implements YieldCurve {
  private static final double LEAST_ALPHA = 0.05;
  private static final double MOST_ALPHA = 5;
  private static final double BASIS_POINT = 1e-4;

  /** The longest term that EIOPA publishes. */
  private static final int SHOWN_YEARS = 150;

  private final Interest.Spot given;
  private final double omega;
  private final double alpha;
  private final double[] weights;

  private SmithWilson(Interest.Spot given, double ufr, double alpha) {
    this.given = given;
    this.omega = Math.log1p(ufr);
    this.alpha = alpha;
    double[] terms = given.terms();
    double[][] kernel = new double[terms.length][];
    Arrays.setAll(kernel, i -> Arrays.stream(terms).map(term -> kernel(terms[i], term)).toArray());
    double[] excess =
        Arrays.stream(terms)
            .map(term -> Math.expm1(term * (omega - Math.log1p(given.spotRate(term)))))
            .toArray();
    DecompositionSolver solver =
        new LUDecomposition(new Array2DRowRealMatrix(kernel, false), 1e-18).getSolver();
    this.weights =
        solver.isNonSingular()
            ? solver.solve(new ArrayRealVector(excess, false)).toArray()
            : new double[terms.length];
  }

  /**
   * The curve through these rates.
   *
   * @param alpha the speed of convergence; if null, the least from 0.05 that brings the forward
   *     force within a basis point of ω at the later of 60 years and 40 after the last term
   */
  public static SmithWilson of(
      Interest.Spot given, double ufr, @Nullable Double alpha, Monitor monitor) {
    double[] terms = given.terms();
    if (terms[0] == 0
        || terms.length > Limits.CURVE_TERMS
        || terms[terms.length - 1] > Limits.AGE) {
      throw new ArgumentException(
          "terms",
          "Smith-Wilson takes at most %s terms, each above 0 and at most %s years."
              .formatted(Limits.CURVE_TERMS, Numbers.grouped(Limits.AGE)),
          "Give the liquid terms, such as 1..20.");
    }
    SuspectInputs.warnIfPercent("An ultimate forward rate", ufr, monitor);
    SmithWilson curve =
        new SmithWilson(given, ufr, alpha == null ? leastAlpha(given, ufr, monitor) : alpha);
    curve.requireSound();
    return curve;
  }

  private static double leastAlpha(Interest.Spot given, double ufr, Monitor monitor) {
    double tooSlow = LEAST_ALPHA;
    for (double alpha = LEAST_ALPHA; alpha <= MOST_ALPHA; tooSlow = alpha, alpha *= 1.1) {
      monitor.checkCancelled();
      if (new SmithWilson(given, ufr, alpha).gap() <= BASIS_POINT) {
        return alpha == LEAST_ALPHA
            ? alpha
            : new BrentSolver(1e-10)
                .solve(
                    200,
                    each -> new SmithWilson(given, ufr, each).gap() - BASIS_POINT,
                    tooSlow,
                    alpha);
      }
    }
    throw new ArgumentException(
        "spot_rates",
        "No `alpha` brings the forward rates of this curve to its `ufr`.",
        "Check that the rates have their percent signs, and that the last few do not jump.");
  }

  /** How far the forward force is from ω at the point of convergence; 1 for a negative price. */
  private double gap() {
    double point = Math.max(lastTerm() + 40, 60);
    return excess(point) > -1 ? Math.abs(force(point) - omega) : 1;
  }

  private void requireSound() {
    if (!Arrays.stream(terms())
        .allMatch(term -> Math.abs(spotRate(term) - given.spotRate(term)) < 1e-8)) {
      throw new ArgumentException(
          "terms",
          "No Smith-Wilson curve could be drawn through these rates.",
          "Check that the rates have their percent signs, and leave out terms that lie very close"
              + " together.");
    }
    // Beyond the last term the excess is monotone, so its limit decides.
    DoubleStream times =
        DoubleStream.concat(
            DoubleStream.iterate(0, time -> time < lastTerm(), time -> time + 0.25),
            DoubleStream.of(1e9));
    if (!times.allMatch(time -> excess(time) > -1)) {
      throw new ArgumentException(
          "alpha",
          "This curve's discount factors turn negative.",
          "Give a higher `alpha`, or check the last spot rates against `ufr`.");
    }
  }

  private double lastTerm() {
    return terms()[weights.length - 1];
  }

  /** H, written so that it neither overflows at long terms nor loses digits at short ones. */
  private double kernel(double time, double term) {
    double least = alpha * Math.min(time, term);
    return least + Math.exp(-alpha * Math.abs(time - term)) * Math.expm1(-2 * least) / 2;
  }

  /** ∂H/∂t. */
  private double kernelSlope(double time, double term) {
    double near = Math.exp(-alpha * Math.abs(time - term));
    double far = Math.exp(-alpha * (time + term));
    return alpha * (time < term ? 1 - (near + far) / 2 : (near - far) / 2);
  }

  private double excess(double time) {
    return weighted(time, this::kernel);
  }

  private double weighted(double time, DoubleBinaryOperator function) {
    double sum = 0;
    for (int j = 0; j < weights.length; j++) {
      sum += weights[j] * function.applyAsDouble(time, terms()[j]);
    }
    return sum;
  }

  public double alpha() {
    return alpha;
  }

  @Override
  public double discount(double time) {
    return Math.exp(-omega * time) * (1 + excess(time));
  }

  @Override
  public double force(double time) {
    return omega - weighted(time, this::kernelSlope) / (1 + excess(time));
  }

  @Override
  public double spotRate(double term) {
    return Math.expm1(term == 0 ? force(0) : omega - Math.log1p(excess(term)) / term);
  }

  @Override
  public double nextKink(double time) {
    return given.nextKink(time);
  }

  @Override
  public double[] terms() {
    return given.terms();
  }

  @Override
  public double[] shownTerms() {
    return DoubleStream.concat(
            Arrays.stream(terms()), IntStream.rangeClosed(1, SHOWN_YEARS).asDoubleStream())
        .sorted()
        .distinct()
        .toArray();
  }

  @Override
  public double lowest() {
    return Math.min(
        Math.expm1(omega),
        Arrays.stream(shownTerms()).map(this::spotRate).reduce(spotRate(0), Math::min));
  }

  @Override
  public double highest() {
    return given.highest();
  }

  @Override
  public String description() {
    return "a Smith-Wilson curve through %s, with a ufr of %s and an alpha of %s"
        .formatted(
            Words.count(weights.length, "term"),
            Numbers.percent(Math.expm1(omega)),
            Numbers.significant(alpha, 6));
  }
}
