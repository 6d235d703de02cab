package org.mortlang.internal.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.math3.analysis.solvers.UnivariateSolverUtils;
import org.apache.commons.math3.exception.NoBracketingException;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.statistics.Samples;

/** Lee and Carter's own method: α is the mean of ln m, and β·κ the leading term of the rest. */
final class SvdFitter {
  private static final double USUAL_ZERO_DEATHS = 0.5;

  private final TabulatedBasis data;
  private final AgeYearDomain frame;
  private final Coefficients terms;

  SvdFitter(TabulatedBasis data, FitOptions choices, Monitor monitor) {
    this.data = data;
    frame = data.frame();
    double[] logRates = logRates(data, choices, monitor);
    int years = frame.width();
    terms = new Coefficients(GapcModel.LEE_CARTER, frame, 0);
    double[][] rest = new double[terms.alpha.length][];
    for (int x = 0; x < rest.length; x++) {
      double[] row = Arrays.copyOfRange(logRates, x * years, (x + 1) * years);
      double level = Samples.mean(row);
      terms.alpha[x] = level;
      rest[x] = Arrays.stream(row).map(value -> value - level).toArray();
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(new Array2DRowRealMatrix(rest, false));
    terms.beta[0] = svd.getU().getColumn(0);
    terms.kappa[0] = MathArrays.scale(svd.getNorm(), svd.getV().getColumn(0));
    terms.normalise(choices.normalize());
    if (choices.adjust() != FitOptions.Adjust.NONE) {
      adjust(choices.adjust());
    }
  }

  static double[] logRates(TabulatedBasis data, FitOptions choices, Monitor monitor) {
    Double zeroDeaths = choices.zeroDeaths();
    double[] rates = data.centralRates();
    double[] exposure = data instanceof Experience experience ? experience.exposure() : null;
    int zeros = 0;
    for (int cell = 0; cell < rates.length; cell++) {
      if (Double.isNaN(rates[cell])) {
        throw new UserError(
            "SVD needs a rate in every cell, but the one for "
                + data.frame().place(cell)
                + " is missing.",
            "Use `method: \"poisson\"`, which leaves such cells out, or narrow the ages and"
                + " years.");
      }
      if (rates[cell] == 0) {
        if (exposure == null) {
          throw new UserError(
              "SVD takes logs, but the rate for " + data.frame().place(cell) + " is 0.",
              "Load deaths and exposures in place of rates, or narrow the ages and years.");
        }
        rates[cell] = (zeroDeaths == null ? USUAL_ZERO_DEATHS : zeroDeaths) / exposure[cell];
        zeros++;
      }
    }
    if (zeros > 0 && zeroDeaths == null) {
      monitor.warn(
          "SVD takes logs, so %s deaths stood in for the count of 0 in %s; choose with `zero_deaths`, or use `method: \"poisson\"`."
              .formatted(USUAL_ZERO_DEATHS, Words.count(zeros, "cell")));
    }
    return Arrays.stream(rates).map(Math::log).toArray();
  }

  Coefficients terms() {
    return terms;
  }

  /** Solves each κ again, so that its year has the observed deaths or life expectancy. */
  private void adjust(FitOptions.Adjust adjust) {
    boolean deaths = adjust == FitOptions.Adjust.DEATHS;
    if (deaths && !(data instanceof Experience)) {
      throw new UserError(
          "These data hold only rates, so there are no deaths to adjust to.",
          "Use `adjust: \"life_expectancy\"`, or load deaths and exposures.");
    }
    double[] rates = data.centralRates();
    double[] exposure = deaths ? ((Experience) data).exposure() : rates;
    double unit = 1 / MathArrays.distanceInf(terms.beta[0], new double[terms.alpha.length]);
    for (int t = 0; t < frame.width(); t++) {
      int year = t;
      ToDoubleFunction<IntToDoubleFunction> measure =
          m ->
              deaths
                  ? IntStream.range(0, terms.alpha.length)
                      .mapToDouble(x -> exposure[x * frame.width() + year] * m.applyAsDouble(x))
                      .sum()
                  : yearsLived(m);
      double target = measure.applyAsDouble(x -> rates[x * frame.width() + year]);
      UnivariateFunction miss =
          kappa ->
              measure.applyAsDouble(x -> Math.exp(terms.alpha[x] + terms.beta[0][x] * kappa))
                      / target
                  - 1;
      double start = terms.kappa[0][t];
      try {
        double[] bracket =
            UnivariateSolverUtils.bracket(
                miss, start, start - 20 * unit, start + 20 * unit, 0.01 * unit, 1.3, 100);
        terms.kappa[0][t] =
            new BrentSolver(1e-15, 1e-13 * unit, 0).solve(1_000, miss, bracket[0], bracket[1]);
      } catch (NoBracketingException none) {
        throw new UserError(
            "No kappa gives the year %s its observed %s."
                .formatted(frame.years()[t], deaths ? "deaths" : "life expectancy"),
            "Leave out `adjust`, or the ages with few deaths.");
      }
    }
  }

  /** The years lived within the fitted ages, from the first. */
  private double yearsLived(IntToDoubleFunction m) {
    double alive = 1;
    double lived = 0;
    for (int x = 0; x < terms.alpha.length; x++) {
      double force = m.applyAsDouble(x);
      double dying = frame.isOpen() && x == terms.alpha.length - 1 ? 1 : -Math.expm1(-force);
      lived += alive * (force == 0 ? 1 : dying / force);
      alive *= 1 - dying;
    }
    return lived;
  }
}
