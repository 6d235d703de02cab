package org.mortlang.internal.model;

import java.util.Arrays;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.Tabulated;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.fitting.Goodness;
import org.mortlang.internal.statistics.Samples;

/** Lee and Carter's own method: α is the mean of ln m, and β·κ the leading term of the rest. */
final class SvdFitter {
  private static final double USUAL_ZERO_DEATHS = 0.5;

  private final Frame frame;
  private final double[] logRates;
  private final Terms terms;

  SvdFitter(Tabulated data, @Nullable Double zeroDeaths, Monitor monitor) {
    frame = data.frame();
    logRates = logRates(data, zeroDeaths, monitor);
    int ages = frame.ages().size();
    int years = frame.width();
    terms = new Terms(ages, years);
    double[][] rest = new double[ages][];
    for (int x = 0; x < ages; x++) {
      double[] row = Arrays.copyOfRange(logRates, x * years, (x + 1) * years);
      double level = Samples.mean(row);
      terms.alpha[x] = level;
      rest[x] = Arrays.stream(row).map(value -> value - level).toArray();
    }
    SingularValueDecomposition svd =
        new SingularValueDecomposition(new Array2DRowRealMatrix(rest, false));
    Arrays.setAll(terms.beta, x -> svd.getU().getEntry(x, 0));
    Arrays.setAll(terms.kappa, t -> svd.getV().getEntry(t, 0) * svd.getNorm());
  }

  private static double[] logRates(Tabulated data, @Nullable Double zeroDeaths, Monitor monitor) {
    double[] rates = data.centralRates();
    double[] exposure = data instanceof Experience experience ? experience.exposure() : null;
    int zeros = 0;
    for (int cell = 0; cell < rates.length; cell++) {
      if (Double.isNaN(rates[cell])) {
        throw new MortException(
            "SVD needs a rate in every cell, but the one for "
                + data.frame().place(cell)
                + " is missing.",
            "Use `method: \"poisson\"`, which leaves such cells out, or narrow the ages and"
                + " years.");
      }
      if (rates[cell] == 0) {
        if (exposure == null) {
          throw new MortException(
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

  Terms terms() {
    return terms;
  }

  Goodness judge() {
    double[] residuals = new double[logRates.length];
    Arrays.setAll(
        residuals,
        cell -> logRates[cell] - terms.logRate(cell / frame.width(), cell % frame.width()));
    return LeeCarter.judge(frame, residuals, null, true);
  }
}
