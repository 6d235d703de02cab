package org.mortlang.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.statistics.Samples;

/** A model's parameters while they are being fitted. Ages, years and cohorts count from 0. */
final class Coefficients implements Serializable {
  final double[] alpha;

  /** The yearly change in η at each age, and what it multiplies in each year: t − t̄. */
  final double[] trend;

  final double[] time;
  final double meanYear;

  /** For each κ, what multiplies it at each age. */
  final double[][] beta;

  final double[][] kappa;
  final double[] cohortLoading;
  final double[] gamma;

  /** The given loadings, and 0 for everything else. */
  Coefficients(GapcModel model, AgeYearDomain frame, int cohorts) {
    Range ages = frame.ages();
    Function<GapcModel.AgeFunction, double[]> byAge =
        loading -> ages.stream().mapToDouble(age -> loading.at(age, ages)).toArray();
    alpha = new double[ages.size()];
    trend = new double[ages.size()];
    meanYear = Arrays.stream(frame.years()).average().orElse(0);
    time = Arrays.stream(frame.years()).mapToDouble(year -> year - meanYear).toArray();
    beta = model.period().stream().map(byAge).toArray(double[][]::new);
    kappa = new double[beta.length][frame.width()];
    cohortLoading = model.cohort() == null ? new double[ages.size()] : byAge.apply(model.cohort());
    gamma = new double[cohorts];
  }

  Coefficients(Coefficients other) {
    alpha = other.alpha.clone();
    trend = other.trend.clone();
    time = other.time;
    meanYear = other.meanYear;
    beta = Arrays.stream(other.beta).map(double[]::clone).toArray(double[][]::new);
    kappa = Arrays.stream(other.kappa).map(double[]::clone).toArray(double[][]::new);
    cohortLoading = other.cohortLoading;
    gamma = other.gamma.clone();
  }

  /** Scales the estimated β, and its κ the other way. */
  void normalise(FitOptions.Normalize normalize) {
    double sum = Samples.sum(beta[0]);
    double length = MathArrays.safeNorm(beta[0]);
    if (normalize == FitOptions.Normalize.SUM && Math.abs(sum) < 1e-8 * length) {
      throw new UserError(
          "The fitted β add up to 0, so they cannot be scaled to add up to 1.",
          "Use `normalize: \"norm\"`.");
    }
    double scale = normalize == FitOptions.Normalize.SUM ? sum : Math.copySign(length, sum);
    MathArrays.scaleInPlace(1 / scale, beta[0]);
    MathArrays.scaleInPlace(scale, kappa[0]);
  }

  /**
   * For each age, the greatest change in any one term of η between these coefficients and others.
   */
  double[] distances(Coefficients other) {
    double[] distances = new double[alpha.length];
    double cohorts = MathArrays.distanceInf(gamma, other.gamma);
    Arrays.setAll(
        distances,
        x -> Math.max(Math.abs(alpha[x] - other.alpha[x]), Math.abs(cohortLoading[x]) * cohorts));
    Arrays.setAll(
        distances, x -> Math.max(distances[x], Math.abs((trend[x] - other.trend[x]) * time[0])));
    for (int i = 0; i < beta.length; i++) {
      double moved = MathArrays.distanceInf(kappa[i], other.kappa[i]);
      double reach = MathArrays.distanceInf(kappa[i], new double[kappa[i].length]);
      for (int x = 0; x < distances.length; x++) {
        distances[x] =
            Math.max(
                distances[x],
                Math.abs(beta[i][x]) * moved + Math.abs(beta[i][x] - other.beta[i][x]) * reach);
      }
    }
    return distances;
  }
}
