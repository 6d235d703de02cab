package org.mortlang.internal.law;

import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;

/** Deaths or rates by age in one year, which is what a law describes. */
public final class SingleYearData {
  private final TabulatedBasis data;

  private SingleYearData(TabulatedBasis data) {
    this.data = data;
  }

  /** Throws if the data have several years. */
  public static SingleYearData of(TabulatedBasis data) {
    if (data.frame().width() > 1) {
      int last = data.frame().yearRange().last();
      throw new ArgumentException(
          "data",
          "A law describes one year, but these data have " + data.frame().yearLabels() + ".",
          "Choose one with `years: %s..%s`, or fit a model over time such as lee_carter."
              .formatted(last, last));
    }
    return new SingleYearData(data.within(data.frame().withoutYears()));
  }

  /** Poisson likelihood needs exposures, so a life table is fitted by binomial likelihood. */
  public RatesByAge.Method usualMethod() {
    return data instanceof Experience ? RatesByAge.Method.POISSON : RatesByAge.Method.BINOMIAL;
  }

  public RatesByAge rates(RatesByAge.Method method, RatesByAge.HazardAt at, Monitor monitor) {
    return RatesByAge.of(data, method, at, monitor);
  }
}
