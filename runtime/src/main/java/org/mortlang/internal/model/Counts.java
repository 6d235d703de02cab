package org.mortlang.internal.model;

import java.util.Arrays;
import org.apache.commons.math3.special.Gamma;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.fitting.Goodness;
import org.mortlang.internal.statistics.Samples;

/** Deaths and exposures made ready for a likelihood: a cell that does not count has neither. */
final class Counts {
  final Frame frame;
  final double[] deaths;
  final double[] exposure;

  private Counts(Experience data) {
    frame = data.frame();
    deaths = data.deaths();
    exposure = data.exposure();
    for (int cell = 0; cell < deaths.length; cell++) {
      if (Double.isNaN(deaths[cell]) || !(exposure[cell] > 0)) {
        deaths[cell] = 0;
        exposure[cell] = 0;
      }
    }
  }

  /** The counts without years that have no cell, and without top ages that say nothing. */
  static Counts of(Experience data, Monitor monitor) {
    Counts all = new Counts(data);
    Range ages = data.ages();
    int last = ages.last();
    while (last >= ages.first() && !all.isInformative(last)) {
      last--;
    }
    if (last < ages.first()) {
      throw new MortException(
          "No age has deaths and exposure in enough years to fit a trend.",
          "Check the data, and the choice of sex, ages and years.");
    }
    if (last < ages.last()) {
      monitor.warn(
          "The fit stops at age %s, because the ages above it have no deaths or too little exposure."
              .formatted(last));
    }
    Range kept = new Range(ages.first(), last);
    for (int age : kept.stream().toArray()) {
      if (!all.isInformative(age)) {
        throw new MortException(
            "Age %s has no deaths, or exposure in only one year, so its level and trend cannot be fitted."
                .formatted(age),
            "Leave it out with `ages: …`, or use more years.");
      }
    }
    int[] years =
        Arrays.stream(all.frame.years())
            .filter(year -> all.total(all.exposure, kept, year) > 0)
            .toArray();
    for (int year : years) {
      if (all.total(all.deaths, kept, year) == 0) {
        throw new MortException(
            "The year %s has no deaths at all, so its level cannot be fitted.".formatted(year),
            "Leave it out with `years: …`, or use more ages.");
      }
    }
    return new Counts(
        data.within(new Frame(kept, all.frame.isOpen() && last == ages.last(), years)));
  }

  private boolean isInformative(int age) {
    int from = frame.cell(age, 0);
    int to = from + frame.width();
    return Arrays.stream(deaths, from, to).sum() > 0
        && Arrays.stream(exposure, from, to).filter(e -> e > 0).count() > 1;
  }

  private double total(double[] cells, Range ages, int year) {
    return ages.stream().mapToDouble(age -> cells[frame.cell(age, frame.yearIndex(year))]).sum();
  }

  /** The Poisson likelihood of the terms, with their deviance residuals. */
  Goodness judge(Terms terms, boolean converged) {
    double loglik = 0;
    double deviance = 0;
    double[] residuals = new double[deaths.length];
    Arrays.fill(residuals, Double.NaN);
    for (int cell = 0; cell < deaths.length; cell++) {
      if (exposure[cell] > 0) {
        double observed = deaths[cell];
        double logMean =
            Math.log(exposure[cell]) + terms.logRate(cell / frame.width(), cell % frame.width());
        double mean = Math.exp(logMean);
        double share =
            2 * (mean - observed + (observed > 0 ? observed * (Math.log(observed) - logMean) : 0));
        loglik += observed * logMean - mean - Gamma.logGamma(observed + 1);
        deviance += share;
        residuals[cell] = Math.copySign(Math.sqrt(Math.max(0, share)), observed - mean);
      }
    }
    return LeeCarter.judge(
        frame,
        residuals,
        new Goodness.Likelihood(loglik, deviance, Samples.sum(deaths)),
        converged);
  }
}
