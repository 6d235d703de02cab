package org.mortlang.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.interpreter.NationalData;

/** Counts the warnings about forecasts, on every population's last 15, 30 and 51 years to 2019. */
class ForecastSweep {
  private static final List<Range> AGES =
      List.of(new Range(55, 89), new Range(60, 98), new Range(50, 95));

  private static Map<String, Experience> populations = Map.of();

  @BeforeAll
  static void load() throws IOException {
    populations = NationalData.populations();
  }

  private static ModelFit fit(
      GapcModel model, Experience data, Range ages, Range years, List<String> warnings) {
    FitOptions.Method method =
        model.usual() == Family.POISSON ? FitOptions.Method.POISSON : FitOptions.Method.BINOMIAL;
    return new ModelFitter(model, FitOptions.of(model, method))
        .fit(data.within(data.frame().narrow(ages, years)), warnings::add);
  }

  /** The whole years that someone of 65 lives within the fitted ages. */
  private static double expectancy(ModelFit fit) {
    double alive = 1;
    double years = 0;
    for (int age = 65; age <= fit.ages().last(); age++) {
      alive *= Math.exp(-fit.force(fit.eta(age, fit.years().known().last() + age - 64)));
      years += alive;
    }
    return years;
  }

  /**
   * Lee-Carter is the yardstick: a warning within 2% of it is needless, and silence at 10% a miss.
   */
  @ParameterizedTest
  @MethodSource("org.mortlang.internal.model.ModelSweep#models")
  void warningsFallOnTheForecastsThatGoAstray(GapcModel model) {
    Map<String, Integer> counts = new TreeMap<>();
    for (Experience data : populations.values()) {
      int last = Math.min(2019, data.frame().yearRange().last());
      for (Range ages : AGES) {
        for (int length : new int[] {15, 30, 51}) {
          Range years = new Range(last - length + 1, last);
          List<String> warnings = new ArrayList<>();
          ModelFit fit = fit(model, data, ages, years, warnings);
          double gap =
              Math.abs(
                  expectancy(fit)
                          / expectancy(
                              fit(GapcModel.LEE_CARTER, data, ages, years, new ArrayList<>()))
                      - 1);
          boolean astray = warnings.toString().contains("leaves the trend");
          Map.of(
                  "fits",
                  true,
                  "shocks",
                  warnings.toString().contains("shock"),
                  "warned",
                  astray,
                  "needless",
                  astray && gap < 0.02,
                  "missed",
                  fit.converged() && !astray && gap > 0.1)
              .forEach((name, holds) -> counts.merge(name, holds ? 1 : 0, Integer::sum));
        }
      }
    }
    System.out.println(model.name() + ": " + counts);
    int tolerated = model.cohort() == null ? 0 : counts.get("fits") / 10;
    assertThat(List.of(counts.get("shocks"), counts.get("needless"), counts.get("missed")))
        .allMatch(count -> count <= tolerated);
  }

  /** Ordinary data: 20 or 40 years that end in any year from 2001 to 2019. */
  @Test
  void leeCarterAndCbdAreAllButAlwaysQuiet() {
    List<String> loud = new ArrayList<>();
    int fits = 0;
    for (Map.Entry<String, Experience> population : populations.entrySet()) {
      Experience data = population.getValue();
      for (int last = 2001; last <= Math.min(2019, data.frame().yearRange().last()); last++) {
        for (Range years : List.of(new Range(last - 19, last), new Range(last - 39, last))) {
          for (GapcModel model : GapcModel.PLAIN.subList(0, 2)) {
            Range ages = model.hasBeta() && years.size() > 20 ? data.ages() : new Range(55, 95);
            List<String> warnings = new ArrayList<>();
            fit(model, data, ages, years, warnings);
            fits++;
            warnings.stream()
                .filter(warning -> warning.matches("The (forecast|data) of .*"))
                .forEach(warning -> loud.add(population.getKey() + ", " + years + ": " + warning));
          }
        }
      }
    }
    System.out.printf("%s warnings in %s fits%n", loud.size(), fits);
    loud.forEach(System.out::println);
    assertThat(loud.size()).isLessThan(fits / 100);
  }

  @Test
  void theWarsAndThePandemicAreNamed() {
    for (String sex : List.of("female", "male")) {
      Map.of(
              "BEL 2020",
              new Range(1990, 2024),
              "NLD 1918",
              new Range(1890, 1935),
              "NLD 1946",
              new Range(1925, 1980))
          .forEach(
              (shock, years) -> {
                List<String> warnings = new ArrayList<>();
                Experience data = populations.get(shock.substring(0, 4) + sex);
                fit(GapcModel.LEE_CARTER, data, new Range(20, 89), years, warnings);
                assertThat(warnings.toString()).contains("in " + shock.substring(4));
              });
    }
  }
}
