package org.mortlang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class EngineTest {
  private final List<String> warnings = new CopyOnWriteArrayList<>();
  private final Engine engine = new Engine(warnings::add);

  @Test
  void doesWhatTheScriptDoes(@TempDir Path folder) throws IOException {
    Path file = Files.write(folder.resolve("data.csv"), ScriptTest.DATA);
    Fit fit =
        engine.load(file).ages(62, 94).years(2001, 2009).basis().fit(Model.LEE_CARTER.ages(63, 94));
    double[] prices =
        fit.simulate(300, 5)
            .closed()
            .value(Contract.annuity(1000).inArrears().perYear(12).deferred(2))
            .age(65)
            .year(2010)
            .interest(0.03)
            .numbers();
    Result script =
        Mort.builder()
            .allowReading(folder)
            .build()
            .compile(
                """
                m = fit lee_carter to (load "data.csv" with ages: 63..94, years: 2001..2009)
                future = close((simulate m with paths: 300, seed: 5))
                x = value annuity(1000, timing: "arrears", per_year: 12, deferred: 2) on future
                  with age: 65, year: 2010, interest: 3%
                """)
            .run();
    assertThat(prices).containsExactly(script.get("x").asNumbers());
    assertThat(fit.converged()).isTrue();
    assertThat(fit.aic())
        .isCloseTo(2 * fit.get("npar").asNumber() - 2 * fit.logLikelihood(), within(1e-9));
    assertThat(fit.period(2005).qx(70))
        .isEqualTo(fit.qx(70, 2005).asNumber())
        .isEqualTo(fit.cohort(1935).qx(70));
    assertThat(warnings).isEmpty();
    fit.value(Contract.lifeExpectancy()).age(65).year(2010).number();
    assertThat(warnings).singleElement().asString().contains("closed to age 120");
  }

  @Test
  void valuesATableByHand() {
    Basis table = engine.fromQx(60, new double[] {0.1, 0.5, 1});
    assertThat(table.value(Contract.annuity(1)).ages(new double[] {60, 61}).interest(0).numbers())
        .containsExactly(new double[] {1 + 0.9 + 0.45, 1.5}, within(1e-12));
    assertThat(table.value(Contract.insurance(1).premium()).age(60).interest(0).number())
        .isCloseTo(1 / 2.35, within(1e-12));
    assertThat(
            table.value(Contract.endowment(1, 2).premium().reserve(1)).age(60).interest(0).number())
        .isCloseTo(1 - 1 / 1.9, within(1e-12));
    assertThat(
            table
                .value(Contract.pureEndowment(1, 1).option("amount", new int[] {10, 20}))
                .age(60)
                .interest(0)
                .total()
                .number())
        .isCloseTo(27, within(1e-12));
  }

  @Test
  void recoversALaw() {
    Basis law = engine.call("gompertz", List.of(), Map.of("b", 3e-5, "c", 1.1)).asBasis();
    double[] qx = IntStream.range(40, 90).mapToDouble(law::qx).toArray();
    assertThat(engine.fromQx(40, qx).fit(Model.GOMPERTZ).get("c").asNumber())
        .isCloseTo(1.1, within(1e-6));
  }

  @Test
  void aFaultHasNoPlaceInAScript() {
    MortException error =
        ScriptTest.failure(
            () ->
                engine
                    .fromQx(0, new double[] {1})
                    .value(Contract.annuity(1).option("trem", 2))
                    .age(0)
                    .number());
    assertThat(error.hint()).contains("term");
    assertThat(error.position()).isEmpty();
  }
}
