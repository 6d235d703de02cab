package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.apache.commons.rng.core.source64.L64X128Mix;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.interpreter.Run;

class OutcomesTest {
  private static final String PRELUDE =
      """
      ending = from_qx(series(55..104, min(1, 0.008 * 1.105^(0..49))))
      dated  = improve(ending, 1%, from: 2010)
      future = simulate (fit lee_carter to (load "data.csv")) with paths: 150, seed: 1
      ages   = [61, 66.4, 78.25, 93.9]
      """;

  /** Each is a basis, the options that it needs, and covers that only it has. */
  private static final List<List<String>> MODELS =
      List.of(
          List.of("%s", "max_age: 97", ""),
          List.of("joint(%s, ending)", "second_age: 70.5", ""),
          List.of("last_survivor(%s, ending)", "second_age: 70.5, relative_risk: 1.5", ""),
          List.of(
              "couple(%s, ending)",
              "second_age: ages - 3", "+ annuity(0.6, per_year: 2, while: 'spouse')"),
          List.of(
              "decrements({death: %s, lapse: by_duration([20%%, 5%%], timing: 'end')})",
              "selected_at: ages - 0.5",
              "+ insurance(3, cause: 'lapse', timing: 'immediate', indexation: 9%)"),
          List.of(
              "decrements({death: close(%s), lapse: by_duration([2%%])}, rates: 'dependent')",
              "max_age: 96", "+ insurance(cause: 'lapse')"),
          List.of(
              "states({well: {ill: gompertz(1e-3, 1.06), dead: %s}, ill: {well: constant_force(1),"
                  + " dead: ending}})",
              "state: ['well', 'ill', 'well', 'ill']",
              "+ annuity(2, while: 'ill', per_year: 4) + insurance(cause: 'ill')"));

  private static final List<String> CONTRACTS =
      List.of(
          "annuity(deferred: 2.5, per_year: 12, indexation: 2%)",
          "annuity(timing: 'arrears', term: 10.5, guaranteed: 4, step: 1)",
          "annuity(timing: 'continuous', deferred: 0.7, guaranteed: 3.5, indexation: 3%)",
          "insurance(schedule([30, 20, 10]), per_year: 2, deferred: 1)",
          "insurance(10, timing: 'immediate', growth: 2%)",
          "endowment(10, term: 7.3)");

  @Provide
  Arbitrary<List<String>> models() {
    return Arbitraries.of(MODELS);
  }

  @Provide
  Arbitrary<String> contracts() {
    return Arbitraries.of(CONTRACTS);
  }

  @Property(seed = "26", tries = 24)
  void theMeanOfTheOutcomesIsTheValue(
      @ForAll("models") List<String> model,
      @ForAll("contracts") String contract,
      @ForAll boolean random) {
    String script =
        """
        contract = %s
        basis = %s
        worth = value contract on basis with %3$s, total: true
        luck = (simulate outcomes(contract, basis, %3$s) with paths: %4$s) - worth
        x = mean(luck) / sd(luck) * sqrt(%4$s)
        """
            .formatted(
                contract + model.get(2),
                model.get(0).formatted(random ? "future" : "dated"),
                "age: ages, year: 2010.2, interest: curve([1, 9.5], [1%, 4%]), " + model.get(1),
                random ? 150 : 3000);
    assertThat(Run.withData().numbers(PRELUDE + script)[0]).isBetween(-4.0, 4.0);
  }

  /** A continuous cover of nothing makes each death be drawn to the exact time. */
  @Property(seed = "27", tries = 10)
  void drawingBetweenDatesPaysAsDrawingTheExactTime(
      @ForAll("contracts") String contract, @ForAll boolean couple) {
    String script =
        """
        def paid(contract) = simulate outcomes(contract, %s, age: ages, interest: 3%%, max_age: 100) with paths: 500, seed: 1
        contract = %s
        x = paid(contract) - paid(contract + annuity(0, timing: 'continuous'%s))
        """
            .formatted(
                couple ? "couple(ending, ending), second_age: 70.2" : "ending",
                contract + (couple ? "+ annuity(while: 'spouse')" : ""),
                couple ? ", while: 'spouse'" : "");
    assertThat(Run.withData().numbers(PRELUDE + script))
        .containsOnly(new double[] {0}, within(1e-9));
  }

  @Test
  void theDrawsDependOnNeitherThreadsNorTheirNumber() {
    String script =
        PRELUDE
            + """
            def paid(basis, paths) = simulate outcomes(annuity(1..4), basis, age: ages, year: 2010, interest: 3%) with paths: paths, seed: 1
            many = paid(dated, 20_000)
            check max(abs(many[1..100] - paid(dated, 100))) < 1e-12
            wide = simulate (fit lee_carter to (load "data.csv")) with paths: 600, seed: 1
            x = append(many, paid(wide, 600), paid(decrements({death: wide, lapse: ending}), 600))
            """;
    Run several = Run.withData();
    several.threads = 3;
    assertThat(several.numbers(script)).containsExactly(Run.withData().numbers(script));
  }

  @Test
  void onScenariosEachDrawFollowsItsOwnPath() {
    double[] standardised =
        Run.withData()
            .numbers(
                """
                future = simulate (fit lee_carter to (load "data.csv")) with paths: 600, seed: 1
                many = [60 for i in 1..1000]
                paid = simulate outcomes(pure_endowment(term: 25), future, age: many, year: 2030, interest: 0)
                p = survival(future, 60, 25, 2030)
                x = variance((paid - 1000 * p) / sqrt(1000 * p * (1 - p)))
                check variance(paid) > 2 * mean(1000 * p * (1 - p))
                """);
    assertThat(standardised[0]).isCloseTo(1, within(0.2));
  }

  /** Life l of policy k takes a SplitMix64 sequence that its generator starts; see the manual. */
  @Test
  void aSeedKeepsItsDraws() {
    long gamma = 0x9e3779b97f4a7c15L;
    SplitMix64 state = new SplitMix64(new SplitMix64(2 * 5 + 7 * gamma).nextLong());
    SplitMix64 fates =
        new SplitMix64(
            new L64X128Mix(state.nextLong(), state.nextLong(), state.nextLong(), state.nextLong())
                .nextLong());
    double[] lifetimes =
        DoubleStream.generate(() -> -Math.log((fates.nextLong() >>> 11) * 0x1p-53) / 0.1)
            .limit(3)
            .toArray();
    assertThat(
            Run.withData()
                .numbers(
                    "x = simulate outcomes(life_expectancy(), constant_force(0.1), age: 0) with"
                        + " paths: 3, seed: 5"))
        .containsExactly(lifetimes, within(1e-9));
  }
}
