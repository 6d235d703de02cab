package org.mortlang.internal.model;

import java.util.Arrays;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.fitting.GoodnessOfFit;
import org.mortlang.internal.statistics.Samples;

/** Works out how well a model over time fits its data. */
final class ModelDiagnostics {
  private ModelDiagnostics() {}

  static GoodnessOfFit of(ModelFit fit) {
    AgeYearDomain frame = fit.frame();
    TabulatedBasis data = fit.data();
    double[] residuals = new double[frame.size()];
    if (fit.choices().method() == FitOptions.Method.SVD) {
      double[] logRates = SvdFitter.logRates(data, fit.choices(), warning -> {});
      Arrays.setAll(
          residuals, cell -> logRates[cell] - fit.fitted(frame.ageOf(cell), frame.yearOf(cell)));
      return new GoodnessOfFit(
          "SVD",
          2 * frame.ages().size() + frame.width() - 2,
          residuals.length,
          null,
          frame.shape("residual of ln m", residuals),
          true);
    }
    LikelihoodData counts = fit.counts();
    Family family = counts.family;
    double loglik = 0;
    double deviance = 0;
    Arrays.fill(residuals, Double.NaN);
    for (int cell = 0; cell < residuals.length; cell++) {
      if (counts.size[cell] > 0) {
        double force =
            Math.max(
                Double.MIN_NORMAL, fit.force(fit.fitted(frame.ageOf(cell), frame.yearOf(cell))));
        loglik += family.loglik(counts.deaths[cell], counts.size[cell], force);
        residuals[cell] = family.residual(counts.deaths[cell], counts.size[cell], force);
        deviance += residuals[cell] * residuals[cell];
      }
    }
    ModelFit common = fit.common();
    // In Li-Lee, a population's own α and the common α count as one parameter for each age.
    int npar =
        counts.parameters(fit.model())
            + (common == null ? 0 : common.goodness().npar() - frame.ages().size());
    return new GoodnessOfFit(
        family.words(),
        npar,
        counts.observations(),
        new GoodnessOfFit.LikelihoodSummary(loglik, deviance, Samples.sum(counts.deaths)),
        frame.shape("deviance residual", residuals),
        fit.converged());
  }
}
