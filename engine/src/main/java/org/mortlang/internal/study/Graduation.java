package org.mortlang.internal.study;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.BinomialDistribution;
import org.apache.commons.math3.distribution.HypergeometricDistribution;
import org.apache.commons.math3.distribution.NormalDistribution;
import org.apache.commons.math3.special.Gamma;
import org.apache.commons.math3.stat.StatUtils;
import org.apache.commons.math3.stat.correlation.PearsonsCorrelation;
import org.apache.commons.math3.util.MathArrays;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.fitting.FittedBasis;
import org.mortlang.internal.preparation.SmoothedBasis;
import org.mortlang.internal.statistics.Samples;

/**
 * A basis beside the deaths that it is to describe, by age, with all years together.
 *
 * @param byAge as {@link ActualExpected} gives it
 * @param parameters what the basis takes off the degrees of freedom
 */
public record Graduation(Table byAge, double parameters) {
  private static final double FEWEST_EXPECTED = 5;
  private static final List<String> TESTS =
      List.of("chi_square", "signs", "runs", "serial_correlation", "cumulative_deviations");

  public static Graduation of(Experience seen, Basis basis, Monitor monitor) {
    double parameters = basis instanceof SmoothedBasis smoothed ? smoothed.edf() : 0;
    return new Graduation(
        ActualExpected.byAge().of(seen, basis, monitor),
        basis instanceof FittedBasis fit ? fit.goodness().npar() : parameters);
  }

  /** The counts alone, without a basis to compare them with. */
  public static Graduation crude(Experience seen) {
    Experience pooled = seen.pooled();
    return new Graduation(
        Table.of(
            Map.of(
                Labels.AGE,
                Column.range(pooled.ages()),
                "deaths",
                Column.of(pooled.deaths()),
                "exposure",
                Column.of(pooled.exposure()))),
        0);
  }

  public Column column(String name) {
    return (Column) requireNonNull(byAge.columns().get(name));
  }

  /** A figure of each age, from that age's number in each of two columns; missing if not finite. */
  private Column each(String first, String second, DoubleBinaryOperator figure) {
    return Column.of(
        Column.Kind.NUMBERS,
        byAge.size(),
        row -> {
          double number = figure.applyAsDouble(column(first).get(row), column(second).get(row));
          return Double.isFinite(number) ? number : Double.NaN;
        });
  }

  /** The crude central rates, D/E. */
  public Column crude() {
    return each("deaths", "exposure", (deaths, exposure) -> deaths / exposure);
  }

  /** One end of their exact 95% intervals. */
  public Column crudeLimit(boolean upper) {
    PoissonLimits limits = new PoissonLimits(0.95);
    return each(
        "deaths",
        "exposure",
        (deaths, exposure) -> (upper ? limits.high(deaths) : limits.low(deaths)) / exposure);
  }

  /** The basis's rates, averaged over the same exposure. */
  public Column graduated() {
    return each("expected", "exposure", (expected, exposure) -> expected / exposure);
  }

  /** z = (D − expected) / √expected. */
  public Column deviations() {
    return each("deaths", "expected", Graduation::deviation);
  }

  private static double deviation(double deaths, double expected) {
    return (deaths - expected) / Math.sqrt(expected);
  }

  /** Whether enough deaths are expected for the tests to mean anything. */
  public boolean isTestable() {
    return Samples.sum(column("expected").numbers()) >= FEWEST_EXPECTED;
  }

  /**
   * z by age, pooled from the youngest up until five deaths are expected; a rest joins the last.
   */
  private double[] pooled() {
    List<double[]> groups = new ArrayList<>();
    double[] open = new double[2];
    for (int row = 0; row < byAge.size(); row++) {
      open[0] += column("deaths").get(row);
      open[1] += column("expected").get(row);
      if (open[1] >= FEWEST_EXPECTED) {
        groups.add(open);
        open = new double[2];
      }
    }
    if (groups.isEmpty()) {
      throw new UserError(
          "Only %s deaths are expected in all, and the tests need at least 5."
              .formatted(Numbers.significant(open[1], 2)),
          "Read the exact interval of actual_expected(…) instead.");
    }
    groups.set(groups.size() - 1, MathArrays.ebeAdd(groups.get(groups.size() - 1), open));
    return groups.stream().mapToDouble(group -> deviation(group[0], group[1])).toArray();
  }

  /**
   * A table of test, statistic and p_value. A figure that too few ages leave undefined is missing.
   */
  public Table tests(Monitor monitor) {
    double[] z = pooled();
    int count = z.length;
    int positive = (int) Arrays.stream(z).filter(each -> each > 0).count();
    int runs =
        (int) IntStream.range(0, count).filter(i -> z[i] > 0 && (i == 0 || z[i - 1] <= 0)).count();
    double squares = StatUtils.sumSq(z);
    double freedom = count - parameters;
    double correlation =
        count < 4
            ? Double.NaN
            : new PearsonsCorrelation()
                .correlation(Arrays.copyOf(z, count - 1), Arrays.copyOfRange(z, 1, count));
    double total =
        deviation(
            Samples.sum(column("deaths").numbers()), Samples.sum(column("expected").numbers()));
    NormalDistribution normal = new NormalDistribution(null, 0, 1);
    double[] chances = {
      freedom > 0 ? Gamma.regularizedGammaQ(freedom / 2, squares / 2) : Double.NaN,
      Math.min(
          1,
          2
              * new BinomialDistribution(null, count, 0.5)
                  .cumulativeProbability(Math.min(positive, count - positive))),
      fewRuns(runs, positive, count - positive),
      Double.isNaN(correlation)
          ? Double.NaN
          : normal.cumulativeProbability(-correlation * Math.sqrt(count)),
      2 * normal.cumulativeProbability(-Math.abs(total))
    };
    if (Arrays.stream(chances).anyMatch(Double::isNaN)) {
      monitor.warn(
          "The ages make only %s with 5 expected deaths, against %s parameters, so some tests are left empty."
              .formatted(Words.count(count, "group"), Numbers.plain(Numbers.round(parameters, 1))));
    }
    IntFunction<String> places = row -> "the test " + TESTS.get(row) + ", which needs more ages";
    Map<String, ListValue> columns = new LinkedHashMap<>();
    columns.put("test", ListValue.of(TESTS));
    columns.put("statistic", Column.of(squares, positive, runs, correlation, total).placed(places));
    columns.put("p_value", Column.of(chances).placed(places));
    return Table.of(columns);
  }

  /**
   * Stevens's chance of so few runs: Σ C(n₁ − 1, t − 1)·C(n₂ + 1, t) / C(n₁ + n₂, n₁) up to t =
   * runs.
   */
  private static double fewRuns(int runs, int positive, int others) {
    if (positive == 0) {
      return 1;
    }
    return new HypergeometricDistribution(null, positive + others, others + 1, positive)
        .cumulativeProbability(runs);
  }
}
