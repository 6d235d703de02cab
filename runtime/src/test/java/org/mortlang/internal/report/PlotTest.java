package org.mortlang.internal.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.stream.DoubleStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import net.jqwik.api.constraints.Size;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.interpreter.Run;
import org.mortlang.internal.statistics.Bins;
import org.mortlang.internal.statistics.Samples;

class PlotTest {
  private static ResolvedChart plot(String chart) {
    return ResolvedChart.of((ChartSpec) Run.withData().run("x = " + chart).get("x"));
  }

  @Property(seed = "11")
  void anAxisHoldsItsDataWithLittleToSpare(
      @ForAll @DoubleRange(min = -1e6, max = 1e6) double least,
      @ForAll @DoubleRange(min = 0.01, max = 1e6) double span) {
    Axis axis = Axis.fit(DoubleStream.of(least, least + span), false, false);
    assertThat(axis.min()).isBetween(least - axis.step(), least + span * 1e-6);
    assertThat(axis.max()).isBetween(least + span * (1 - 1e-6), least + span + axis.step());
    assertThat((axis.max() - axis.min()) / axis.step()).isBetween(2.9, 10.1);
  }

  @Property(seed = "12")
  void binsCountEveryValueOnce(
      @ForAll @Size(min = 1, max = 50) List<@DoubleRange(min = -1e9, max = 1e9) Double> values) {
    double[] sample = values.stream().mapToDouble(value -> value).toArray();
    Bins bins = Bins.round(Samples.min(sample), Samples.max(sample), 20);
    assertThat(Samples.sum(bins.counts(sample))).isEqualTo(sample.length);
    assertThat(bins.count()).isLessThanOrEqualTo(22);
    assertThat(bins.edge(0)).isLessThanOrEqualTo(Samples.min(sample) + 1e-6 * bins.width());
    assertThat(bins.edge(bins.count())).isGreaterThanOrEqualTo(Samples.max(sample));
  }

  @Test
  void aLogAxisLeavesOutZerosAndSaysSo() {
    ResolvedChart plot = plot("line([0.002, 0, 0.3], log_y: true)");
    assertThat(plot.traces().get(0).y().isMissing(1)).isTrue();
    assertThat(plot.yAxis()).isEqualTo(new Axis(0.001, 1, 10, true));
    assertThat(plot.note()).contains("1 value");
  }

  @Test
  void aHistogramUnderACurveIsADensity() {
    ResolvedChart plot = plot("histogram([0, 1, 1.5, 4], bins: 2) + line(series([0, 4], [0, 1]))");
    assertThat(plot.traces().get(0).y().numbers()).containsExactly(0.375, 0.125);
    assertThat(plot.traces().get(1).y().numbers()).containsExactly(0.25, 0.75);
  }

  @Test
  void theBandsOfAFanStackUpToItsTopQuantile() {
    String paths =
        "qx((simulate (fit lee_carter to (load 'data.csv')) with seed: 1), 65, 2020..2021)";
    double top =
        plot("fan(" + paths + ")").traces().stream()
            .filter(trace -> trace.kind() != ResolvedChart.Kind.LINE)
            .mapToDouble(trace -> trace.y().get(1))
            .sum();
    assertThat(top)
        .isCloseTo(
            Run.withData().numbers("x = quantile(" + paths + ", 97.5%)[2021]")[0], within(1e-15));
  }

  @Test
  void aSecondFanShowsItsOuterQuantilesAsLines() {
    String model = "(simulate (fit lee_carter to (load 'data.csv')) with paths: 41, seed: 1)";
    String second = "qx(" + model + ", 70, 2020..2021)";
    List<ResolvedChart.Trace> traces =
        plot("fan(qx(" + model + ", 65, 2020..2021)) + fan(" + second + ")").traces();
    double[] draws = Run.withData().numbers("x = sort(qx(" + model + ", 70, 2021))");
    // Of 41 draws, the second, the 40th and the 21st are the quantiles at 2.5%, 97.5% and 50%.
    assertThat(
            traces.stream()
                .skip(traces.size() - 3L)
                .mapToDouble(trace -> trace.y().get(1))
                .toArray())
        .containsExactly(new double[] {draws[1], draws[39], draws[20]}, within(1e-15));
  }

  @Test
  void aCurveOverAHistogramIsDrawnOnlyAsFarAsItReaches() {
    Column curve =
        plot("histogram([0, 1, 1.5, 4], bins: 2) + line(series([1, 2], [7, 9]))")
            .traces()
            .get(1)
            .y();
    assertThat(curve.get(0)).isEqualTo(7);
    assertThat(curve.isMissing(1)).isTrue();
  }

  @Property(seed = "13")
  void exactDigitsReadBackAsTheSameNumber(@ForAll long bits) {
    double number = Double.longBitsToDouble(bits * 0x9e3779b97f4a7c15L);
    assertThat(!Double.isFinite(number) || Double.parseDouble(Numbers.exact(number)) == number)
        .isTrue();
  }
}
