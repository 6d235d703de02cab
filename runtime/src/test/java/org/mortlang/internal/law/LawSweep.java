package org.mortlang.internal.law;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.interpreter.NationalData;

/** Fits laws to every tenth year of every population, against the best of many random starts. */
class LawSweep {
  private static final int RANDOM_STARTS = 100;

  /** Each parameter is drawn between two bounds, evenly in logs. */
  static Stream<Arguments> laws() {
    Range adults = new Range(30, 95);
    Range all = new Range(0, 100);
    return Stream.of(
        Arguments.of("gompertz", adults, new double[] {1e-7, 1e-2, 1.02, 1.2}),
        Arguments.of("makeham", adults, new double[] {1e-6, 1e-2, 1e-7, 1e-2, 1.02, 1.2}),
        Arguments.of("kannisto", adults, new double[] {1e-7, 1e-2, 0.02, 0.2}),
        Arguments.of(
            "siler", all, new double[] {1e-3, 1, 0.1, 20, 1e-6, 1e-2, 1e-7, 1e-3, 0.05, 0.15}),
        Arguments.of(
            "heligman_pollard",
            all,
            new double[] {
              1e-5, 0.1, 1e-4, 1, 0.03, 0.5, 1e-5, 1e-2, 0.1, 500, 10, 40, 1e-6, 1e-3, 1.05, 1.15
            }));
  }

  @ParameterizedTest
  @MethodSource("laws")
  void nearlyAllFitsConvergeToTheBestOptimumKnown(String name, Range ages, double[] box)
      throws IOException {
    Law law = Laws.ALL.stream().filter(each -> each.name().equals(name)).findFirst().orElseThrow();
    Random random = new Random(1);
    Supplier<double[]> draw =
        () ->
            IntStream.range(0, box.length / 2)
                .mapToDouble(
                    i -> box[2 * i] * Math.pow(box[2 * i + 1] / box[2 * i], random.nextDouble()))
                .toArray();
    Law blind =
        new Law(
            name,
            name,
            "",
            law.terms(),
            law.withinYear(),
            law.hazard(),
            data -> Stream.generate(draw).limit(RANDOM_STARTS).toList());
    List<String> failures = new ArrayList<>();
    int fits = 0;
    for (Map.Entry<String, Experience> population : NationalData.populations().entrySet()) {
      AgeYearDomain frame = population.getValue().frame();
      for (int year : Arrays.stream(frame.years()).filter(each -> each % 10 == 0).toArray()) {
        AgeYearDomain part = frame.narrow(ages, new Range(year, year));
        RatesByAge data =
            RatesByAge.of(
                population.getValue().within(part).within(part.withoutYears()),
                RatesByAge.Method.POISSON,
                RatesByAge.HazardAt.AVERAGE,
                warning -> {});
        List<String> warnings = new ArrayList<>();
        LawFit fit = new LawFitter(law, Map.of(), Map.of(), Map.of()).fit(data, warnings::add);
        double excess =
            fit.report().objective()
                - new LawFitter(blind, Map.of(), Map.of(), Map.of())
                    .fit(data, warning -> {})
                    .report()
                    .objective();
        fits++;
        if (!fit.goodness().converged() || excess > 1e-3) {
          failures.add(
              "%s %s: %s above the best; %s"
                  .formatted(population.getKey(), year, (float) excess, warnings));
          assertThat(warnings)
              .as("%s", failures)
              .anyMatch(warning -> warning.contains("did not converge"));
        }
      }
    }
    System.out.printf(
        "%s: %s of %s fits converged to the best known%n", name, fits - failures.size(), fits);
    failures.forEach(System.out::println);
    assertThat(failures.size()).isLessThanOrEqualTo(fits / 20);
  }
}
