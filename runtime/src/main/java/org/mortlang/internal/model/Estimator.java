package org.mortlang.internal.model;

import static java.util.Objects.requireNonNull;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.Tabulated;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;

/** Fits a model over time, with a set of choices. */
public record Estimator(Model model, Choices choices) implements Serializable {
  private static final int LEAST_YEARS = 3;

  /** Throws if the method cannot fit the model. */
  public static Estimator of(Model model, Choices choices) {
    FitRules.checkMethod(model, choices);
    return new Estimator(model, choices);
  }

  public ModelFit fit(Tabulated data, Monitor monitor) {
    return fit(List.of(data), monitor).get(0);
  }

  /** Fits one population, or for Li-Lee several, and warns of forecasts not to be believed. */
  public List<ModelFit> fit(List<Tabulated> populations, Monitor monitor) {
    FitRules.checkPopulations(model, populations.size());
    List<ModelFit> fits =
        estimate(
            populations.stream().<Tabulated.Source>map(data -> () -> data).toList(),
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
   * Fits without judging the forecasts.
   *
   * @param earlier fits of similar data to start from, or none
   */
  List<ModelFit> estimate(List<Tabulated.Source> sources, List<ModelFit> earlier, Monitor monitor) {
    List<ModelFit> together = new ArrayList<>();
    if (!model.equals(Model.LI_LEE)) {
      together.add(
          fitOne(
              new ModelFit.Origin(this, sources.get(0), together, null),
              earlier.isEmpty() ? null : earlier.get(0),
              monitor));
      return together;
    }
    List<Experience> populations = sources.stream().map(source -> counted(source.get())).toList();
    Frame frame = sharedFrame(populations, monitor);
    Tabulated.Source total =
        () -> sum(sources.stream().map(source -> counted(source.get())).toList(), frame);
    ModelFit common =
        new Estimator(Model.LEE_CARTER, choices)
            .estimate(
                List.of(total),
                earlier.stream().limit(1).map(fit -> requireNonNull(fit.common())).toList(),
                monitor)
            .get(0);
    for (int i = 0; i < sources.size(); i++) {
      Tabulated.Source source = sources.get(i);
      ModelFit.Origin origin =
          new ModelFit.Origin(this, () -> source.get().within(common.frame()), together, common);
      together.add(fitOne(origin, earlier.isEmpty() ? null : earlier.get(i), monitor));
    }
    return together;
  }

  /** The ages that all populations can be fitted at. */
  private Frame sharedFrame(List<Experience> populations, Monitor monitor) {
    Frame frame = populations.get(0).frame();
    requireYears(frame);
    for (Experience other : populations) {
      if (!other.frame().ages().equals(frame.ages())
          || !Arrays.equals(other.frame().years(), frame.years())) {
        throw new MortException(
            "Li-Lee needs the same cells in each population, but one has %s and another %s."
                .formatted(frame, other.frame()),
            "Choose those that they share with `ages:` and `years:`.");
      }
    }
    int last =
        populations.stream()
            .mapToInt(data -> Counts.of(data, model, choices, monitor).frame.ages().last())
            .min()
            .orElseThrow();
    return frame.narrow(new Range(frame.ages().first(), last), null);
  }

  private static Experience sum(List<Experience> populations, Frame frame) {
    Function<Function<Experience, double[]>, double[]> total =
        cells ->
            populations.stream()
                .map(data -> cells.apply(data.within(frame)))
                .reduce(MathArrays::ebeAdd)
                .orElseThrow();
    return new Experience(
        frame, total.apply(Experience::deaths), total.apply(Experience::exposure), "");
  }

  private Experience counted(Tabulated data) {
    if (data instanceof Experience experience) {
      return experience;
    }
    throw new MortException(
        "A fit by "
            + choices.family().words()
            + " needs deaths and exposures, but these data hold only rates.",
        "Load deaths and exposures, or fit the rates with lee_carter and `method: \"svd\"`.");
  }

  private void requireYears(Frame frame) {
    if (frame.years().length < LEAST_YEARS) {
      throw new MortException(
          "The %s model needs data in at least three years, but these have %s."
              .formatted(model.title(), frame.hasYears() ? frame.width() : "no years"),
          "Load data by age and year, and leave out `year:`.");
    }
  }

  private ModelFit fitOne(ModelFit.Origin origin, @Nullable ModelFit earlier, Monitor monitor) {
    Tabulated data = origin.data().get();
    requireYears(data.frame());
    if (choices.method() == Choices.Method.SVD) {
      return new ModelFit(
          origin,
          data,
          data.frame(),
          new SvdFitter(data, choices, monitor).terms(),
          new int[0],
          true,
          monitor);
    }
    Counts counts = Counts.of(counted(data), model, choices, monitor);
    Frame frame = counts.frame;
    requireYears(frame);
    if (counts.parameters(model) > counts.observations()
        || counts.cohorts.length < model.cohortPowers()
        || (model.hasAlpha() && frame.ages().size() < model.period().size())) {
      throw Summit.tooFew(model, frame);
    }
    ModelFit common = origin.common();
    double[] offset = new double[frame.size()];
    if (common != null) {
      Arrays.setAll(offset, cell -> common.fitted(frame.ageOf(cell), frame.yearOf(cell)));
    }
    boolean reusable = earlier != null && model.hasBeta() && earlier.ages().equals(frame.ages());
    Climb climb =
        Summit.of(
            model,
            new Likelihood(counts, offset),
            reusable ? requireNonNull(earlier).terms() : null,
            monitor);
    Terms terms = climb.terms();
    if (model.hasBeta()) {
      terms.normalise((common == null ? choices : choices.ofOnePopulation()).normalize());
    }
    warn(climb, counts, monitor);
    return new ModelFit(origin, data, frame, terms, counts.cohorts, climb.converged(), monitor);
  }

  private void warn(Climb climb, Counts counts, Monitor monitor) {
    if (!climb.converged()) {
      monitor.warn(
          "The %s fit did not converge, so its numbers are not to be relied on; "
                  .formatted(model.title())
              + (model.hasRidge()
                  ? "its likelihood may have only a ridge, which `cohort_trend: false` removes, and"
                      + " "
                  : "")
              + "the rates at age %s keep moving, so leave out cells with few deaths with `ages: …`%s."
                  .formatted(
                      climb.restlessAge(), counts.cohorts.length > 0 ? " or `clip: …`" : ""));
    }
  }
}
