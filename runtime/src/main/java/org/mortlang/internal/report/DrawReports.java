package org.mortlang.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.report.ReportTable.ReportColumn;
import org.mortlang.internal.statistics.Bins;
import org.mortlang.internal.statistics.Samples;

/** The tables and charts of simulated draws and paths. */
public final class DrawReports {
  /** The caption of the table behind the histogram of a column of draws. */
  public static final String HISTOGRAM = "Histogram";

  private static final double[] LEVELS = {0.005, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.995};

  private DrawReports() {}

  /** Whether a column is enough draws to have a distribution. */
  public static boolean hasDistribution(Column column) {
    return column.kind() == Column.Kind.DRAWS && column.size() > 1;
  }

  public static Page distribution(String name, Column column) {
    double[] draws = column.numbers();
    double sd = Samples.sd(draws);
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("Paths", (double) draws.length);
    summary.put("Mean", Samples.mean(draws));
    summary.put("Standard deviation", sd);
    summary.put("Standard error of the mean", sd / Math.sqrt(draws.length));
    summary.put("Minimum", Samples.min(draws));
    summary.put("Maximum", Samples.max(draws));
    ChartSpec chart =
        new ChartSpec(
            List.of(new ChartSpec.Histogram("paths", column, 0)),
            name.isEmpty() ? "Distribution over the paths" : name + ": distribution over the paths",
            name,
            "paths",
            false);
    Bins bins = requireNonNull(ChartResolver.bins(chart));
    return new Page(
        name,
        "The distribution over " + Words.count(draws.length, "simulated path") + ".",
        List.of(
            ReportTable.facts("Summary", summary),
            ReportTable.of(
                "Quantiles",
                new ReportColumn("level", Column.of(LEVELS), ReportTable.NumberFormat.PERCENT),
                ReportColumn.of("value", Column.of(Samples.quantiles(draws, LEVELS)))),
            ReportTable.of(
                HISTOGRAM,
                ReportColumn.of("midpoint", ChartResolver.midpoints(bins)),
                ReportColumn.of("paths", Column.of(bins.counts(draws)))),
            chart));
  }

  public static Page paths(String name, Paths paths) {
    ChartSpec.Fan fan = ChartSpec.Fan.of(paths.name(), paths);
    List<ReportColumn> strips =
        new ArrayList<>(
            List.of(ReportColumn.of(paths.labels()), ReportColumn.of("mean", fan.mean())));
    for (int k = 0; k < fan.quantiles().size(); k++) {
      double level = ChartSpec.Fan.LEVELS.get(k);
      strips.add(
          ReportColumn.of(
              level == 0.5 ? "median" : Numbers.percent(level), fan.quantiles().get(k)));
    }
    String what = ChartSpec.axisTitle(paths.name());
    String title =
        Stream.of(name, what).filter(text -> !text.isEmpty()).collect(Collectors.joining(": "));
    return new Page(
        name,
        "The mean and quantiles "
            + (what.isEmpty() ? "" : "of " + what + " ")
            + "over "
            + Words.count(paths.count(), "simulated path")
            + ".",
        List.of(
            new ReportTable("", ReportTable.Style.ALIKE, List.copyOf(strips)),
            new ChartSpec(
                List.of(fan), title, ChartSpec.axisTitle(paths.labels().name()), what, false)));
  }
}
