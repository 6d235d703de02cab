package org.mortlang.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.statistics.Samples;

/** What every model over time must satisfy. */
class ModelsTest {
  private static final AgeYearDomain FRAME =
      new AgeYearDomain(
          new Range(60, 71), false, 2000, 2001, 2002, 2003, 2006, 2007, 2008, 2009, 2010);

  private final List<String> warnings = new ArrayList<>();

  @Provide
  Arbitrary<GapcModel> models() {
    return Arbitraries.of(
        Stream.concat(
                GapcModel.PLAIN.stream().filter(model -> !model.equals(GapcModel.LI_LEE)),
                Stream.of(
                    GapcModel.RENSHAW_HABERMAN.withoutCohortTrend(),
                    GapcModel.m8(110),
                    GapcModel.plat(3)))
            .toList());
  }

  private ModelFit fit(
      GapcModel model, FitOptions.Method method, double[] deaths, double[] exposure) {
    return new ModelFitter(model, FitOptions.of(model, method))
        .fit(new Experience(FRAME, deaths, exposure, ""), warnings::add);
  }

  private static double[] cells(IntToDoubleFunction value) {
    return IntStream.range(0, FRAME.size()).mapToDouble(value).toArray();
  }

  /** η of random terms; the cohorts have no trend, so that every model can match it. */
  private static double[] randomEta(GapcModel model, Random random) {
    int[] cohorts =
        IntStream.range(0, FRAME.size())
            .map(cell -> FRAME.yearOf(cell) - FRAME.ageOf(cell))
            .sorted()
            .distinct()
            .toArray();
    Coefficients terms = new Coefficients(model, FRAME, cohorts.length);
    Arrays.setAll(terms.alpha, x -> model.hasAlpha() ? -4 + random.nextDouble() : -4);
    for (int i = 0; i < terms.kappa.length; i++) {
      double size = i == 0 ? 1 : 0.02;
      Arrays.setAll(terms.kappa[i], t -> size * (random.nextGaussian() / 5 - t / 8.0));
    }
    if (model.hasBeta()) {
      Arrays.setAll(terms.beta[0], x -> random.nextDouble() - 0.1);
    }
    Arrays.setAll(terms.trend, x -> model.hasTrend() ? -0.03 * random.nextDouble() : 0);
    double[] half = random.doubles(cohorts.length).toArray();
    Arrays.setAll(
        terms.gamma,
        c -> 0.1 * (half[c] + half[cohorts.length - 1 - c]) / Math.max(1, terms.cohortLoading[0]));
    return cells(
        cell -> {
          int x = cell / FRAME.width();
          int cohort = Arrays.binarySearch(cohorts, FRAME.yearOf(cell) - FRAME.ageOf(cell));
          double eta =
              terms.alpha[x] + (cohort < 0 ? 0 : terms.cohortLoading[x] * terms.gamma[cohort]);
          eta += terms.trend[x] * terms.time[cell % FRAME.width()];
          for (int i = 0; i < terms.beta.length; i++) {
            eta += terms.beta[i][x] * terms.kappa[i][cell % FRAME.width()];
          }
          return eta;
        });
  }

  @Property(seed = "3", tries = 120)
  void exactDataAreRecoveredUnderTheStatedConstraints(
      @ForAll long seed, @ForAll("models") GapcModel model, @ForAll FitOptions.Method method) {
    Assume.that(method != FitOptions.Method.SVD || model.equals(GapcModel.LEE_CARTER));
    double[] eta = randomEta(model, new Random(seed));
    double[] deaths =
        cells(
            cell ->
                1e5
                    * Math.exp(eta[cell])
                    / (method == FitOptions.Method.BINOMIAL ? 1 + Math.exp(eta[cell]) : 1));
    ModelFit fit =
        fit(
            model,
            method,
            deaths,
            cells(cell -> method == FitOptions.Method.BINOMIAL ? 1e5 - deaths[cell] / 2 : 1e5));
    assertThat(fit.converged()).isTrue();
    assertThat(cells(cell -> fit.eta(FRAME.ageOf(cell), FRAME.yearOf(cell))))
        .containsExactly(eta, within(1e-8));
    if (model.hasAlpha()) {
      fit.periods()
          .forEach(
              index ->
                  assertThat(index.series().cells().present().sum()).isCloseTo(0, within(1e-9)));
    }
    if (model.hasTrend()) {
      assertThat(
              Arrays.stream(FRAME.years())
                  .mapToDouble(t -> (t - 2000) * fit.periods().get(0).at(t))
                  .sum())
          .isCloseTo(0, within(1e-8));
    }
    if (model.hasBeta()) {
      assertThat(Samples.sum(fit.terms().beta[0])).isCloseTo(1, within(1e-12));
    }
    for (int power = 0; power < model.cohortPowers(); power++) {
      Series gamma = fit.cohort().series();
      int k = power;
      assertThat(
              IntStream.range(0, gamma.cells().size())
                  .mapToDouble(
                      c ->
                          Math.pow(gamma.labels().values().get(c) - 1940, k) * gamma.cells().get(c))
                  .sum())
          .isCloseTo(0, within(1e-7));
    }
  }

  /** At a maximum, the deaths left unexplained cancel along every term. */
  @Property(seed = "4", tries = 60)
  void theScoreVanishesAmongZerosAndMissingCells(
      @ForAll long seed, @ForAll("models") GapcModel model, @ForAll boolean binomial) {
    Random random = new Random(seed);
    double[] eta = randomEta(model, random);
    double[] deaths =
        cells(
            cell ->
                switch (cell) {
                  case 30 -> Double.NaN;
                  case 49 -> 0;
                  default ->
                      Math.rint(2e4 * Math.exp(eta[cell]) * (1 + random.nextGaussian() / 30));
                });
    double[] exposure =
        cells(
            cell ->
                switch (cell) {
                  case 65 -> 0;
                  case 49 -> 50;
                  default -> 2e4;
                });
    ModelFit fit =
        fit(
            model,
            binomial ? FitOptions.Method.BINOMIAL : FitOptions.Method.POISSON,
            deaths,
            exposure);
    Family family = fit.choices().family();
    Map<String, Double> scores = new HashMap<>();
    for (int cell = 0; cell < deaths.length; cell++) {
      int age = FRAME.ageOf(cell);
      int year = FRAME.yearOf(cell);
      double excess =
          cell == 30 || cell == 65
              ? 0
              : deaths[cell]
                  - family.expected(
                      family.size(deaths[cell], exposure[cell]), fit.force(fit.eta(age, year)));
      for (int i = 0; i < fit.periods().size(); i++) {
        scores.merge(
            "kappa " + i + " " + year, excess * fit.terms().beta[i][age - 60], Double::sum);
      }
      scores.merge("alpha " + age, model.hasAlpha() ? excess : 0, Double::sum);
      scores.merge(
          "beta " + age, model.hasBeta() ? excess * fit.periods().get(0).at(year) : 0, Double::sum);
      scores.merge("trend " + age, model.hasTrend() ? excess * (year - 2005) : 0, Double::sum);
      // A constraint that binds leaves a score of its own.
      boolean free = model.cohort() != null && (!model.hasBeta() || model.hasRidge());
      scores.merge(
          "gamma " + (year - age),
          free ? excess * model.cohort().at(age, FRAME.ages()) : 0,
          Double::sum);
    }
    assertThat(fit.converged()).isTrue();
    assertThat(scores)
        .allSatisfy((term, score) -> assertThat(score).as(term).isCloseTo(0, within(1e-5)));
    assertThat(fit.goodness().nobs()).isEqualTo(deaths.length - 2);
  }

  @Test
  void aLikelihoodWithoutAMaximumIsNotCalledConverged() {
    // The last age has deaths only in the year of the highest index, so its β grows without end.
    double[] deaths =
        cells(
            c -> {
              if (FRAME.ageOf(c) == 71) {
                return FRAME.yearOf(c) == 2000 ? 2 : 0;
              }
              return 900 - 60 * (c % FRAME.width());
            });
    assertThat(
            fit(GapcModel.LEE_CARTER, FitOptions.Method.POISSON, deaths, cells(c -> 1e4))
                .goodness()
                .converged())
        .isFalse();
    assertThat(warnings).singleElement().asString().contains("did not converge", "age 71");
  }

  @Test
  void topAgesAndCohortsWithoutDeathsAreLeftOutWithAWarning() {
    double[] deaths =
        cells(
            c ->
                FRAME.ageOf(c) > 69 || FRAME.yearOf(c) - FRAME.ageOf(c) == 1950
                    ? 0
                    : 90 - c % FRAME.width() + c % 7);
    ModelFit fit = fit(GapcModel.plat(2), FitOptions.Method.POISSON, deaths, cells(c -> 1e4));
    assertThat(fit.ages()).isEqualTo(new Range(60, 69));
    assertThat(fit.eta(60, 2010)).isFinite();
    assertThat(warnings)
        .hasSize(2)
        .anyMatch(warning -> warning.contains("stops at age 69"))
        .anyMatch(warning -> warning.contains("born in 1950"));
  }

  @Test
  void ratesWithoutAnyTrendGiveAnIndexOfZero() {
    ModelFit fit =
        fit(
            GapcModel.LEE_CARTER,
            FitOptions.Method.POISSON,
            cells(c -> FRAME.ageOf(c)),
            cells(c -> 1e4));
    assertThat(fit.converged()).isTrue();
    assertThat(fit.eta(65, 2050)).isCloseTo(Math.log(65 / 1e4), within(1e-9));
  }

  @Test
  void svdStandsInForZerosAndRefusesMissingCells() {
    ModelFit fit =
        fit(
            GapcModel.LEE_CARTER,
            FitOptions.Method.SVD,
            cells(c -> c < FRAME.width() ? 0 : 50 - c % FRAME.width()),
            cells(c -> 100));
    assertThat(fit.ageTerms().get(0).cells().get(0)).isCloseTo(Math.log(0.5 / 100), within(1e-12));
    assertThat(warnings).singleElement().asString().contains("0.5", "9 cells");
    assertThatThrownBy(
            () ->
                fit(
                    GapcModel.LEE_CARTER,
                    FitOptions.Method.SVD,
                    cells(c -> c == 1 ? Double.NaN : 5),
                    cells(c -> 100)))
        .hasMessageContaining("age 60 in 2001");
  }
}
