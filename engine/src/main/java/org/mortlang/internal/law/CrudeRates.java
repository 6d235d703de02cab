package org.mortlang.internal.law;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.descriptive.moment.Mean;
import org.mortlang.internal.statistics.Samples;

/** Rates by whole age and the deaths behind them, from which a fit reads its starting values. */
public final class CrudeRates {
  final int[] ages;
  final double[] rates;
  final double[] deaths;

  /** A straight line through the logarithms of the rates. */
  record Line(double intercept, double slope) {
    double level() {
      return Math.exp(intercept);
    }

    double factor() {
      return Math.exp(slope);
    }

    double at(double x) {
      return Math.exp(intercept + slope * x);
    }
  }

  CrudeRates(int[] ages, double[] rates, double[] deaths) {
    this.ages = ages;
    this.rates = rates;
    this.deaths = deaths;
  }

  /** The positions of the ages within these bounds at which some died. */
  IntStream within(int first, int last) {
    return IntStream.range(0, ages.length)
        .filter(i -> rates[i] > 0 && deaths[i] > 0 && ages[i] >= first && ages[i] <= last);
  }

  int lastAge() {
    return ages[ages.length - 1];
  }

  double lowest() {
    return within(0, lastAge()).mapToDouble(i -> rates[i]).min().orElse(1e-4);
  }

  double average() {
    return Samples.sum(deaths) / within(0, lastAge()).mapToDouble(i -> deaths[i] / rates[i]).sum();
  }

  /** The rate over some ages, or the fallback if nobody died there. */
  double rate(int first, int last, double fallback) {
    return within(first, last).mapToDouble(i -> rates[i]).average().orElse(fallback);
  }

  /**
   * The line from an age on, or through all ages if few lie above it, weighted by deaths.
   *
   * @param axis what the line is straight in, as a function of age
   * @param usualSlope for when the data give none
   */
  Line line(int first, DoubleUnaryOperator axis, double usualSlope) {
    int[] used = within(within(first, lastAge()).count() < 4 ? 0 : first, lastAge()).toArray();
    double[] weights = Arrays.stream(used).mapToDouble(i -> deaths[i]).toArray();
    double[] x = Arrays.stream(used).mapToDouble(i -> axis.applyAsDouble(ages[i] + 0.5)).toArray();
    double[] y = Arrays.stream(used).mapToDouble(i -> Math.log(rates[i])).toArray();
    double meanX = new Mean().evaluate(x, weights);
    double meanY = new Mean().evaluate(y, weights);
    double squares = 0;
    double products = 0;
    for (int i = 0; i < x.length; i++) {
      squares += weights[i] * (x[i] - meanX) * (x[i] - meanX);
      products += weights[i] * (x[i] - meanX) * (y[i] - meanY);
    }
    double slope = x.length > 1 ? products / squares : usualSlope;
    return new Line(meanY - slope * meanX, slope);
  }
}
