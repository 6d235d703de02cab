package org.mortlang.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.report.ResolvedChart.Kind;
import org.mortlang.internal.report.ResolvedChart.Trace;
import org.mortlang.internal.statistics.Bins;

/** Turns a chart's layers into traces that share their axes. */
final class ChartResolver {
  private static final int MOST_BINS = 40;
  static final int MOST_TRACES = 255;

  private final ChartSpec chart;
  private final List<Trace> traces = new ArrayList<>();
  private final List<Column> extent = new ArrayList<>();
  private final @Nullable Bins bins;
  private final boolean density;
  private int leftOut;

  ChartResolver(ChartSpec chart) {
    this.chart = chart;
    this.bins = bins(chart);
    // Only as a density can a histogram be compared with a curve.
    this.density =
        bins != null
            && chart.layers().stream().anyMatch(layer -> !(layer instanceof ChartSpec.Histogram));
  }

  /** The bins that all the histograms of a chart share, if it has any. */
  static @Nullable Bins bins(ChartSpec chart) {
    List<ChartSpec.Histogram> histograms =
        chart.layers().stream()
            .filter(ChartSpec.Histogram.class::isInstance)
            .map(ChartSpec.Histogram.class::cast)
            .toList();
    if (histograms.isEmpty()) {
      return null;
    }
    DoubleSummaryStatistics all =
        histograms.stream()
            .flatMapToDouble(histogram -> histogram.sample().present())
            .summaryStatistics();
    int asked = histograms.stream().mapToInt(ChartSpec.Histogram::bins).max().orElse(0);
    return asked > 0
        ? Bins.exactly(all.getMin(), all.getMax(), asked)
        : Bins.round(
            all.getMin(),
            all.getMax(),
            (int) Math.min(MOST_BINS, 2 + 3 * Math.cbrt((double) all.getCount())));
  }

  static Column midpoints(Bins bins) {
    return Column.of(Column.Kind.NUMBERS, bins.count(), i -> bins.edge(i + 0.5));
  }

  ResolvedChart plot() {
    for (int colour = 0; colour < chart.layers().size(); colour++) {
      add(chart.layers().get(colour), colour);
    }
    if (traces.size() > MOST_TRACES) {
      throw new UserError(
          "A chart can hold " + MOST_TRACES + " series, and this one has " + traces.size() + ".",
          "Draw fewer, or use a fan or a heatmap.");
    }
    boolean bars =
        traces.stream().anyMatch(trace -> trace.kind() == Kind.BARS || trace.kind() == Kind.BINS);
    boolean categories =
        bars
            || traces.stream()
                .anyMatch(trace -> trace.kind() == Kind.BAND || trace.kind() == Kind.LIMIT)
            || isEvenLines();
    if (categories) {
      shareCategories();
    }
    // A curve over a histogram is drawn only at the bins, so the axis fits only that part of it.
    Stream<Column> drawn = bins == null ? extent.stream() : traces.stream().map(Trace::y);
    return new ResolvedChart(
        chart.title(),
        chart.xTitle(),
        yTitle(),
        List.copyOf(traces),
        categories
            ? null
            : Axis.fit(
                traces.stream().flatMapToDouble(trace -> ((Column) trace.x()).present()),
                false,
                false),
        Axis.fit(drawn.flatMapToDouble(Column::present), chart.logY(), bars),
        leftOut == 0
            ? ""
            : "The log axis leaves out " + Words.count(leftOut, "value") + " of zero or less.");
  }

  private String yTitle() {
    if (!chart.yTitle().isEmpty() || bins == null) {
      return chart.yTitle();
    }
    return density ? "density" : "count";
  }

  private void add(ChartSpec.Layer layer, int colour) {
    if (layer instanceof ChartSpec.Curve curve) {
      add(Kind.valueOf(curve.mark().name()), curve.name(), curve.x(), curve.y(), colour);
    } else if (layer instanceof ChartSpec.Histogram histogram) {
      Bins shared = requireNonNull(bins);
      double[] counts = shared.counts(histogram.sample().numbers());
      double scale = density ? histogram.sample().size() * shared.width() : 1;
      add(
          Kind.BINS,
          histogram.name(),
          midpoints(shared),
          Column.of(Arrays.stream(counts).map(count -> count / scale).toArray()),
          colour);
    } else if (layer instanceof ChartSpec.Estimates estimates) {
      add(estimates, colour);
    } else {
      add((ChartSpec.Fan) layer, colour);
    }
  }

  /** Against numbers, the ends of the intervals are joined by thin lines. */
  private void add(ChartSpec.Estimates estimates, int colour) {
    add(Kind.POINTS, estimates.name(), estimates.x(), estimates.y(), colour);
    int pointsLeftOut = leftOut;
    Kind kind = estimates.x() instanceof Column ? Kind.LINE : Kind.LIMIT;
    for (boolean upper : new boolean[] {false, true}) {
      Column ends = shown(upper ? estimates.high() : estimates.low());
      extent.add(ends);
      traces.add(new Trace(kind, upper ? "high" : "low", estimates.x(), ends, colour, 1, false));
    }
    leftOut = pointsLeftOut;
  }

  private void add(Kind kind, String name, ListValue x, Column y, int colour) {
    Column shown = shown(y);
    extent.add(shown);
    traces.add(new Trace(kind, name, x, shown, colour, 0, true));
  }

  /** Only one stack of bands fits a chart, so later fans show their 95% as lines. */
  private void add(ChartSpec.Fan fan, int colour) {
    String prefix =
        chart.layers().stream().filter(ChartSpec.Fan.class::isInstance).count() == 1
            ? ""
            : fan.name() + ", ";
    List<Column> edges = fan.quantiles();
    int last = edges.size() - 1;
    if (traces.stream().anyMatch(trace -> trace.kind() == Kind.BAND)) {
      for (int k : new int[] {0, last}) {
        Column edge = shown(edges.get(k));
        extent.add(edge);
        traces.add(
            new Trace(
                Kind.LINE,
                prefix + Numbers.percent(ChartSpec.Fan.LEVELS.get(k)),
                fan.x(),
                edge,
                colour,
                1,
                true));
      }
    } else {
      if (chart.logY() && edges.get(0).present().anyMatch(value -> value <= 0)) {
        throw new UserError(
            "A fan that reaches zero or less cannot be drawn on a log axis.", "Leave out `log_y`.");
      }
      extent.addAll(edges);
      traces.add(
          new Trace(
              Kind.FOOT, prefix + "foot of the bands", fan.x(), edges.get(0), colour, 0, false));
      for (int k = 0; k < last; k++) {
        Column lower = edges.get(k);
        Column upper = edges.get(k + 1);
        int rim = Math.min(k, last - 1 - k);
        String name =
            rim == k
                ? Numbers.percent(1 - 2 * ChartSpec.Fan.LEVELS.get(k)) + " band"
                : Numbers.percent(1 - 2 * ChartSpec.Fan.LEVELS.get(rim)) + " band, upper";
        Column height =
            Column.of(Column.Kind.NUMBERS, lower.size(), i -> upper.get(i) - lower.get(i));
        traces.add(new Trace(Kind.BAND, prefix + name, fan.x(), height, colour, rim + 1, rim == k));
      }
    }
    add(Kind.LINE, prefix + "median", fan.x(), edges.get(last / 2), colour);
  }

  /** The numbers, with those that a log axis cannot show counted and made missing. */
  private Column shown(Column y) {
    leftOut += chart.logY() ? (int) y.present().filter(value -> value <= 0).count() : 0;
    return Column.of(
        Column.Kind.NUMBERS, y.size(), i -> chart.logY() && y.get(i) <= 0 ? Double.NaN : y.get(i));
  }

  private boolean isEvenLines() {
    ListValue x = traces.get(0).x();
    return traces.stream()
            .allMatch(trace -> trace.kind() == Kind.LINE && ResolvedChart.same(trace.x(), x))
        && x instanceof Column numbers
        && IntStream.range(1, numbers.size())
            .allMatch(i -> numbers.get(i) - numbers.get(i - 1) == 1);
  }

  private void shareCategories() {
    if (bins != null) {
      Column midpoints = midpoints(bins);
      traces.replaceAll(
          trace ->
              trace.kind() == Kind.BINS
                  ? trace
                  : trace.with(midpoints, interpolate(trace, midpoints)));
      return;
    }
    List<Object> all =
        new ArrayList<>(traces.stream().flatMap(trace -> trace.x().stream()).distinct().toList());
    if (all.stream().allMatch(Double.class::isInstance)) {
      all.sort(Comparator.comparing(Double.class::cast));
    }
    ListValue categories = ListValue.of(all);
    traces.replaceAll(
        trace -> {
          Map<Object, Double> values = new HashMap<>();
          for (int i = 0; i < trace.x().size(); i++) {
            if (values.put(trace.x().item(i), trace.y().get(i)) != null) {
              throw new UserError(
                  "Points that share an x cannot be drawn over bars or a fan.",
                  "Draw them in a chart of their own.");
            }
          }
          double[] y = all.stream().mapToDouble(x -> values.getOrDefault(x, Double.NaN)).toArray();
          return trace.with(categories, Column.of(trace.kind() == Kind.FOOT ? carried(y) : y));
        });
  }

  /**
   * Fills the gaps in a fan's foot with the value before, or its bands would slope down to zero.
   */
  private static double[] carried(double[] foot) {
    double level = Arrays.stream(foot).filter(value -> !Double.isNaN(value)).findFirst().orElse(0);
    for (int i = 0; i < foot.length; i++) {
      level = Double.isNaN(foot[i]) ? level : foot[i];
      foot[i] = level;
    }
    return foot;
  }

  /** A curve's height at the middle of each bin that it reaches. */
  private static Column interpolate(Trace trace, Column at) {
    if (trace.kind() != Kind.LINE && trace.kind() != Kind.POINTS) {
      throw new UserError(
          "Only lines and points can be drawn over a histogram.",
          "Put the charts in a list, to draw them side by side.");
    }
    NavigableMap<Double, Double> curve = new TreeMap<>();
    IntStream.range(0, trace.x().size())
        .forEach(i -> curve.put(((Column) trace.x()).get(i), trace.y().get(i)));
    return Column.of(
        Column.Kind.NUMBERS,
        at.size(),
        i -> {
          Map.Entry<Double, Double> left = curve.floorEntry(at.get(i));
          Map.Entry<Double, Double> right = curve.ceilingEntry(at.get(i));
          if (left == null || right == null) {
            return Double.NaN;
          }
          double span = right.getKey() - left.getKey();
          return span == 0
              ? left.getValue()
              : left.getValue()
                  + (right.getValue() - left.getValue()) * (at.get(i) - left.getKey()) / span;
        });
  }
}
