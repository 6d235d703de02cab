package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Assume;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.interpreter.Run;

/** Identities that hold on every kind of basis. */
class ValuerTest {
  private static final String PRELUDE =
      """
      data  = load "data.csv"
      model = fit lee_carter to data
      ageing = makeham(a: 0.001, b: 3e-5, c: 1.1)
      ending = from_qx(series(55..104, min(1, 0.008 * 1.105^(0..49))))
      def dated(basis) = improve(basis, 0, from: 2000)
      def gap(a, b) = max(abs(a - b))
      """;

  /** Each has years, and rates from age 60 in 2009. */
  private static final List<String> SOURCES =
      List.of(
          "dated(ending)",
          "dated(heligman_pollard(0.001, 0.01, 0.1, 0.001, 9, 20, 5e-5, 1.1))",
          "dated(de_moivre(108.5))",
          "freeze(data)",
          "freeze(load 'open.csv')",
          "model",
          "fit apc to data",
          "ageing + freeze(load 'open.csv')",
          "close(simulate model with paths: 3)",
          "simulate (fit cbd to data) with paths: 2",
          "dated(load 'select.csv')",
          "fit apci to data with exclude: [2004, 2009]");

  private static final List<String> CHANGES =
      List.of(
          "%s",
          "scale(%s, qx: 85%%)",
          "scale(%s, hazard: 1.5)",
          "shift(%s, 2)",
          "shift(%s, -0.4)",
          "improve(%s, 1%%, from: 2012)",
          "blend([%s, ageing], [70%%, 30%%])",
          "%s + ageing",
          "scale(%s, qx: series([65, 80], [60%%, 110%%]))",
          "scale(%s, hazard: series([70, 100], [1.5, 1]))",
          "splice([ageing, %s], at: 72)");

  @Provide
  Arbitrary<String> bases() {
    return Combinators.combine(
            Arbitraries.of(SOURCES), Arbitraries.of(CHANGES), Arbitraries.of(CHANGES))
        .as((source, inner, outer) -> outer.formatted(inner.formatted("(" + source + ")")));
  }

  private static Run run() {
    Run run = Run.withData();
    String select =
        IntStream.rangeClosed(55, 100)
            .mapToObj(
                age ->
                    "%s,%s,%s"
                        .formatted(
                            age, 0.004 * Math.pow(1.1, age - 55), 0.009 * Math.pow(1.1, age - 55)))
            .collect(Collectors.joining("\n"));
    return run.file("open.csv", run.text("data.csv").replace(",95,", ",95+,"))
        .file("select.csv", "issue age,1,ultimate\n" + select);
  }

  /**
   * Runs a script that binds x to gaps, all of which must be 0. `v` values at the age and interest.
   */
  static void holds(String basis, double age, double interest, double tolerance, String script) {
    assertThat(
            run()
                .numbers(
                    PRELUDE
                        + """
                        b = %s
                        age = %s
                        i = %s
                        def v(contract, rate = i) = value contract on b with age: age, year: 2009.3, interest: rate
                        """
                            .formatted(basis, age, interest)
                        + script))
        .containsOnly(new double[] {0}, within(tolerance));
  }

  @Property(seed = "6", tries = 150)
  void insuranceAndAnnuityAddUpToOne(
      @ForAll("bases") String basis,
      @ForAll @DoubleRange(min = 61, max = 90) double age,
      @ForAll @DoubleRange(min = -0.02, max = 0.2) double interest) {
    holds(
        basis,
        age,
        interest,
        1e-9,
        """
        x = [gap(v(insurance(per_year: m)), 1 - m * (1 - (1 + i)^(-1 / m)) * v(annuity(per_year: m))) for m in [1, 4]]
        x = [x[1], x[2], gap(v(insurance(timing: "immediate")), 1 - log(1 + i) * v(annuity(timing: "continuous"))),
             gap(v(annuity(timing: "arrears")), v(annuity()) - 1), gap(v(annuity(growth: i)), v(annuity(), 0)),
             gap(v(annuity(timing: "continuous"), 1e-13), v(life_expectancy()))]
        """);
  }

  @Property(seed = "7", tries = 60)
  void insuranceAtNoInterestIsExactlyOne(
      @ForAll("bases") String basis, @ForAll @DoubleRange(min = 61, max = 90) double age) {
    holds(
        basis,
        age,
        0,
        0,
        "x = [gap(v(c), 1) for c in [insurance(), insurance(per_year: 12), insurance(timing:"
            + " 'immediate')]]");
  }

  @Property(seed = "8", tries = 100)
  void termPlusDeferredIsWholeLife(
      @ForAll("bases") String basis,
      @ForAll @DoubleRange(min = 61, max = 90) double age,
      @ForAll @IntRange(max = 50) int term) {
    holds(
        basis,
        age,
        0.03,
        1e-9,
        """
        n = %s
        c = curve([1, 7.5, 20], [-0.5%%, 2%%, 3%%])
        def parts(kind, timing) = gap(v(kind(term: n, timing: timing) + kind(deferred: n, timing: timing), c), v(kind(timing: timing), c))
        certain = (1 - 1.03^-n) / (1 - 1 / 1.03)
        x = [parts(annuity, "advance"), parts(annuity, "arrears"), parts(annuity, "continuous"), parts(insurance, "end"), parts(insurance, "immediate"),
             gap(v(annuity(guaranteed: n)), certain + v(annuity(deferred: n))),
             gap(v(annuity(step: 1, term: 5)), v(sum([annuity(deferred: k, term: 5 - k) for k in 0..4])))]
        """
            .formatted(term));
  }

  @Property(seed = "9", tries = 80)
  void jointPlusLastSurvivorIsTheSumOfTheSingles(
      @ForAll("bases") String basis, @ForAll @DoubleRange(min = 61, max = 90) double age) {
    holds(
        basis,
        age,
        0.03,
        1e-9,
        """
        def two(c, lives) = value c on lives(b, ageing) with age: age, second_age: 70.7, year: 2009.3, interest: i
        def other(c) = value c on ageing with age: 70.7, interest: i
        x = [gap(two(c, joint) + two(c, last_survivor), v(c) + other(c)) for c in [annuity(per_year: 2), insurance(), insurance(timing: "immediate"), life_expectancy()]]
        x = [max(x), gap(two(annuity(), reversionary), other(annuity()) - two(annuity(), joint))]
        """);
  }

  @Property(seed = "10", tries = 80)
  void reservesFollowTheirRecursion(
      @ForAll("bases") String basis,
      @ForAll @DoubleRange(min = 61, max = 80) double age,
      @ForAll @IntRange(max = 9) int t) {
    holds(
        basis,
        age,
        0.04,
        1e-8,
        """
        t = %s
        policy = premium(endowment(1000, term: 10), expenses: {initial: 30, yearly: 2, of_premium: 5%%})
        r = v(reserve(policy, at: 0..10))
        p = survival(b, age, t + 1, 2009.3) / survival(b, age, t, 2009.3)
        held = r[t] + 0.95 * v(policy) - 2 - (if t == 0 then 30 else 0)
        half = survival(b, age, t + 0.5, 2009.3) / survival(b, age, t, 2009.3)
        x = [gap(held * 1.04, 1000 * (1 - p) + p * r[t + 1]), gap(r[0], 0), gap(r[10], 1000),
             gap(held * sqrt(1.04), half * v(reserve(policy, at: t + 0.5)) + (1 - half) * 1000 / sqrt(1.04))]
        """
            .formatted(t));
  }

  @Property(seed = "11", tries = 60)
  void aPortfolioIsTheSumOfItsPolicies(
      @ForAll("bases") String basis, @ForAll @DoubleRange(min = 61, max = 85) double age) {
    holds(
        basis,
        age,
        0.02,
        1e-8,
        """
        book = table({age: age + [0, 0, 2.5, 0], amount: [10, 20, 30, 40], term: [5, 5, 7.5, 50], sex: ["m", "M ", "m", "f"]})
        def all(c, rows) = value c on {m: b, f: scale(b, qx: 70%)} with age: rows.age, group: rows.sex, year: 2010, interest: i, total: true
        def plan(rows) = annuity(rows.amount, term: rows.term, step: 1) + rows.amount * insurance(2)
        def owed(rows) = reserve(premium(plan(rows), term: rows.term), at: rows.term / 10)
        x = [gap(all(c(book), book), sum([all(c(row), row) for row in book])) for c in [plan, owed]]
        """);
  }

  @Property(seed = "12", tries = 60)
  void survivalMultipliesAlongTheDiagonal(
      @ForAll("bases") String basis,
      @ForAll @DoubleRange(max = 15) double first,
      @ForAll @IntRange(min = 1, max = 3) int rule) {
    Assume.that(!basis.contains("select"));
    holds(
        basis,
        61.4,
        0,
        1e-11,
        """
        t = %s
        rule = ["udd", "constant_force", "balducci"][%s]
        def s(from, time) = survival(b, age + from, time, 2009.7 + from, fractional: rule)
        lived = value life_expectancy(term: 0.6) on b with age: age, year: 2009.7, fractional: rule
        simpson = sum([0.01 * (s(0, k * 0.06) + 4 * s(0, k * 0.06 + 0.03) + s(0, k * 0.06 + 0.06)) for k in 0..9])
        x = [gap(s(0, t) * s(t, 6.2), s(0, t + 6.2)), gap(lived, simpson),
             gap((value life_expectancy() on cohort(b, 1940) with age: 70), (value life_expectancy() on b with age: 70, year: 2010))]
        """
            .formatted(first, rule));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "annuity(per_year: 12, guaranteed: 5)",
        "insurance(timing: 'immediate')",
        "premium(endowment(term: 20))"
      })
  void scenariosWithoutNoiseGiveTheCentralValue(String contract) {
    assertThat(
            run()
                .numbers(
                    """
                    cells  = long(mx((load "data.csv"), 60..95, 2000..2009))
                    steady = wide(table({age: cells.age, year: cells.year, value: exp(-10 + 0.09 * cells.age - 0.02 * (cells.year - 2000))}))
                    model  = fit lee_carter to from_mx(steady) with method: "svd"
                    def v(basis) = value %s on close(basis) with age: 65.5, year: 2011.2, interest: 3%%
                    x = v(simulate model with paths: 5) - v(model)
                    """
                        .formatted(contract)))
        .hasSize(5)
        .containsOnly(new double[] {0}, within(1e-10));
  }

  @Test
  void allBadPoliciesAreReportedAtOnce() {
    assertThat(
            run()
                .file(
                    "book.csv", "age,pension,term,sex\n65,10,5,m\n50,10,5,m\n70,,5,m\n70,n.k.,-1,x")
                .error(
                    """
                    book = load "book.csv"
                    x = value annuity(book.pension, term: book.term) on {m: (load "data.csv" with year: 2005)} with age: book.age, group: book.sex, interest: 3%
                    """))
        .contains(
            "3 bad policies",
            "Policy 2: The basis starts at age 60",
            "Policy 3: `amount`",
            "line 4",
            "\"n.k.\"",
            "the number -1",
            "group \"x\"")
        .doesNotContain("Policy 1");
  }

  @Test
  void closingIsAnnouncedOnlyWhenAValueNeedsIt() {
    Run run = Run.withData();
    run.run(
        "x = value life_expectancy() on (load 'data.csv' with year: 2005) with age: 65, max_age:"
            + " 96");
    assertThat(run.warnings).isEmpty();
    run.run("x = value life_expectancy() on (load 'data.csv' with year: 2005) with age: 65");
    assertThat(run.warnings).singleElement().asString().contains("stops at age 95", "85 to 95");
  }

  @ParameterizedTest
  @ValueSource(strings = {"2005,96,0,0", "2005,96+,0,3"})
  void observedDataThatRunOutAreClosedFromTheUsualAges(String lastRow) {
    Run run = Run.withData();
    run.file("data.csv", run.text("data.csv") + lastRow);
    double[] x =
        run.numbers(
            "d = load 'data.csv' with year: 2005\n"
                + "x = [(value life_expectancy() on b with age: 65) for b in [d, close(d)]]");
    assertThat(x[0]).isEqualTo(x[1]);
    assertThat(run.warnings).singleElement().asString().contains("closed above age 90");
  }
}
