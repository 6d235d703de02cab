package org.mortlang.internal.preparation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.MultivariateFunction;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.univariate.BrentOptimizer;
import org.apache.commons.math3.optim.univariate.SearchInterval;
import org.apache.commons.math3.optim.univariate.UnivariateObjectiveFunction;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.FractionalAgeAssumption;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.SquareStatus;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.basis.YearCoverage;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Graduates a basis: chooses the cells and λ, and puts the result back into a table. */
public final class Smoother {
  /** An open group that starts earlier lies far above the curve through the single ages. */
  private static final int LEAST_OPEN_AGE = 100;

  /** How many powers of ten λ is sought below and above a cell's typical weight. */
  private static final int BELOW = 4;

  private static final int ABOVE = 7;

  /**
   * A cell without deaths has no deviance once its rate is 0, so cross-validation rewards the
   * roughest curve. It is kept for tables and ample counts, as it allows for overdispersion.
   */
  private static final int FEW_DEATHS = 5;

  private final TabulatedBasis data;
  private final AgeYearDomain frame;
  private final AgeYearDomain part;
  private final boolean agesInner;
  private final Whittaker fitter;
  private final Monitor monitor;

  private Smoother(TabulatedBasis given, int order, Monitor monitor) {
    this.monitor = monitor;
    AgeYearDomain own = given.frame();
    frame =
        own.with(
            own.ages(),
            own.isOpen(),
            own.hasYears() ? own.yearRange().stream().toArray() : new int[0]);
    data = given.within(frame);
    int last = frame.ages().last();
    part =
        new AgeYearDomain(
            new Range(
                Math.max(1, frame.ages().first()),
                frame.isOpen() && last < LEAST_OPEN_AGE ? last - 1 : last),
            false,
            frame.years());
    int ages = part.ages().size();
    int years = part.width();
    if (ages <= order) {
      throw new UserError(
          "Smoothing of order %s needs more than %s above 0."
              .formatted(order, Words.count(order, "age")),
          "Use more ages, or a lower `order`.");
    }
    // The shorter side runs fastest, which keeps the band narrow.
    agesInner = years == 1 || ages <= years;
    List<Whittaker.Direction> directions =
        new ArrayList<>(List.of(new Whittaker.Direction(ages, agesInner ? 1 : years, order)));
    if (years > 1) {
      directions.add(
          new Whittaker.Direction(years, agesInner ? ages : 1, Math.min(order, years - 1)));
    }
    double[] rates = arranged(data.centralRates());
    if (data instanceof Experience experience) {
      double[] deaths = arranged(experience.deaths());
      Arrays.setAll(deaths, i -> Double.isNaN(rates[i]) ? Double.NaN : deaths[i]);
      requireEnough(deaths, order);
      fitter = new Whittaker(directions, deaths, arranged(experience.exposure()), monitor);
    } else {
      IntStream.range(0, part.size())
          .filter(cell -> rates[position(cell)] == 0)
          .findFirst()
          .ifPresent(
              cell -> {
                throw new UserError(
                    "Smoothing takes logs, but the rate for " + part.place(cell) + " is zero.",
                    "Load deaths and exposures, whose zeros it can use, or narrow the ages and"
                        + " years.");
              });
      requireEnough(rates, order);
      fitter =
          new Whittaker(directions, Arrays.stream(rates).map(Math::log).toArray(), null, monitor);
    }
  }

  /**
   * Smooths the data.
   *
   * @param lambdas for ages and years; if empty, they are chosen by REML or cross-validation
   */
  public static SmoothedBasis smooth(
      TabulatedBasis data, int order, double[] lambdas, Monitor monitor) {
    Smoother smoother = new Smoother(data, order, monitor);
    int count = smoother.part.width() > 1 ? 2 : 1;
    double[] used;
    if (lambdas.length > 0) {
      used = Arrays.copyOf(lambdas, count);
    } else {
      used = count == 1 ? smoother.chooseOne() : smoother.chooseTwo();
    }
    if (!smoother.fitter.fit(used, smoother.part.size() > 2_000 ? 1e-3 : 1e-7)) {
      throw new UserError(
          "The smoothing did not converge.",
          "Choose a `lambda` nearer to the deaths in a cell, or a lower `order`.");
    }
    return new SmoothedBasis(
        smoother.table(smoother.rates(lambdas.length == 0)),
        Arrays.stream(used).boxed().toList(),
        smoother.fitter.edf(),
        data instanceof Experience counts
            ? counts.within(counts.frame().narrow(smoother.part.ages(), null))
            : null);
  }

  private static void requireEnough(double[] cells, int order) {
    long count = Arrays.stream(cells).filter(cell -> cell > 0).count();
    if (count <= order) {
      throw new UserError(
          "Smoothing of order %s needs deaths in more than %s, but there are %s."
              .formatted(
                  order, Words.count(order, "cell"), count == 0 ? "none at all" : "only " + count),
          "Use more data, or a lower `order`.");
    }
  }

  private int position(int cell) {
    return agesInner ? cell % part.width() * part.ages().size() + cell / part.width() : cell;
  }

  private double[] arranged(double[] cells) {
    double[] taken = part.take(frame, cells);
    double[] arranged = new double[taken.length];
    IntStream.range(0, taken.length).forEach(cell -> arranged[position(cell)] = taken[cell]);
    return arranged;
  }

  private double[] lambdas(double... powers) {
    return Arrays.stream(powers)
        .map(power -> fitter.typicalWeight() * Math.pow(10, power))
        .toArray();
  }

  private boolean isSparse() {
    return fitter.fewestDeaths() < FEW_DEATHS;
  }

  private double score(double tolerance, double... powers) {
    double[] lambdas = lambdas(powers);
    if (!fitter.fit(lambdas, tolerance)) {
      return 1e3;
    }
    return isSparse() ? fitter.reml(lambdas) : fitter.crossValidation();
  }

  /** The criterion can have several dips, so a grid finds the deepest before it is refined. */
  private double[] chooseOne() {
    double best = 0;
    double least = Double.POSITIVE_INFINITY;
    for (double power = ABOVE; power >= -BELOW; power -= 0.5) {
      double score = score(1e-7, power);
      best = score < least ? power : best;
      least = Math.min(least, score);
    }
    return lambdas(
        new BrentOptimizer(1e-6, 1e-4)
            .optimize(
                new UnivariateObjectiveFunction(power -> score(1e-7, power)),
                GoalType.MINIMIZE,
                new SearchInterval(Math.max(-BELOW, best - 0.5), Math.min(ABOVE, best + 0.5), best),
                MaxEval.unlimited())
            .getPoint());
  }

  /** The criterion is flat near its minimum, so on a large surface a rough search loses nothing. */
  private double[] chooseTwo() {
    boolean large = part.size() > 2_000;
    // Long series hold epidemics and wars, so their years bear less smoothing than their ages,
    // unless few deaths hide those.
    double[] best = isSparse() ? new double[] {1, 1.5} : new double[] {0.5, -1.5};
    double[] least = {Double.POSITIVE_INFINITY};
    AtomicInteger tried = new AtomicInteger();
    MultivariateFunction criterion =
        powers -> {
          double score = score(large ? 0.1 : 1e-5, powers);
          monitor.progress("Smoothing", 1 - Math.pow(0.85, tried.incrementAndGet()));
          if (score < least[0]) {
            least[0] = score;
            System.arraycopy(powers, 0, best, 0, best.length);
          }
          return score;
        };
    try {
      // REML has a long curved valley, in which the search stops short, so it starts afresh.
      double[] start;
      do {
        start = best.clone();
        search(criterion, start, large ? 0.2 : 0.003);
      } while (isSparse() && MathArrays.distance(start, best) > 1);
    } finally {
      monitor.progress("Smoothing", 1);
    }
    return lambdas(best);
  }

  private static void search(MultivariateFunction criterion, double[] start, double precision) {
    try {
      new BOBYQAOptimizer(5, 1, precision)
          .optimize(
              new ObjectiveFunction(criterion),
              GoalType.MINIMIZE,
              new InitialGuess(start),
              new SimpleBounds(new double[] {-BELOW, -BELOW}, new double[] {ABOVE, ABOVE}),
              new MaxEval(200));
    } catch (MathIllegalStateException flat) {
      // It gives up where the criterion is level, and any λ there is as good as the next.
    }
  }

  /**
   * The fitted m in the cells that are smoothed.
   *
   * @param chosen whether λ was chosen here; with the user's own, the curve stays as it is
   */
  private double[] rates(boolean chosen) {
    double[] rates = new double[part.size()];
    Arrays.setAll(rates, cell -> Math.exp(Math.min(700, fitter.logRates()[position(cell)])));
    if (data instanceof Experience experience) {
      TopAges top = new TopAges(part, part.take(frame, experience.deaths()), rates);
      top.warn(chosen, monitor);
      if (chosen) {
        top.hold();
      }
    }
    return rates;
  }

  private boolean endsAfter(int age, int year) {
    int next = frame.isByBirth() ? year + 1 : year;
    return age == frame.ages().last()
        || (frame.yearIndex(next) >= 0 && data.status(age + 1, next) == SquareStatus.ENDED);
  }

  /**
   * Cells that were not smoothed, a q of 1 that ends a column, and generations that the data lack
   * stay as they were.
   */
  private RateTable table(double[] rates) {
    double[] m = data.centralRates();
    double[] q = data instanceof RateTable table ? table.probabilities() : new double[m.length];
    Set<Integer> generations =
        IntStream.range(0, m.length)
            .filter(cell -> !Double.isNaN(m[cell]))
            .mapToObj(cell -> frame.yearOf(cell) - frame.ageOf(cell))
            .collect(Collectors.toSet());
    for (int cell = 0; cell < part.size(); cell++) {
      int age = part.ageOf(cell);
      int year = part.yearOf(cell);
      int whole = frame.cell(age, cell % part.width());
      boolean ends =
          data.status(age, year) == SquareStatus.ENDED
              || (q[whole] == 1
                  && data.status(age, year) != SquareStatus.OPEN
                  && endsAfter(age, year));
      if (!ends && (!frame.isByBirth() || generations.contains(year - age))) {
        m[whole] = rates[cell];
        q[whole] = -Math.expm1(-m[whole]);
      }
    }
    YearCoverage years = data.years();
    return RateTable.of(
        frame,
        data.withinYear() == FractionalAgeAssumption.UDD
            ? Map.of(LifeColumn.Q, q, LifeColumn.M, m)
            : Map.of(LifeColumn.M, m),
        years != null && years.endless(),
        data.origin());
  }
}
