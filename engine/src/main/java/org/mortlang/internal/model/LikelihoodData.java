package org.mortlang.internal.model;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.fitting.Family;

/** Deaths made ready for a likelihood. A cell that does not count has neither deaths nor size. */
final class LikelihoodData {
  private static final int VERY_OLD = 95;

  final AgeYearDomain frame;
  final Family family;
  final double[] deaths;
  final double[] size;

  /** The years of birth that have a parameter, ascending. */
  final int[] cohorts;

  /** For each cell, the position of its cohort among those, or a negative number. */
  final int[] cohortOf;

  private LikelihoodData(
      AgeYearDomain frame, Family family, double[] deaths, double[] size, int[] cohorts) {
    this.frame = frame;
    this.family = family;
    this.deaths = deaths;
    this.size = size;
    this.cohorts = cohorts;
    this.cohortOf = new int[deaths.length];
    if (cohorts.length == 0) {
      Arrays.fill(cohortOf, -1);
    } else {
      Arrays.setAll(cohortOf, cell -> Arrays.binarySearch(cohorts, born(cell)));
    }
  }

  /**
   * The counts, leaving out years without any data, and top ages with too few deaths to estimate.
   */
  static LikelihoodData of(Experience data, GapcModel model, FitOptions choices, Monitor monitor) {
    LikelihoodData all = usable(data, choices.family(), monitor);
    LikelihoodData counts = all.within(all.informativeAges(model, monitor), data.frame().years());
    Range ages = counts.frame.ages();
    Range born =
        new Range(
            counts.frame.yearRange().first() - ages.last() + choices.clip(),
            counts.frame.yearRange().last() - ages.first() - choices.clip());
    if (choices.clip() > 0) {
      counts.leaveOut(cell -> !born.contains(counts.born(cell)));
    }
    int[] cohorts =
        model.cohort() == null ? new int[0] : counts.cohortsWithDeaths(model.cohort(), monitor);
    counts.requireDeathsAtEachAge(model, choices.clip(), monitor);
    LikelihoodData kept = counts.within(ages, counts.yearsWithCells());
    return new LikelihoodData(kept.frame, kept.family, kept.deaths, kept.size, cohorts);
  }

  private static LikelihoodData usable(Experience data, Family family, Monitor monitor) {
    double[] deaths = data.deaths();
    double[] exposure = data.exposure();
    double[] size = new double[deaths.length];
    Arrays.setAll(size, cell -> family.size(deaths[cell], exposure[cell]));
    LikelihoodData counts = new LikelihoodData(data.frame(), family, deaths, size, new int[0]);
    counts.leaveOut(cell -> Double.isNaN(deaths[cell]) || !(exposure[cell] > 0));
    int[] impossible =
        family == Family.POISSON
            ? new int[0]
            : IntStream.range(0, size.length).filter(cell -> deaths[cell] > size[cell]).toArray();
    if (impossible.length > 0) {
      monitor.warn(
          "The fit leaves out %s with more deaths than lives, the first at %s."
              .formatted(
                  Words.count(impossible.length, "cell"), data.frame().place(impossible[0])));
      counts.leaveOut(cell -> deaths[cell] > size[cell]);
    }
    return counts;
  }

  private int born(int cell) {
    return frame.yearOf(cell) - frame.ageOf(cell);
  }

  private void leaveOut(IntPredicate cells) {
    for (int cell = 0; cell < size.length; cell++) {
      if (cells.test(cell)) {
        deaths[cell] = 0;
        size[cell] = 0;
      }
    }
  }

  private LikelihoodData within(Range ages, int[] years) {
    if (ages.equals(frame.ages()) && years.length == frame.width()) {
      return this;
    }
    AgeYearDomain part =
        new AgeYearDomain(ages, frame.isOpen() && ages.last() == frame.ages().last(), years)
            .withSex(frame.sex());
    return new LikelihoodData(
        part, family, part.take(frame, deaths), part.take(frame, size), cohorts);
  }

  private boolean isInformative(int age, GapcModel model) {
    double dead = 0;
    int cells = 0;
    for (int cell = frame.cell(age, 0); cell < frame.cell(age + 1, 0); cell++) {
      dead += deaths[cell];
      cells += size[cell] > 0 ? 1 : 0;
    }
    return dead > 0 && cells > (model.hasSlopes() ? 1 : 0);
  }

  private Range informativeAges(GapcModel model, Monitor monitor) {
    Range ages = frame.ages();
    int last = ages.last();
    while (last >= ages.first() && !isInformative(last, model)) {
      last--;
    }
    // At the top ages, a single death above an age without any cannot determine that age's terms
    // either.
    int top = last;
    last =
        IntStream.range(Math.max(ages.first() + 1, VERY_OLD), top)
                .filter(age -> !isInformative(age, model))
                .findFirst()
                .orElse(top + 1)
            - 1;
    if (last < ages.first()) {
      throw new UserError(
          "No age has deaths and exposure in enough years to fit a trend.",
          "Check the data, and the choice of sex, ages and years.");
    }
    if (last < ages.last()) {
      monitor.warn(
          "The fit stops at age %s, because the ages above it have no deaths or too little exposure."
              .formatted(last));
    }
    return new Range(ages.first(), last);
  }

  private void requireDeathsAtEachAge(GapcModel model, int clip, Monitor monitor) {
    for (int age : frame.ages().stream().filter(each -> !isInformative(each, model)).toArray()) {
      if (model.hasAlpha() || Arrays.stream(deaths).sum() == 0) {
        throw new UserError(
            "Age %s has no deaths, or exposure in only one year, so its level and trend cannot be fitted."
                .formatted(age),
            "Leave it out with `ages: …`, or use more years"
                + (clip > 0 ? " or a smaller `clip`." : "."));
      }
      monitor.warn(
          "Age " + age + " has no deaths at all, so its fitted rates rest on the other ages.");
    }
  }

  private int[] yearsWithCells() {
    double[] dead = new double[frame.width()];
    double[] sizes = new double[frame.width()];
    for (int first = 0; first < size.length; first += dead.length) {
      for (int t = 0; t < dead.length; t++) {
        dead[t] += deaths[first + t];
        sizes[t] += size[first + t];
      }
    }
    int[] years = frame.years();
    for (int t = 0; t < years.length; t++) {
      if (sizes[t] > 0 && dead[t] == 0) {
        throw new UserError(
            "The year %s has no deaths at all, so its level cannot be fitted.".formatted(years[t]),
            "Leave it out with `exclude: …` or `years: …`, or use more ages.");
      }
    }
    return IntStream.range(0, years.length).filter(t -> sizes[t] > 0).map(t -> years[t]).toArray();
  }

  /** The γ of a cohort without deaths would be minus infinity, so its cells are left out. */
  private int[] cohortsWithDeaths(GapcModel.AgeFunction loading, Monitor monitor) {
    IntPredicate loaded =
        cell -> size[cell] > 0 && loading.at(frame.ageOf(cell), frame.ages()) != 0;
    int[] cohorts =
        IntStream.range(0, size.length)
            .filter(loaded.and(cell -> deaths[cell] > 0))
            .map(this::born)
            .sorted()
            .distinct()
            .toArray();
    IntPredicate deathless = loaded.and(cell -> Arrays.binarySearch(cohorts, born(cell)) < 0);
    List<String> left =
        IntStream.range(0, size.length)
            .filter(deathless)
            .map(this::born)
            .sorted()
            .distinct()
            .mapToObj(Integer::toString)
            .toList();
    if (!left.isEmpty()) {
      monitor.warn(
          "Those born in "
              + Words.list(left, "and")
              + " have no deaths at all, so the fit leaves them out.");
      leaveOut(deathless);
    }
    return cohorts;
  }

  int observations() {
    int count = 0;
    for (double cell : size) {
      count += cell > 0 ? 1 : 0;
    }
    return count;
  }

  int parameters(GapcModel model) {
    int ages = frame.ages().size();
    return (model.hasAlpha() ? ages : 0)
        + (model.hasSlopes() ? ages : 0)
        + model.period().size() * frame.width()
        + cohorts.length
        - model.constraints();
  }
}
