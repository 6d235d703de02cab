package org.mortlang.internal.model;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Fits a model over time, with a set of choices. */
public record ModelFitter(GapcModel model, FitOptions choices) implements Serializable {
  private static final int LEAST_YEARS = 3;

  /** Throws if the method cannot fit the model. */
  public static ModelFitter of(GapcModel model, FitOptions choices) {
    FitRules.checkMethod(model, choices);
    return new ModelFitter(model, choices);
  }

  public ModelFit fit(TabulatedBasis data, Monitor monitor) {
    return fit(List.of(data), monitor).get(0);
  }

  /** Fits one population, or for Li-Lee several, and warns of forecasts not to be believed. */
  public List<ModelFit> fit(List<TabulatedBasis> populations, Monitor monitor) {
    FitRules.checkPopulations(model, populations.size());
    List<ModelFit> fits =
        estimate(
            populations.stream()
                .map(data -> kept(data, monitor))
                .<TabulatedBasis.DataSupplier>map(data -> () -> data)
                .toList(),
            List.of(),
            monitor);
    for (int i = 0; i < fits.size(); i++) {
      String subject =
          "the %s fit%s"
              .formatted(model.title(), fits.size() > 1 ? " to population " + (i + 1) : "");
      if (fits.get(i).converged()) {
        ShockCheck.warn(fits.get(i), subject, monitor);
        TrendCheck.of(fits.get(i)).warn(subject, monitor);
      }
    }
    return fits;
  }

  /**
   * The data without the excluded years. Refits start from these, so a year that they add, as the
   * one-year view does, counts even if the observed year of that number did not.
   */
  private TabulatedBasis kept(TabulatedBasis data, Monitor monitor) {
    List<Integer> excluded = choices.excluded();
    if (excluded.isEmpty()) {
      return data;
    }
    AgeYearDomain frame = data.frame();
    requireYears(frame);
    int[] years = Arrays.stream(frame.years()).filter(year -> !excluded.contains(year)).toArray();
    if (years.length < LEAST_YEARS) {
      throw new ArgumentException(
          "exclude",
          "`exclude` leaves %s of the %s, but the %s model needs at least three."
              .formatted(
                  years.length == 0 ? "none" : years.length, frame.yearLabels(), model.title()),
          "Exclude fewer years, or fit more.");
    }
    if (excluded.stream().noneMatch(frame.yearRange()::contains)) {
      monitor.warn(
          "`exclude` names %s, but the data have %s, so nothing was set aside."
              .formatted(Words.runs(excluded), frame.yearLabels()));
    }
    return data.within(frame.with(frame.ages(), frame.isOpen(), years));
  }

  /**
   * Fits without judging the forecasts.
   *
   * @param earlier fits of similar data to start from, or none
   */
  List<ModelFit> estimate(
      List<TabulatedBasis.DataSupplier> sources, List<ModelFit> earlier, Monitor monitor) {
    List<ModelFit> together = new ArrayList<>();
    if (!model.equals(GapcModel.LI_LEE)) {
      together.add(
          fitOne(
              new ModelFit.Origin(this, sources.get(0), together, null),
              earlier.isEmpty() ? null : earlier.get(0),
              monitor));
      return together;
    }
    List<Experience> populations = sources.stream().map(source -> counted(source.get())).toList();
    AgeYearDomain frame = sharedFrame(populations, monitor);
    TabulatedBasis.DataSupplier total =
        () -> sum(sources.stream().map(source -> counted(source.get())).toList(), frame);
    ModelFit common =
        new ModelFitter(GapcModel.LEE_CARTER, choices)
            .estimate(
                List.of(total),
                earlier.stream().limit(1).map(fit -> requireNonNull(fit.common())).toList(),
                monitor)
            .get(0);
    for (int i = 0; i < sources.size(); i++) {
      TabulatedBasis.DataSupplier source = sources.get(i);
      ModelFit.Origin origin =
          new ModelFit.Origin(this, () -> source.get().within(common.frame()), together, common);
      together.add(fitOne(origin, earlier.isEmpty() ? null : earlier.get(i), monitor));
    }
    return together;
  }

  /** The ages that all populations can be fitted at. */
  private AgeYearDomain sharedFrame(List<Experience> populations, Monitor monitor) {
    AgeYearDomain frame = populations.get(0).frame();
    requireYears(frame);
    for (Experience other : populations) {
      if (!other.frame().ages().equals(frame.ages())
          || !Arrays.equals(other.frame().years(), frame.years())) {
        throw new UserError(
            "Li-Lee needs the same cells in each population, but one has %s and another %s."
                .formatted(frame, other.frame()),
            "Choose those that they share with `ages:` and `years:`.");
      }
    }
    int last =
        populations.stream()
            .mapToInt(data -> LikelihoodData.of(data, model, choices, monitor).frame.ages().last())
            .min()
            .orElseThrow();
    return frame.narrow(new Range(frame.ages().first(), last), null);
  }

  private static Experience sum(List<Experience> populations, AgeYearDomain frame) {
    Function<Function<Experience, double[]>, double[]> total =
        cells ->
            populations.stream()
                .map(data -> cells.apply(data.within(frame)))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    return new Experience(
        frame, total.apply(Experience::deaths), total.apply(Experience::exposure), "");
  }

  private Experience counted(TabulatedBasis data) {
    if (data instanceof Experience experience) {
      return experience;
    }
    throw new UserError(
        "A fit by "
            + choices.family().words()
            + " needs deaths and exposures, but these data hold only rates.",
        "Load deaths and exposures, or fit the rates with lee_carter and `method: \"svd\"`.");
  }

  private void requireYears(AgeYearDomain frame) {
    if (frame.years().length < LEAST_YEARS) {
      throw new UserError(
          "The %s model needs data in at least three years, but these have %s."
              .formatted(model.title(), frame.hasYears() ? frame.width() : "no years"),
          "Load data by age and year, and leave out `year:`.");
    }
  }

  private ModelFit fitOne(ModelFit.Origin origin, @Nullable ModelFit earlier, Monitor monitor) {
    TabulatedBasis data = origin.data().get();
    requireYears(data.frame());
    if (choices.method() == FitOptions.Method.SVD) {
      return new ModelFit(
          origin,
          data,
          data.frame(),
          new SvdFitter(data, choices, monitor).terms(),
          new int[0],
          true,
          monitor);
    }
    LikelihoodData counts = LikelihoodData.of(counted(data), model, choices, monitor);
    AgeYearDomain frame = counts.frame;
    requireYears(frame);
    if (counts.parameters(model) > counts.observations()
        || counts.cohorts.length < model.cohortPowers()
        || (model.hasAlpha() && frame.ages().size() < model.period().size())) {
      throw MultiStartSearch.tooFew(model, frame);
    }
    ModelFit common = origin.common();
    double[] offset = new double[frame.size()];
    if (common != null) {
      Arrays.setAll(offset, cell -> common.fitted(frame.ageOf(cell), frame.yearOf(cell)));
    }
    boolean reusable = earlier != null && model.hasBeta() && earlier.ages().equals(frame.ages());
    NewtonIteration iteration =
        MultiStartSearch.of(
            model,
            new Likelihood(counts, offset),
            reusable ? requireNonNull(earlier).terms() : null,
            monitor);
    Coefficients terms = iteration.terms();
    if (model.hasBeta()) {
      terms.normalise((common == null ? choices : choices.ofOnePopulation()).normalize());
    }
    warn(iteration, counts, monitor);
    return new ModelFit(origin, data, frame, terms, counts.cohorts, iteration.converged(), monitor);
  }

  private void warn(NewtonIteration iteration, LikelihoodData counts, Monitor monitor) {
    if (!iteration.converged()) {
      monitor.warn(
          "The %s fit did not converge, so its numbers are not to be relied on; "
                  .formatted(model.title())
              + (model.hasRidge()
                  ? "its likelihood may have only a ridge, which `cohort_trend: false` removes, and"
                      + " "
                  : "")
              + "the rates at age %s keep moving, so leave out cells with few deaths with `ages: …`%s."
                  .formatted(
                      iteration.leastConvergedAge(),
                      counts.cohorts.length > 0 ? " or `clip: …`" : ""));
    }
  }
}
