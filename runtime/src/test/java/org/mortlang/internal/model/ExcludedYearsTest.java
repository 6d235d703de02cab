package org.mortlang.internal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.interpreter.Run;

/** What happened in an excluded year must not reach any result. */
class ExcludedYearsTest {
  private static final String RESULTS =
      """
      def results(f) = append(mx(f, 70, 2002..2012).values, [
        mean(mx((simulate f with paths: 3, seed: 1), 70, 2009)),
        mean(mx((simulate one_year(f) with paths: 2, seed: 1), 70, 2012)),
        mx(bootstrap(f, samples: 1, seed: 1, kind: "residual")[1], 70, 2012),
        backtest(f, holdout: 1).mape])
      """;

  /** The usual data, and spoilt.csv with ten times the deaths in 2004 and 2009. */
  private static Run run() {
    Run run = Run.withData();
    return run.file(
        "spoilt.csv", run.text("data.csv").replaceAll("(?m)^(200[49],\\d+,\\d+)", "$10"));
  }

  private static String fit(String model, String file, String options) {
    String data = "(load '" + file + "' with ages: 60..75)";
    return switch (model) {
      case "li_lee" ->
          "((fit li_lee to {a: %s, b: (load 'other.csv' with ages: 60..75)} with %s).a)"
              .formatted(data, options);
      case "svd" -> "(fit lee_carter to %s with method: 'svd', %s)".formatted(data, options);
      case "renshaw_haberman" ->
          "(fit %s to %s with cohort_trend: false, %s)".formatted(model, data, options);
      default -> "(fit %s to %s with %s)".formatted(model, data, options);
    };
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "lee_carter",
        "svd",
        "cbd",
        "apc",
        "apci",
        "renshaw_haberman",
        "m7",
        "plat(factors: 2)",
        "li_lee"
      })
  void excludedYearsWeighNothingAndTheLastAreForecast(String model) {
    Run run = run();
    run.file(
        "other.csv",
        run.text("data.csv").replaceAll("(?m)^(200[136],6\\d,\\d+),50000", "$1,45000"));
    assertThat(
            run.numbers(
                RESULTS + "x = results" + fit(model, "spoilt.csv", "exclude: [2004, 2009]")))
        .hasSize(15)
        .containsExactly(
            run.numbers(
                RESULTS
                    + "x = results"
                    + fit(model, "data.csv", "years: 2000..2008, exclude: 2004")),
            within(1e-12));
  }

  @Test
  void aGapThatNoCohortSpansIsAnError() {
    assertThat(
            run().error("x = fit apc to (load 'data.csv') with ages: 60..62, exclude: 2004..2006"))
        .contains("too few to tell the terms");
  }

  @Test
  void yearsThatTheDataLackAreNamed() {
    Run run = run();
    run.run("x = fit lee_carter to (load 'data.csv') with exclude: 2020..2022");
    assertThat(run.warnings)
        .singleElement()
        .asString()
        .contains("2020 to 2022", "nothing was set aside");
  }
}
