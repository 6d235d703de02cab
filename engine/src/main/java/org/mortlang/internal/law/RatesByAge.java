package org.mortlang.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.fitting.GoodnessOfFit;
import org.mortlang.internal.statistics.Samples;

/** Observed rates at whole ages, and a method of fitting them. */
public final class RatesByAge implements FitObjective {
  /** How the law is compared with the data. */
  public enum Method {
    POISSON(Family.POISSON.words()),
    BINOMIAL(Family.BINOMIAL.words()),
    DE_VYLDER(Family.BINOMIAL.words()),
    BALLEGEER("Ballegeer's method"),
    LEAST_SQUARES("least squares"),
    LOG_LEAST_SQUARES("least squares in logs"),
    WEIGHTED_LEAST_SQUARES("weighted least squares");

    private final String words;

    Method(String words) {
      this.words = words;
    }

    @Nullable Family family() {
      return switch (this) {
        case POISSON -> Family.POISSON;
        case BINOMIAL, DE_VYLDER -> Family.BINOMIAL;
        default -> null;
      };
    }
  }

  /** Which m the law offers for a year of age. */
  public enum HazardAt {
    AVERAGE,
    START,
    MIDDLE;

    double of(Hazard hazard, int age) {
      return this == AVERAGE
          ? hazard.integrated(age, 1)
          : hazard.at(this == START ? age : age + 0.5);
    }
  }

  final CrudeRates observed;
  final boolean notional;
  final String origin;

  /** The deaths and exposures, unless the data are a life table. */
  final @Nullable Experience counts;

  private final double[] sizes;
  private final Method method;
  private final HazardAt at;

  private RatesByAge(
      CrudeRates observed, double[] sizes, Method method, HazardAt at, TabulatedBasis data) {
    this.observed = observed;
    this.sizes = sizes;
    this.method = method;
    this.at = at;
    this.notional = data instanceof RateTable;
    this.origin = data.origin();
    this.counts = data instanceof Experience experience ? experience : null;
  }

  /** The ages of data without years that have a rate, but for an open group. */
  public static RatesByAge of(TabulatedBasis data, Method method, HazardAt at, Monitor monitor) {
    double[] central = data.centralRates();
    double[] deaths;
    double[] sizes;
    double[] rates;
    if (data instanceof Experience experience) {
      Family family = Objects.requireNonNullElse(method.family(), Family.POISSON);
      double[] exposure = experience.exposure();
      deaths = experience.deaths();
      sizes =
          IntStream.range(0, deaths.length)
              .mapToDouble(i -> family.size(deaths[i], exposure[i]))
              .toArray();
      rates = central;
    } else if (method == Method.POISSON) {
      throw new UserError(
          "A Poisson fit needs deaths and exposures, but these data hold only rates.",
          "Load deaths and exposures, or leave out `method` for a binomial fit.");
    } else {
      RateTable table = (RateTable) data;
      deaths = table.deaths();
      sizes = table.lives();
      rates =
          method.family() != null || method == Method.BALLEGEER
              ? Arrays.stream(table.probabilities()).map(q -> -Math.log1p(-q)).toArray()
              : central;
    }
    int first = data.ages().first();
    boolean counted = method.family() != null || method == Method.WEIGHTED_LEAST_SQUARES;
    int[] rated =
        IntStream.range(0, rates.length - (data.frame().isOpen() ? 1 : 0))
            .filter(i -> Double.isFinite(rates[i]))
            .toArray();
    int[] used =
        Arrays.stream(rated)
            .filter(
                i ->
                    !counted
                        || (sizes[i] > 0
                            && deaths[i] >= 0
                            && (method.family() != Family.BINOMIAL || deaths[i] <= sizes[i])))
            .toArray();
    List<String> left =
        Arrays.stream(rated)
            .filter(i -> sizes[i] != 0 && Arrays.binarySearch(used, i) < 0)
            .mapToObj(i -> Integer.toString(first + i))
            .toList();
    if (!left.isEmpty()) {
      monitor.warn(
          "The fit leaves out %s %s, where the lives are unknown or fewer than the deaths."
              .formatted(left.size() == 1 ? "age" : "the ages", Words.list(left, "and")));
    }
    CrudeRates observed =
        new CrudeRates(
            Arrays.stream(used).map(i -> first + i).toArray(),
            pick(rates, used),
            Arrays.stream(pick(deaths, used)).map(d -> Double.isNaN(d) ? 1 : d).toArray());
    check(observed, method);
    return new RatesByAge(observed, pick(sizes, used), method, at, data);
  }

  private static double[] pick(double[] cells, int[] positions) {
    return Arrays.stream(positions).mapToDouble(i -> cells[i]).toArray();
  }

  private static void check(CrudeRates observed, Method method) {
    if (observed.within(0, Integer.MAX_VALUE).findAny().isEmpty()) {
      throw new UserError(
          "There are no deaths at all in these data, so no law can be fitted.",
          "Check the choice of sex, ages and year, or use more ages.");
    }
    for (int i = 0; method == Method.LOG_LEAST_SQUARES && i < observed.ages.length; i++) {
      if (observed.rates[i] == 0) {
        throw new UserError(
            "Age %s has zero deaths, and zero has no log.".formatted(observed.ages[i]),
            "Use `method: \"poisson\"`, which takes zeros as they are, or narrow the ages.");
      }
    }
  }

  @Override
  public RatesByAge byAge() {
    return this;
  }

  @Override
  public double oldest() {
    return observed.lastAge();
  }

  boolean isLikelihood() {
    return method.family() != null;
  }

  double[] fitted(Hazard hazard) {
    return Arrays.stream(observed.ages).mapToDouble(age -> at.of(hazard, age)).toArray();
  }

  /** Numbers whose squares add up to twice the loss; positive where the data lie above the law. */
  double[] residuals(Hazard hazard) {
    Family family = method.family();
    double[] residuals = new double[sizes.length];
    for (int i = 0; i < residuals.length; i++) {
      double m = at.of(hazard, observed.ages[i]);
      if (family != null) {
        residuals[i] = family.residual(observed.deaths[i], sizes[i], m);
      } else if (method == Method.LOG_LEAST_SQUARES) {
        residuals[i] = Math.log(observed.rates[i] / m);
      } else {
        double weight = method == Method.WEIGHTED_LEAST_SQUARES ? Math.sqrt(observed.deaths[i]) : 1;
        residuals[i] = (observed.rates[i] - m) * weight;
      }
    }
    return residuals;
  }

  /**
   * For least squares, each residual's standard deviation if deaths are Poisson, so that a rate has
   * the variance m / E. A table has no exposures, and takes them to go with the law's survivors.
   */
  double[] residualDeviations(Hazard hazard) {
    double[] m = fitted(hazard);
    int first = observed.ages[0];
    double[] deviations = new double[m.length];
    for (int i = 0; i < m.length; i++) {
      double exposure =
          notional ? Math.exp(-hazard.integrated(first, observed.ages[i] + 0.5 - first)) : sizes[i];
      double ofRate = Math.sqrt(m[i] / exposure);
      deviations[i] =
          switch (method) {
            case LOG_LEAST_SQUARES -> ofRate / m[i];
            case WEIGHTED_LEAST_SQUARES -> ofRate * Math.sqrt(observed.deaths[i]);
            default -> ofRate;
          };
    }
    return deviations;
  }

  @Override
  public double loss(Hazard hazard) {
    return StatUtils.sumSq(residuals(hazard)) / 2;
  }

  /**
   * Roughly the loss of a law whose rates are all off by a factor of e. Rounding errors are judged
   * against it.
   */
  double size() {
    if (isLikelihood()) {
      return Samples.sum(observed.deaths);
    }
    return method == Method.LOG_LEAST_SQUARES
        ? sizes.length
        : 2 * loss(new Hazards.Exponential(0, 0));
  }

  @Override
  public double objective(Hazard hazard) {
    Family family = method.family();
    double[] m = fitted(hazard);
    return family == null
        ? 2 * loss(hazard)
        : -IntStream.range(0, m.length)
            .mapToDouble(i -> family.kernel(observed.deaths[i], sizes[i], m[i]))
            .sum();
  }

  @Override
  public GoodnessOfFit goodnessOfFit(Hazard hazard, int npar, boolean converged) {
    Family family = method.family();
    double[] m = fitted(hazard);
    GoodnessOfFit.LikelihoodSummary likelihood =
        family == null
            ? null
            : new GoodnessOfFit.LikelihoodSummary(
                IntStream.range(0, m.length)
                    .mapToDouble(i -> family.loglik(observed.deaths[i], sizes[i], m[i]))
                    .sum(),
                2 * loss(hazard),
                Samples.sum(observed.deaths));
    return new GoodnessOfFit(
        method.words,
        npar,
        m.length,
        likelihood,
        series(family == null ? "residual" : "deviance residual", residuals(hazard)),
        converged);
  }

  /** Numbers by the fitted ages; missing where the law has ended. */
  Series series(String name, double[] values) {
    return new Series(
        name,
        Labels.of(Labels.AGE, Column.of(Column.Kind.RANGE, values.length, i -> observed.ages[i])),
        Column.of(
            Column.Kind.NUMBERS,
            values.length,
            i -> Double.isFinite(values[i]) ? values[i] : Double.NaN));
  }
}
