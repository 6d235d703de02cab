package org.mortlang.internal.model;

import java.io.Serializable;
import java.util.Arrays;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.statistics.Samples;

/**
 * The level of mortality over some ages, each of which weighs as much as its deaths in all years. A
 * table counts as if each cell had an exposure of 1.
 *
 * @param weights each age's deaths
 * @param observed for each year from the first to the last, ln(actual / expected deaths) at the
 *     rates of all years together; NaN for a year without deaths
 */
record AgeBand(Range ages, double[] weights, double[] observed) implements Serializable {
  static AgeBand of(TabulatedBasis data, Range ages) {
    AgeYearDomain frame = data.frame().narrow(ages, null);
    TabulatedBasis part = data.within(frame);
    double[] rates = part.centralRates();
    double[] exposure =
        part instanceof Experience counts ? counts.exposure() : Samples.filled(rates.length, 1);
    double[] deaths = new double[ages.size()];
    double[] exposed = new double[ages.size()];
    for (int cell = 0; cell < rates.length; cell++) {
      if (Double.isFinite(rates[cell])) {
        deaths[cell / frame.width()] += rates[cell] * exposure[cell];
        exposed[cell / frame.width()] += exposure[cell];
      }
    }
    Range years = frame.yearRange();
    double[] actual = new double[years.size()];
    double[] expected = new double[years.size()];
    for (int cell = 0; cell < rates.length; cell++) {
      if (Double.isFinite(rates[cell])) {
        int x = cell / frame.width();
        actual[frame.yearOf(cell) - years.first()] += rates[cell] * exposure[cell];
        expected[frame.yearOf(cell) - years.first()] += deaths[x] / exposed[x] * exposure[cell];
      }
    }
    Arrays.setAll(actual, t -> actual[t] > 0 ? Math.log(actual[t] / expected[t]) : Double.NaN);
    return new AgeBand(ages, deaths, actual);
  }

  /** The mean change in a fit's ln m from one year to another, at the ages that have both. */
  double change(ModelFit fit, int from, int to) {
    double sum = 0;
    double weight = 0;
    for (int age = ages.first(); age <= Math.min(ages.last(), fit.ages().last()); age++) {
      double change = fit.logForce(age, to) - fit.logForce(age, from);
      if (!Double.isNaN(change)) {
        sum += weights[age - ages.first()] * change;
        weight += weights[age - ages.first()];
      }
    }
    return sum / weight;
  }
}
