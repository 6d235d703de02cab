package org.mortlang.internal.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.statistics.Samples;

/**
 * Fits a law in two stages: Levenberg-Marquardt from every set of starting values, and then Newton
 * steps from the best few results, which also confirm convergence.
 *
 * @param start values to try besides those read off the data
 * @param bounds the least and the greatest value of some parameters
 */
public record LawFitter(
    Law law, Map<String, Double> start, Map<String, Double> fixed, Map<String, double[]> bounds) {
  private static final int FINALISTS = 3;

  public LawFit fit(FitObjective fitObjective, Monitor monitor) {
    ParameterSpace space = space(fitObjective);
    RatesByAge data = fitObjective.byAge();
    int ages = data.observed.ages.length;
    if (ages < space.size()) {
      throw new UserError(
          "There are %s to fit, but data at only %s."
              .formatted(Words.count(space.size(), "parameter"), Words.count(ages, "age")),
          "Use more ages, a simpler law, or hold some parameters with `fixed`.");
    }
    List<double[]> near = new ArrayList<>();
    for (double[] values : starts(space, data)) {
      monitor.checkCancelled();
      near.add(
          space.size() == 0
              ? space.values(new double[0])
              : LevenbergMarquardtSearch.from(values, space, data));
      if (space.size() > 0 && isOwn()) {
        // The scale of a script's parameters is unknown, so positive ones are searched in
        // logarithms.
        near.add(
            LevenbergMarquardtSearch.from(
                LevenbergMarquardtSearch.from(values, space.inLogs(values), data), space, data));
      }
    }
    return finish(refine(near, space, fitObjective, monitor), space, fitObjective, monitor);
  }

  /** Refines the best few distinct results, and goes on to others until one has converged. */
  private static NewtonRefinement refine(
      List<double[]> near, ParameterSpace space, FitObjective fitObjective, Monitor monitor) {
    record Candidate(double[] values, double loss) {}
    List<Candidate> ranked =
        near.stream()
            .map(
                values ->
                    new Candidate(
                        values,
                        space
                            .measure(
                                space.point(values),
                                1,
                                hazard -> new double[] {fitObjective.byAge().loss(hazard)})[0]))
            .sorted(Comparator.comparing(Candidate::loss))
            .toList();
    NewtonRefinement best =
        new NewtonRefinement(space, fitObjective, ranked.get(0).values(), monitor);
    for (int i = 1, landed = 1;
        i < ranked.size()
            && landed < FINALISTS
            && ranked.get(i).loss() < 1.5 * ranked.get(0).loss();
        i++) {
      if (!best.converged() || ranked.get(i).loss() > ranked.get(i - 1).loss() * (1 + 1e-6)) {
        NewtonRefinement refinement =
            new NewtonRefinement(space, fitObjective, ranked.get(i).values(), monitor);
        best = isBetter(refinement, best) ? refinement : best;
        landed++;
      }
    }
    return best;
  }

  private static boolean isBetter(NewtonRefinement one, NewtonRefinement other) {
    boolean tied = Math.abs(one.loss() - other.loss()) < 1e-8 * Math.abs(one.loss());
    return tied ? one.converged() && !other.converged() : one.loss() < other.loss();
  }

  private boolean isOwn() {
    return law.terms().stream().allMatch(term -> term.domain() == LawParameter.Domain.ANY);
  }

  private ParameterSpace space(FitObjective fitObjective) {
    List<LawParameter> terms = new ArrayList<>(law.terms());
    bounds.forEach(
        (name, ends) -> {
          LawParameter term = terms.get(law.indexOf(name));
          // A bound of 0 stands for the nearest value that the law allows.
          double lower =
              ends[0] == 0 && (term.inLogs() || term.domain() == LawParameter.Domain.POSITIVE)
                  ? Math.min(term.lower(), ends[1] * 1e-6)
                  : term.checked(ends[0]);
          terms.set(
              law.indexOf(name),
              new LawParameter(
                  name, term.help(), term.domain(), term.inLogs(), lower, term.checked(ends[1])));
        });
    if (law.equals(Laws.DE_MOIVRE)) {
      LawParameter end = terms.get(0);
      terms.set(
          0,
          LawParameter.positive(
              end.name(),
              end.help(),
              Math.max(end.lower(), fitObjective.oldest() * (1 + 1e-9)),
              end.upper()));
    }
    return new ParameterSpace(law, terms, with(Samples.filled(terms.size(), Double.NaN), fixed));
  }

  private double[] with(double[] values, Map<String, Double> given) {
    double[] result = values.clone();
    given.forEach(
        (name, value) ->
            result[law.indexOf(name)] = law.terms().get(law.indexOf(name)).checked(value));
    return result;
  }

  private List<double[]> starts(ParameterSpace space, RatesByAge data) {
    List<double[]> starts = new ArrayList<>(law.starts().apply(data.observed));
    double[] own = with(starts.isEmpty() ? new double[law.terms().size()] : starts.get(0), start);
    if (isOwn()) {
      List<String> lacking =
          law.names().stream()
              .filter(name -> !start.containsKey(name) && !fixed.containsKey(name))
              .toList();
      if (!lacking.isEmpty()) {
        throw new UserError(
            "A law of your own needs a starting value for " + Words.list(lacking, "and") + ".",
            "Give rough ones, as in `start: {" + lacking.get(0) + ": 0.1}`.");
      }
      // A fault at the script's own values is the script's, so it is not caught.
      data.residuals(law.hazard().apply(space.values(space.point(own))));
    }
    if (!start.isEmpty() || starts.isEmpty()) {
      starts.add(0, own);
    }
    return starts;
  }

  private LawFit finish(
      NewtonRefinement refinement,
      ParameterSpace space,
      FitObjective fitObjective,
      Monitor monitor) {
    if (!Double.isFinite(refinement.loss())) {
      throw new UserError(
          "No parameters were found with which " + law.title() + " could have given these data.",
          "Check `fixed`, `bounds` and `start`, or choose other ages or another `hazard_at`.");
    }
    double[] values = space.values(refinement.point());
    Hazard hazard = law.hazard().apply(values);
    RatesByAge data = fitObjective.byAge(hazard, monitor);
    warn(refinement, space, values, monitor);
    return new LawFit(
        law,
        values,
        fitObjective.goodnessOfFit(hazard, space.size(), refinement.converged()),
        fitObjective.effects(hazard, nudged(refinement, space)),
        new LawFit.Summary(
            fitObjective.objective(hazard),
            StandardErrors.of(law, refinement, space, data),
            data.series("observed", data.observed.rates),
            data.series("fitted", data.fitted(hazard)),
            data.notional,
            data.origin,
            data.counts));
  }

  private @Nullable List<Hazard> nudged(NewtonRefinement refinement, ParameterSpace space) {
    if (!refinement.converged() || refinement.isOnRidge()) {
      return null;
    }
    if (IntStream.range(0, space.size()).noneMatch(refinement::isMoving)) {
      return List.of();
    }
    return refinement.deviations().stream()
        .map(
            move ->
                MathArrays.ebeAdd(refinement.point(), MathArrays.scale(FitObjective.NUDGE, move)))
        .map(point -> law.hazard().apply(space.values(point)))
        .toList();
  }

  private void warn(
      NewtonRefinement refinement, ParameterSpace space, double[] values, Monitor monitor) {
    String subject = "The fit of " + law.title();
    if (!refinement.converged()) {
      monitor.warn(
          subject
              + " did not converge, so its numbers are not to be relied on; try other ages, a"
              + " simpler law, or `start` and `bounds`.");
      return;
    }
    List<String> bound = new ArrayList<>();
    List<String> idle = new ArrayList<>();
    for (int axis = 0; axis < space.size(); axis++) {
      String name = space.term(axis).name();
      if (refinement.isOnBound(axis)) {
        bound.add(name + " = " + Numbers.significant(values[law.indexOf(name)], 6));
      } else if (!refinement.isMoving(axis)) {
        idle.add(name);
      }
    }
    if (!bound.isEmpty()) {
      monitor.warn(subject + " ended on a bound, with " + Words.list(bound, "and") + ".");
    }
    if (!idle.isEmpty() || refinement.isOnRidge()) {
      monitor.warn(
          subject
              + " is as good with other values of "
              + (idle.isEmpty() ? "its parameters" : Words.list(idle, "and"))
              + ", which these data do not determine; hold some with `fixed`, or use a simpler"
              + " law.");
    }
  }
}
