package org.mortlang.internal.preparation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.DiagonalMatrix;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.Frame;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.interpreter.Run;
import org.mortlang.internal.statistics.BandedCholesky;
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
        penalty.setEntry(
            i,
            j,
            alongAges
                ? (i % years == j % years ? side.getEntry(i / years, j / years) : 0)
                : i / years == j / years ? side.getEntry(i % years, j % years) : 0);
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
    Frame frame =
        new Frame(new Range(60, 59 + ages), false, IntStream.range(2000, 2000 + years).toArray());
    double[] deaths = random.ints(frame.size(), 0, 9).asDoubleStream().toArray();
    double[] exposure = random.doubles(frame.size(), 50, 150).toArray();
    Smoothed smoothed =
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
}
