package org.mortlang.internal.basis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.time.LocalDate;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.interpreter.Run;

/** Derivations in any order, on select tables, on tables by year of birth and on scenarios. */
class DerivedBasesTest {
  private static final String ANNUITY =
      """
      def a(basis, age) = value annuity(per_year: 2) on basis with age: age, interest: 2%
      def dated(basis, age, year) = value annuity(per_year: 2) on basis with age: age, year: year, interest: 2%
      """;

  /** Each keeps a basis's years, and leaves a life its age. */
  private static final List<String> STEPS =
      List.of(
          "close(@)",
          "close(@, ages: 85..94, to: 110)",
          "scale(@, qx: 80%)",
          "scale(@, hazard: 1.5)",
          "blend([@, gompertz(mode: 85, beta: 0.1)], [70%, 30%])",
          "(@ + constant_force(0.01))");

  @Provide
  Arbitrary<String> derivations() {
    return Arbitraries.of(STEPS)
        .list()
        .ofMaxSize(3)
        .map(steps -> steps.stream().reduce("@", (inner, outer) -> outer.replace("@", inner)));
  }

  private static double kannisto(double age, double slope) {
    return 1 / (1 + Math.exp(-slope * (age - 100)));
  }

  /** Ages 60 to 100 for those born in 1950 to 1955. Each generation has a slope of its own. */
  private static Run generations() {
    StringBuilder text = new StringBuilder("year of birth,age,qx\n");
    for (int born = 1950; born <= 1955; born++) {
      for (int age = 60; age <= 100; age++) {
        text.append(born + "," + age + "," + q(age, born) + "\n");
      }
    }
    return new Run().file("born.csv", text.toString());
  }

  private static double q(int age, int born) {
    return -Math.expm1(-kannisto(age, 0.1 + 0.01 * (born - 1950)));
  }

  /** One generation's rates, made without the file. */
  private static String column(int born) {
    return "from_qx(series(60..100, 1 - exp(-1 / (1 + exp(-%s * ((60..100) - 100))))))"
        .formatted(0.1 + 0.01 * (born - 1950));
  }

  private static void assertEqual(Run run, String script) {
    double[] both = run.numbers(ANNUITY + script);
    assertThat(both[0]).as(script).isCloseTo(both[1], within(1e-9));
  }

  @Property(seed = "41", tries = 40)
  void aLifeStaysInItsOwnColumn(
      @ForAll("derivations") String derivation,
      @ForAll @IntRange(min = 1950, max = 1955) int born,
      @ForAll @IntRange(max = 365) int birthday,
      @ForAll @IntRange(max = 1460) int today) {
    LocalDate birth =
        LocalDate.ofYearDay(born, 1 + birthday % LocalDate.of(born, 1, 1).lengthOfYear());
    LocalDate date = LocalDate.of(2023, 1, 1).plusDays(today);
    assertEqual(
        generations(),
        "age = age_at('%s', '%s')\nx = [dated(%s, age, year_of('%s')), a(%s, age)]"
            .formatted(
                birth,
                date,
                derivation.replace("@", "(load 'born.csv')"),
                date,
                derivation.replace("@", column(born))));
  }

  @Property(seed = "42", tries = 15)
  void aShiftTakesTheGenerationOfSomeoneThatMuchOlder(
      @ForAll("derivations") String derivation, @ForAll @IntRange(min = -5, max = 4) int halves) {
    String shifted = derivation.replace("@", "shift(@, " + halves / 2.0 + ")");
    assertEqual(
        generations(),
        "x = [dated(%s, 70.25, 2023), a(%s, 70.25)]"
            .formatted(
                shifted.replace("@", "(load 'born.csv')"),
                shifted.replace("@", column(1952 - (int) Math.ceil(halves / 2.0)))));
  }

  @Test
  void everyReadingOfATableByBirthTakesTheSameColumn() {
    String start = "g = load 'born.csv'\nown = " + column(1955) + "\nx = ";
    for (String pair :
        List.of(
            "[hazard(g, 65.25, 2021), hazard(own, 65.25)]",
            "[qx(close(g), 110, 2065), qx(close(own), 110)]",
            "[qx(period(close(g), 2050), 95), qx(close(own), 95)]",
            "[a(cohort(close(g), 1955), 70), a(close(own), 70)]",
            "[dated(freeze(g), 70.5, 2026), a(own, 70.5)]",
            "[dated(freeze(close(g)), 70.5, 2026), a(close(own), 70.5)]",
            "[dated(improve(g, 1%, from: 2055), 70.5, 2026), a(cohort(improve(own, 1%, from: 2055),"
                + " 1955), 70.5)]",
            "[mean(simulate lifetimes(g, age: 70.5, year: 2026) with seed: 1), mean(simulate"
                + " lifetimes(own, age: 70.5) with seed: 1)]",
            "[survival(g + improve(own, 5%, from: 2020), 70.5, 9, 2026), survival(own, 70.5, 9) *"
                + " survival(improve(own, 5%, from: 2020), 70.5, 9, 2026)]")) {
      assertEqual(generations(), start + pair);
    }
    assertThat(generations().error(start + "survival(g, 60, 1, 2020)")).contains("born in 1960");
  }

  /** The ultimate m lies on Kannisto's curve, and selection takes 60%, 40% and 20% off it. */
  private static Run select(int last) {
    DoubleBinaryOperator q = (age, share) -> -Math.expm1(-share * kannisto(age, 0.1));
    StringBuilder text =
        new StringBuilder("age,duration 1,duration 2,duration 3,ultimate,attained age\n");
    for (int age = 60; age + 3 <= last; age++) {
      text.append(age);
      for (int year = 0; year <= 3; year++) {
        text.append(',').append(q.applyAsDouble(age + year, 0.4 + 0.2 * year));
      }
      text.append(',').append(age + 3).append('\n');
    }
    return new Run().file("select.csv", text.toString());
  }

  private static String selected(int age) {
    return "from_qx(series(%1$s..119, [1 - exp(-min(1, 0.4 + 0.2 * (k - %1$s)) / (1 + exp(-0.1 * (k - 100)))) for k in %1$s..119]))"
        .formatted(age);
  }

  /** Closing must give back the curve, with the life's own selection. */
  @Property(seed = "43", tries = 30)
  void aSelectTableIsClosedThroughItsUltimateRates(
      @ForAll("derivations") String derivation,
      @ForAll @IntRange(min = 76, max = 97) int age,
      @ForAll boolean unasked) {
    String outer = derivation.replace("close(", "(").replace(", ages: 85..94, to: 110", "");
    assertEqual(
        select(100),
        "x = [value annuity() on %s with age: %s, interest: 0, max_age: 119 for b in [%s, %s]]"
            .formatted(
                outer.replace("@", "b"),
                age,
                unasked ? "(load 'select.csv')" : "close(close(load 'select.csv'))",
                selected(age)));
  }

  /**
   * Whatever comes before `close`, lives past their select period meet the closed ultimate rates.
   */
  @Property(seed = "44", tries = 30)
  void selectionWearsOffOnEveryDerivedBasis(
      @ForAll("derivations") String derivation,
      @ForAll @IntRange(min = 76, max = 95) int age,
      @ForAll boolean improved) {
    String closed =
        derivation.replace(
            "@", improved ? "cohort(improve(shift(@, 1), 1%, from: 2020), 1940)" : "@");
    assertEqual(
        select(100),
        "x = [qx(close(%s), 105, selected_at: %s), qx(close(%s), 105)]"
            .formatted(
                closed.replace("@", "(load 'select.csv')"),
                age,
                closed.replace("@", selected(60))));
  }

  /** A path is the grid of its rates, which a derivation must treat as it does any other grid. */
  @Property(seed = "45", tries = 12)
  void scenariosAreDerivedPathByPath(
      @ForAll("derivations") String derivation, @ForAll @IntRange(min = -1, max = 2) int halves) {
    String shifted = "shift(" + derivation + ", " + halves / 2.0 + ")";
    assertEqual(
        Run.withData(),
        """
        s = simulate (fit lee_carter to (load 'data.csv')) with paths: 3, seed: 1
        cells = table({age: [60 + floor(k / 45) for k in 0..1619], year: [2009 + k - 45 * floor(k / 45) for k in 0..1619],
          "value": [mx(s, 60 + floor(k / 45), 2009 + k - 45 * floor(k / 45))[3] for k in 0..1619]})
        x = [dated(%s, 80.5, 2010)[3], dated(%s, 80.5, 2010)]
        """
            .formatted(shifted.replace("@", "s"), shifted.replace("@", "from_mx(wide(cells))")));
  }
}
