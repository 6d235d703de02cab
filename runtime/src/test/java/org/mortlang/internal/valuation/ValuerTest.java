package org.mortlang.internal.valuation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Combinators;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Calendar;
import org.mortlang.internal.basis.Closure;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.LifeColumn;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.WithinYear;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.interpreter.Run;
import org.mortlang.internal.model.Choices;
import org.mortlang.internal.model.Estimator;
import org.mortlang.internal.model.Model;
import org.mortlang.internal.model.ModelFit;
import org.mortlang.internal.simulation.Prospect;
import org.mortlang.internal.simulation.Scenarios;
import org.mortlang.internal.simulation.Seed;

/** Identities that hold on every basis. */
class ValuerTest {
  private static final double LIFE = Double.POSITIVE_INFINITY;

  @Provide
  Arbitrary<Basis> bases() {
    return Combinators.combine(Arbitraries.longs(), Arbitraries.integers().between(0, 4))
        .as(ValuerTest::basis);
  }

  /** Ages from 60 and years from 2000, ending in each of the ways that a basis can. */
  private static Basis basis(long seed, int kind) {
    Random random = new Random(seed);
    Frame frame = new Frame(new Range(60, 95), kind == 1, 2000, 2001, 2002, 2003);
    double[] rates =
        IntStream.range(0, frame.size())
            .mapToDouble(
                cell ->
                    kind == 0 && frame.ageOf(cell) == 95
                        ? 1
                        : Math.exp(
                            -10.5
                                + 0.1 * frame.ageOf(cell)
                                - 0.05 * (cell % 4)
                                + random.nextDouble() / 10))
            .toArray();
    RateTable table =
        RateTable.of(frame, Map.of(kind == 0 ? LifeColumn.Q : LifeColumn.M, rates), true, "");
    if (kind < 3) {
      return table;
    }
    ModelFit fit =
        new Estimator(Model.LEE_CARTER, Choices.of(Choices.Method.SVD)).fit(table, warning -> {});
    return kind == 3
        ? fit
        : Closure.of(
            new Scenarios.Setting(
                    List.of(new Prospect(List.of(fit), false)),
                    3,
                    new Seed(seed, true),
                    false,
                    warning -> {})
                .scenarios()
                .get(0),
            Closure.USUAL_AGES,
            110);
  }

  private static double value(Contract contract, Basis basis, Life life, double interest) {
    double[] paths =
        new Valuer(basis, interest, warning -> {})
            .each(List.of(new Valuer.Policy(contract, life)))[0];
    return paths[paths.length - 1];
  }

  @Property(seed = "6")
  void insuranceAndAnnuityAddUpToOne(
      @ForAll("bases") Basis basis,
      @ForAll @DoubleRange(min = 60, max = 94) double age,
      @ForAll @DoubleRange(min = -0.02, max = 0.2) double interest) {
    Life life = Life.of(age, 2001.3);
    double annuity = value(new Contract.Annuity(1, LIFE, 0, false), basis, life, interest);
    assertThat(value(new Contract.Insurance(1, LIFE, 0), basis, life, interest))
        .isCloseTo(1 - annuity * interest / (1 + interest), within(1e-11));
    assertThat(value(new Contract.Insurance(1, LIFE, 0), basis, life, 0)).isEqualTo(1);
    assertThat(value(new Contract.Annuity(1, LIFE, 0, true), basis, life, interest))
        .isCloseTo(annuity - 1, within(1e-11));
  }

  @Property(seed = "7")
  void termPlusDeferredIsWholeLife(
      @ForAll("bases") Basis basis,
      @ForAll @DoubleRange(min = 60, max = 94) double age,
      @ForAll @IntRange(max = 70) int term) {
    Life life = Life.of(age, 2000);
    assertThat(
            value(new Contract.Annuity(1, term, 0, false), basis, life, 0.03)
                + value(new Contract.Annuity(1, LIFE, term, false), basis, life, 0.03))
        .isCloseTo(
            value(new Contract.Annuity(1, LIFE, 0, false), basis, life, 0.03), within(1e-11));
    assertThat(
            value(new Contract.Insurance(1, term, 0), basis, life, 0.03)
                + value(new Contract.Insurance(1, LIFE, term), basis, life, 0.03))
        .isCloseTo(value(new Contract.Insurance(1, LIFE, 0), basis, life, 0.03), within(1e-11));
  }

  @Property(seed = "8")
  void survivalMultipliesAlongTheDiagonal(
      @ForAll("bases") Basis basis,
      @ForAll @DoubleRange(max = 15) double first,
      @ForAll @DoubleRange(max = 15) double second,
      @ForAll WithinYear rule) {
    Life now = new Life(60.4, 2000.7, LIFE, rule);
    Life later = new Life(60.4 + first, 2000.7 + first, LIFE, rule);
    assertThat(
            value(new Contract.Survival(first), basis, now, 0)
                * value(new Contract.Survival(second), basis, later, 0))
        .isCloseTo(value(new Contract.Survival(first + second), basis, now, 0), within(1e-11));
  }

  @Property(seed = "9", tries = 40)
  void timeLivedIsTheIntegralOfSurvival(@ForAll("bases") Basis basis, @ForAll WithinYear rule) {
    Life life = new Life(88.25, 2000.5, LIFE, rule);
    double midpoints =
        IntStream.range(0, 400)
                .mapToDouble(i -> value(new Contract.Survival((i + 0.5) / 200), basis, life, 0))
                .sum()
            / 200;
    assertThat(value(new Contract.LifeExpectancy(false, 2), basis, life, 0))
        .isCloseTo(midpoints, within(1e-6));
  }

  @Property(seed = "10")
  void aCohortIsValuedLikeItsDiagonal(
      @ForAll("bases") Basis basis, @ForAll @IntRange(min = 60, max = 94) int age) {
    Contract years = new Contract.LifeExpectancy(false, LIFE);
    assertThat(value(years, Calendar.cohort(basis, 2001 - age), Life.of(age, 0), 0))
        .isCloseTo(value(years, basis, Life.of(age, 2001), 0), within(1e-11));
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
