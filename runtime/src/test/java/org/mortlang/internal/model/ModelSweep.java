package org.mortlang.internal.model;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.fitting.Family;
import org.mortlang.internal.interpreter.NationalData;

/** Fits the models over time to every population, over several ranges of ages and years. */
class ModelSweep {
  private static final List<Range> AGES =
      List.of(new Range(55, 89), new Range(60, 98), new Range(20, 89), new Range(0, 89));

  static Stream<Named<GapcModel>> models() {
    return Stream.concat(
            GapcModel.PLAIN.stream().filter(model -> !model.equals(GapcModel.LI_LEE)),
            Stream.of(
                GapcModel.RENSHAW_HABERMAN.withoutCohortTrend(),
                GapcModel.m8(110),
                GapcModel.plat(3)))
        .map(model -> Named.of(model.name(), model));
  }

  @ParameterizedTest
  @MethodSource("models")
  void fitsConvergeOrSayThatTheyDidNot(GapcModel model) throws IOException {
    FitOptions.Method method =
        model.usual() == Family.POISSON ? FitOptions.Method.POISSON : FitOptions.Method.BINOMIAL;
    List<String> failures = new ArrayList<>();
    int fits = 0;
    for (Map.Entry<String, Experience> population : NationalData.populations().entrySet()) {
      AgeYearDomain frame = population.getValue().frame();
      int last = frame.yearRange().last();
      for (Range ages : AGES) {
        for (int years : new int[] {30, 51}) {
          AgeYearDomain part = frame.narrow(ages, new Range(last - years + 1, last));
          List<String> warnings = new ArrayList<>();
          ModelFit fit =
              new ModelFitter(model, FitOptions.of(model, method))
                  .fit(population.getValue().within(part), warnings::add);
          fits++;
          assertThat(warnings.toString().contains("did not converge")).isEqualTo(!fit.converged());
          assertThat(fit.goodness().aic()).isFinite();
          if (!fit.converged()) {
            failures.add("  " + population.getKey() + ", " + part);
          }
        }
      }
    }
    System.out.printf("%s: %s of %s fits converged%n", model.name(), fits - failures.size(), fits);
    failures.forEach(System.out::println);
    assertThat(failures.size()).isLessThanOrEqualTo(model.hasRidge() ? fits / 4 : fits / 20);
  }
}
