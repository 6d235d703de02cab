package org.mortlang.internal.preparation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.interpreter.Run;
import org.mortlang.internal.numerics.BandedCholesky;
import org.mortlang.internal.statistics.RandomVariates;
import org.mortlang.internal.statistics.Samples;

class PreparationTest {
  private static final Monitor QUIET = warning -> {};

  @Property(seed = "21", tries = 40)
  void theBandedFactorAgreesWithADenseOne(
      @ForAll long seed,
      @ForAll @IntRange(min = 1, max = 120) int size,
      @ForAll @IntRange(min = 1, max = 70) int band) {
    Random random = new Random(seed);
    RealMatrix dense = new Array2DRowRealMatrix(size, size);
    BandedCholesky banded = new BandedCholesky(size, band);
    for (int column = 0; column < size; column++) {
      for (int row = column; row < Math.min(size, column + band + 1); row++) {
        double entry = row == column ? 2 : (random.nextDouble() - 0.5) / band;
        dense.setEntry(row, column, entry);
        dense.setEntry(column, row, entry);
        banded.add(row, column, entry);
      }
    }
    assertThat(banded.factor())
        .isCloseTo(Math.log(new LUDecomposition(dense).getDeterminant()), within(1e-10));
    double[] x = random.doubles(size).toArray();
    double[] solved = dense.operate(x);
    banded.solve(solved);
    assertThat(solved).containsExactly(x, within(1e-12));
  }

  /** The differences of an order along one side of a grid whose years run fastest. */
  private static RealMatrix penalty(int ages, int years, boolean alongAges, int order) {
    RealMatrix differences = MatrixUtils.createRealIdentityMatrix(alongAges ? ages : years);
    for (int k = 0; k < order; k++) {
      int rows = differences.getRowDimension();
      int last = differences.getColumnDimension() - 1;
      differences =
          differences
              .getSubMatrix(1, rows - 1, 0, last)
              .subtract(differences.getSubMatrix(0, rows - 2, 0, last));
    }
    RealMatrix side = differences.transpose().multiply(differences);
    RealMatrix penalty = new Array2DRowRealMatrix(ages * years, ages * years);
    for (int i = 0; i < ages * years; i++) {
      for (int j = 0; j < ages * years; j++) {
        if (alongAges && i % years == j % years) {
          penalty.setEntry(i, j, side.getEntry(i / years, j / years));
        } else if (!alongAges && i / years == j / years) {
          penalty.setEntry(i, j, side.getEntry(i % years, j % years));
        }
      }
    }
    return penalty;
  }

  @Property(seed = "22", tries = 20)
  void aSurfaceSolvesItsPenalisedScoreEquations(
      @ForAll long seed,
      @ForAll @IntRange(min = 5, max = 9) int ages,
      @ForAll @IntRange(min = 5, max = 9) int years,
      @ForAll @IntRange(min = 1, max = 3) int order) {
    Random random = new Random(seed);
    AgeYearDomain frame =
        new AgeYearDomain(
            new Range(60, 59 + ages), false, IntStream.range(2000, 2000 + years).toArray());
    double[] deaths = random.ints(frame.size(), 0, 9).asDoubleStream().toArray();
    double[] exposure = random.doubles(frame.size(), 50, 150).toArray();
    SmoothedBasis smoothed =
        Smoother.smooth(
            new Experience(frame, deaths, exposure, ""), order, new double[] {30, 4}, QUIET);
    double[] rates = RateTable.sample(smoothed).centralRates();
    double[] expected = MathArrays.ebeMultiply(rates, exposure);
    RealMatrix penalty =
        penalty(ages, years, true, order)
            .scalarMultiply(30)
            .add(penalty(ages, years, false, order).scalarMultiply(4));
    assertThat(penalty.operate(Arrays.stream(rates).map(Math::log).toArray()))
        .containsExactly(MathArrays.ebeSubtract(deaths, expected), within(1e-6));
    RealMatrix weights = new Array2DRowRealMatrix(new DiagonalMatrix(expected).getData());
    assertThat(smoothed.edf())
        .isCloseTo(
            MatrixUtils.inverse(weights.add(penalty)).multiply(weights).getTrace(), within(1e-4));
  }

  @Property(seed = "23", tries = 50)
  void splittingKeepsEveryTotalAndNeverGoesNegative(
      @ForAll long seed, @ForAll @IntRange(min = 1, max = 12) int groups, @ForAll boolean diesOut) {
    Random random = new Random(seed);
    int[] edges =
        IntStream.iterate(1, edge -> edge + 1 + random.nextInt(9)).limit(groups + 1).toArray();
    double[] totals =
        random.ints(groups, 0, 5).mapToDouble(count -> count * count * count).toArray();
    double[] parts = new CumulativeSpline(edges, totals, totals[0] / 2, diesOut).split();
    assertThat(Samples.min(parts)).isNotNegative();
    assertThat(
            IntStream.range(0, groups)
                .mapToDouble(i -> Arrays.stream(parts, edges[i] - 1, edges[i + 1] - 1).sum())
                .toArray())
        .containsExactly(totals, within(1e-9));
  }

  /** Deaths of x² at age x have a cubic running total, which a spline must give back. */
  @ParameterizedTest
  @ValueSource(strings = {"%d-%d", "%d to %d years", "%d"})
  void groupsAreReadInAnySpellingAndSplitExactly(String label) {
    StringBuilder text = new StringBuilder("age,deaths\n");
    for (int age = 60; age < 85; age += 5) {
      text.append(label.formatted(age, age + (label.contains("to") ? 5 : 4)))
          .append(',')
          .append(IntStream.range(age, age + 5).map(x -> x * x).sum())
          .append('\n');
    }
    assertThat(
            new Run()
                .file("f.csv", text.toString())
                .numbers("x = split_ages(load 'f.csv').deaths - (60..84)^2"))
        .containsOnly(new double[] {0}, within(1e-8));
  }

  @Test
  void rawCountsAddTrianglesSkipUnusedRowsAndShareOutUnknownAges() {
    Run run =
        new Run()
            .file(
                "raw.txt",
                """
                Year,YearInterval,Sex,Age,AgeInterval,Lexis,Deaths,LDB
                1900,1,f,0,1,TL,30,1
                1900,1,f,0,1,TU,10,1
                1900,1,f,0,1,RR,999,0
                1900,1,f,1,4,RR,20,1
                1900,1,f,5,+,RR,40,1
                1900,1,f,UNK,.,.,10,1
                1900,1,f,TOT,.,.,110,1
                """);
    assertThat(run.numbers("x = split_ages(load 'raw.txt').deaths"))
        .containsExactly(new double[] {44, 5.5, 5.5, 5.5, 5.5, 44}, within(1e-12));
    assertThat(run.warnings).singleElement().asString().contains("unknown ages, 10 in all");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "age,lx\n0,1000\n1-4,900\n5-9,810\n10-14,405\n15+,81",
        "age,qx\n0,0.1\n1-4,0.1\n5-9,0.5\n10-14,0.8\n15+,1"
      })
  void anAbridgedTableKeepsItsSurvivorsAndIsReadBackAsWritten(String text) {
    assertThat(
            new Run()
                .file("f.csv", text)
                .numbers(
                    "write (load 'f.csv') to 'g.csv'\n"
                        + "x = survival(split_ages(load 'g.csv'), 0, [1, 5, 10, 15])"))
        .containsExactly(new double[] {0.9, 0.81, 0.405, 0.081}, within(1e-12));
  }

  /** Gompertz's law, whose hazard from birth to an age is this. */
  private static double gompertz(double age, double mode) {
    return Math.exp(0.1 * (age - mode)) - Math.exp(-0.1 * mode);
  }

  @Property(seed = "24", tries = 30)
  void splitRatesGoOnRisingToTheOpenGroup(
      @ForAll @IntRange(min = 75, max = 90) int mode,
      @ForAll @IntRange(min = 17, max = 21) int groups,
      @ForAll @IntRange(max = 3) int kind) {
    int open = 5 * groups;
    IntToDoubleFunction lives = age -> 1e5 * Math.exp(-gompertz(age, mode));
    IntToDoubleFunction deaths = age -> lives.applyAsDouble(age) - lives.applyAsDouble(age + 1);
    IntToDoubleFunction force = age -> gompertz(age + 1, mode) - gompertz(age, mode);
    StringBuilder text =
        new StringBuilder("age," + List.of("mx", "qx", "lx", "deaths,exposure").get(kind));
    for (int age = 40; age <= open; age += 5) {
      int[] ages = IntStream.range(age, age == open ? 140 : age + 5).toArray();
      double dead = Arrays.stream(ages).mapToDouble(deaths).sum();
      double lived =
          Arrays.stream(ages)
              .mapToDouble(x -> deaths.applyAsDouble(x) / force.applyAsDouble(x))
              .sum();
      double alive = lives.applyAsDouble(age);
      text.append("\n" + age + (age == open ? "+," : "-" + (age + 4) + ","))
          .append(
              List.of(dead / lived, Math.min(1, dead / alive), alive, dead + "," + lived)
                  .get(kind));
    }
    double[] split =
        new Run()
            .file("f.csv", text.toString())
            .numbers("x = mx(split_ages(load 'f.csv'), %s..%s)".formatted(open - 5, open - 1));
    for (int i = 0; i < split.length; i++) {
      assertThat(split[i] / force.applyAsDouble(open - 5 + i))
          .isCloseTo(1, within(kind == 3 ? 0.15 : 0.06));
    }
  }

  /** A scheme's 300 deaths, with none at its first and last ages. */
  @Property(seed = "25", tries = 15)
  void fewDeathsAreSmoothedToNearTheirLaw(@ForAll long seed) {
    UniformRandomProvider random = new SplitMix64(seed);
    AgeYearDomain frame = new AgeYearDomain(new Range(50, 105), false);
    double[] truth = frame.ages().stream().mapToDouble(age -> Math.exp(-11 + 0.1 * age)).toArray();
    double[] exposure =
        frame.ages().stream()
            .mapToDouble(age -> 400 * Math.exp(-Math.pow((age - 68) / 14.0, 2)))
            .toArray();
    double[] deaths = MathArrays.ebeMultiply(truth, exposure);
    Arrays.setAll(deaths, i -> RandomVariates.poisson(random, deaths[i]));
    SmoothedBasis smoothed =
        Smoother.smooth(new Experience(frame, deaths, exposure, ""), 3, new double[0], QUIET);
    double[] ratios = MathArrays.ebeDivide(RateTable.sample(smoothed).centralRates(), truth);
    assertThat(smoothed.edf()).isLessThan(8);
    assertThat(Arrays.stream(ratios, 10, 41)).allMatch(ratio -> ratio > 0.5 && ratio < 2);
    assertThat(Arrays.stream(ratios)).allMatch(ratio -> ratio > 0.05 && ratio < 20);
  }

  /** The criterion again, from dense matrices: no λ nearby may do better than the chosen pair. */
  @Test
  void aSparseSurfaceTakesTheLambdasOfReml() {
    UniformRandomProvider random = new SplitMix64(5L);
    AgeYearDomain frame =
        new AgeYearDomain(new Range(60, 69), false, IntStream.range(2000, 2008).toArray());
    double[] exposure = Samples.filled(frame.size(), 100);
    double[] deaths = new double[frame.size()];
    Arrays.setAll(
        deaths,
        cell ->
            RandomVariates.poisson(
                random,
                6 * Math.exp(Math.sin(frame.ageOf(cell)) + 0.5 * Math.cos(frame.yearOf(cell)))));
    Experience data = new Experience(frame, deaths, exposure, "");
    DoubleBinaryOperator reml =
        (byAge, byYear) -> {
          double[] rates =
              RateTable.sample(Smoother.smooth(data, 2, new double[] {byAge, byYear}, QUIET))
                  .centralRates();
          double[] z = Arrays.stream(rates).map(Math::log).toArray();
          double[] expected = MathArrays.ebeMultiply(rates, exposure);
          RealMatrix penalty =
              penalty(10, 8, true, 2)
                  .scalarMultiply(byAge)
                  .add(penalty(10, 8, false, 2).scalarMultiply(byYear));
          return 2 * (Samples.sum(expected) - MathArrays.linearCombination(deaths, z))
              + MathArrays.linearCombination(z, penalty.operate(z))
              + Math.log(
                  new LUDecomposition(penalty.add(new DiagonalMatrix(expected))).getDeterminant())
              - Arrays.stream(new EigenDecomposition(penalty).getRealEigenvalues())
                  .filter(value -> value > 1e-8)
                  .map(Math::log)
                  .sum();
        };
    List<Double> chosen = Smoother.smooth(data, 2, new double[0], QUIET).lambdas();
    double least = reml.applyAsDouble(chosen.get(0), chosen.get(1));
    for (double factor : new double[] {0.9, 1.1}) {
      assertThat(reml.applyAsDouble(factor * chosen.get(0), chosen.get(1))).isGreaterThan(least);
      assertThat(reml.applyAsDouble(chosen.get(0), factor * chosen.get(1))).isGreaterThan(least);
    }
  }

  /** The parabola through these deaths turns down at 95, and nobody is older than 100. */
  @Test
  void aCurveThatRunsOffAtTheTopIsHeldWithAWarning() {
    AgeYearDomain frame = new AgeYearDomain(new Range(70, 115), false);
    double[] exposure = frame.ages().stream().mapToDouble(age -> age > 100 ? 0 : 200).toArray();
    double[] deaths = new double[exposure.length];
    Arrays.setAll(deaths, i -> exposure[i] * 0.4 * Math.exp(-Math.pow(i - 25, 2) / 150));
    List<String> warnings = new ArrayList<>();
    SmoothedBasis smoothed =
        Smoother.smooth(
            new Experience(frame, deaths, exposure, ""), 3, new double[0], warnings::add);
    assertThat(Arrays.copyOfRange(RateTable.sample(smoothed).centralRates(), 30, 46))
        .containsOnly(new double[] {0.4 * Math.exp(-25.0 / 150)}, within(1e-6));
    assertThat(warnings).singleElement().asString().contains("0.34 at age 100 to 0.028 at age 115");
  }
}
