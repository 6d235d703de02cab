package org.mortlang.internal.model;

import java.util.Arrays;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.statistics.Samples;

/**
 * Finds the global maximum of a model's likelihood, by Newton iterations from as many starts as the
 * model needs.
 */
final class MultiStartSearch {
  /**
   * At each start, κ carries this multiple of the observed trend, and γ makes up the difference.
   */
  private static final double[] TRENDS = {1, 0.25, -0.25, -1, -2};

  /** Larger multiples, which are tried if the best of those starts has not converged. */
  private static final double[] FAR_TRENDS = {4, -4, 40, -40};

  private MultiStartSearch() {}

  /** The iteration from an earlier fit if it converges, and else the best from the usual starts. */
  static NewtonIteration of(
      GapcModel model, Likelihood likelihood, @Nullable Coefficients earlier, Monitor monitor) {
    NewtonIteration warm =
        earlier == null ? null : NewtonIteration.onFrom(earlier, model, likelihood, monitor);
    if (warm != null && warm.converged()) {
      return warm;
    }
    NewtonIteration best =
        NewtonIteration.from(
            null, model.hasRidge() ? model.withoutCohortTrend() : model, likelihood, monitor);
    if (best == null) {
      throw tooFew(model, likelihood.counts.frame);
    }
    if (model.hasRidge()) {
      double[] beta = best.terms().beta[0];
      NewtonIteration near = alongRidge(null, TRENDS, beta, model, likelihood, monitor);
      return near.converged()
          ? near
          : alongRidge(near, FAR_TRENDS, beta, model, likelihood, monitor);
    }
    // Beside other terms, what is left for β·κ need not be a trend that all ages share.
    boolean doubtful =
        model.hasBeta() && (!best.converged() || !model.equals(GapcModel.LEE_CARTER));
    NewtonIteration other =
        doubtful
            ? NewtonIteration.from(leadingPattern(model, likelihood), model, likelihood, monitor)
            : null;
    return other != null && other.isBetterThan(best) ? other : best;
  }

  private static NewtonIteration alongRidge(
      @Nullable NewtonIteration best,
      double[] trends,
      double[] beta,
      GapcModel model,
      Likelihood likelihood,
      Monitor monitor) {
    return Stream.concat(
            Stream.ofNullable(best),
            Arrays.stream(trends)
                .mapToObj(
                    trend ->
                        NewtonIteration.from(
                            sharingTheTrend(beta, trend), model, likelihood, monitor)))
        .filter(Objects::nonNull)
        .reduce((a, b) -> b.isBetterThan(a) ? b : a)
        .orElseThrow(
            () ->
                new UserError(
                    "These data cannot tell the trend of the years from that of the cohorts.",
                    "Add `cohort_trend: false`."));
  }

  static UserError tooFew(GapcModel model, AgeYearDomain frame) {
    return new UserError(
        "The data at %s are too few to tell the terms of the %s model apart."
            .formatted(frame, model.title()),
        "Use more ages and years, a smaller `clip`, or a simpler model.");
  }

  /**
   * The β that keeps each age's rate of improvement when κ carries a multiple of its trend. The
   * likelihood is nearly flat along these multiples, through infinity to the negative ones, so both
   * signs are tried.
   */
  private static double[] sharingTheTrend(double[] beta, double trend) {
    double mean = Samples.mean(beta);
    return Arrays.stream(beta).map(value -> mean + (value - mean) / trend).toArray();
  }

  /** The first singular vector of what the ages' levels leave, weighted by the deaths. */
  private static double[] leadingPattern(GapcModel model, Likelihood likelihood) {
    AgeYearDomain frame = likelihood.counts.frame;
    Likelihood.Point point =
        likelihood.near(
            likelihood.atObserved(),
            new Coefficients(model, frame, likelihood.counts.cohorts.length));
    double[][] rest = new double[frame.ages().size()][frame.width()];
    double[] scales = new double[rest.length];
    for (int age = 0; age < rest.length; age++) {
      int first = age * frame.width();
      double weight = StatUtils.sum(point.weight(), first, frame.width());
      double level = StatUtils.sum(point.excess(), first, frame.width()) / weight;
      double scale = 1 / Math.sqrt(weight);
      Arrays.setAll(
          rest[age],
          year -> (point.excess()[first + year] - level * point.weight()[first + year]) * scale);
      scales[age] = scale;
    }
    return MathArrays.ebeMultiply(
        new SingularValueDecomposition(new Array2DRowRealMatrix(rest, false)).getU().getColumn(0),
        scales);
  }
}
