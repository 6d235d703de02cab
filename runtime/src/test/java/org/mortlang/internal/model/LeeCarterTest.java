package org.mortlang.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.statistics.Samples;

class LeeCarterTest {
  private static final int AGES = 8;
  private static final int[] YEARS = {2000, 2001, 2002, 2003, 2006, 2007, 2008};

  private final List<String> warnings = new ArrayList<>();
  private final Frame frame = new Frame(new Range(60, 60 + AGES - 1), false, YEARS);

  private LeeCarterFit fit(LeeCarter.Method method, double[] deaths, double[] exposure) {
    return new LeeCarter(method, LeeCarter.Normalize.SUM, RandomWalk.Variance.UNBIASED, null)
        .fit(new Experience(frame, deaths, exposure, ""), warnings::add);
  }

  private double[] cells(IntToDoubleFunction value) {
    return IntStream.range(0, frame.size()).mapToDouble(value).toArray();
  }

  @Property(seed = "3", tries = 50)
  void bothMethodsRecoverTheTermsOfExactData(@ForAll long seed, @ForAll LeeCarter.Method method) {
    Random random = new Random(seed);
    Terms terms = new Terms(AGES, YEARS.length);
    Arrays.setAll(terms.alpha, x -> -5 + random.nextDouble());
    Arrays.setAll(terms.beta, x -> random.nextDouble() - 0.1);
    Arrays.setAll(terms.kappa, t -> random.nextGaussian() / 3 - t / 5.0);
    terms.normalise(Samples.sum(terms.beta));
    LeeCarterFit fit =
        fit(
            method,
            cells(c -> 1e4 * Math.exp(terms.logRate(c / YEARS.length, c % YEARS.length))),
            cells(c -> 1e4));
    assertThat(fit.alpha().cells().numbers()).containsExactly(terms.alpha, within(1e-8));
    assertThat(fit.beta().cells().numbers()).containsExactly(terms.beta, within(1e-8));
    assertThat(fit.kappa().cells().numbers()).containsExactly(terms.kappa, within(1e-7));
    assertThat(fit.goodness().converged()).isTrue();
  }

  /** At a maximum of the likelihood, fitted deaths add up to those seen at each age. */
  @Property(seed = "4", tries = 50)
  void poissonSolvesItsScoreEquationsAmongZerosAndMissingCells(@ForAll long seed) {
    Random random = new Random(seed);
    double[] deaths =
        cells(
            c ->
                c == 3
                    ? Double.NaN
                    : c == 9 ? 0 : 60 - 6 * (c % YEARS.length) + random.nextInt(10));
    double[] exposure = cells(c -> c == 20 ? 0 : 1e3);
    LeeCarterFit fit = fit(LeeCarter.Method.POISSON, deaths, exposure);
    double[] rates = RateTable.sample(fit).within(frame).centralRates();
    double[] byAge = new double[AGES];
    double[] byYear = new double[YEARS.length];
    for (int c = 0; c < deaths.length; c++) {
      double excess = c == 3 || c == 20 ? 0 : deaths[c] - exposure[c] * rates[c];
      byAge[c / YEARS.length] += excess;
      byYear[c % YEARS.length] += excess * fit.beta().cells().get(c / YEARS.length);
    }
    assertThat(byAge).containsOnly(new double[] {0}, within(1e-6));
    assertThat(byYear).containsOnly(new double[] {0}, within(1e-6));
    assertThat(fit.goodness().nobs()).isEqualTo(deaths.length - 2);
    assertThat(fit.goodness().residuals().cells().present().map(r -> r * r).sum())
        .isCloseTo(fit.goodness().requireLikelihood().deviance(), within(1e-9));
  }

  @Test
  void aLikelihoodWithoutAMaximumIsNotCalledConverged() {
    // The last age has deaths only in the year of the highest index, so its β grows without end.
    LeeCarterFit fit =
        fit(
            LeeCarter.Method.POISSON,
            cells(
                c ->
                    frame.ageOf(c) == 67
                        ? (frame.yearOf(c) == 2000 ? 2 : 0)
                        : 900 - 60 * (c % YEARS.length)),
            cells(c -> 1e4));
    assertThat(fit.goodness().converged()).isFalse();
    assertThat(warnings).singleElement().asString().contains("did not converge", "age 67");
  }

  @Test
  void topAgesWithoutDeathsAreLeftOutWithAWarning() {
    assertThat(
            fit(
                    LeeCarter.Method.POISSON,
                    cells(c -> frame.ageOf(c) > 65 ? 0 : 90 - c % YEARS.length),
                    cells(c -> 1e4))
                .ages())
        .isEqualTo(new Range(60, 65));
    assertThat(warnings).singleElement().asString().contains("stops at age 65");
  }

  @Test
  void svdStandsInForZerosAndRefusesMissingCells() {
    LeeCarterFit fit =
        fit(
            LeeCarter.Method.SVD,
            cells(c -> c < YEARS.length ? 0 : 50 - c % YEARS.length),
            cells(c -> 100));
    assertThat(fit.alpha().cells().get(0)).isCloseTo(Math.log(0.5 / 100), within(1e-12));
    assertThat(warnings).singleElement().asString().contains("0.5", "7 cells");
    assertThatThrownBy(
            () -> fit(LeeCarter.Method.SVD, cells(c -> c == 1 ? Double.NaN : 5), cells(c -> 100)))
        .hasMessageContaining("age 60 in 2001");
  }

  @Test
  void aGapCountsAsItsYearsInTheDriftAndInTheVarianceOfItsStep() {
    // The drift is 12/6; the steps miss it by 1, −3 and 2, the last over four years.
    int[] years = {0, 1, 2, 6};
    double[] index = {0, 3, 2, 12};
    assertThat(RandomWalk.fit(years, index, RandomWalk.Variance.UNBIASED))
        .isEqualTo(new RandomWalk(2, Math.sqrt(11.0 / 2)));
    assertThat(RandomWalk.fit(years, index, RandomWalk.Variance.MOMENTS))
        .isEqualTo(new RandomWalk(2, Math.sqrt(11.0 / 3)));
  }
}
