package org.mortlang.internal.report;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Fields;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.data.Mixed;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.data.Table;
import org.mortlang.internal.report.Listing.Strip;
import org.mortlang.internal.statistics.Bins;
import org.mortlang.internal.statistics.Samples;

/** The natural tables and charts of each kind of value. */
public final class Reports {
  private static final double[] LEVELS = {0.005, 0.025, 0.05, 0.25, 0.5, 0.75, 0.95, 0.975, 0.995};

  private Reports() {}

  /**
   * A value as a page.
   *
   * @param name what the script calls it, or empty
   */
  public static Page page(String name, Object value, Monitor monitor) {
    if (value instanceof Basis basis) {
      return BasisReports.page(name, basis, monitor);
    }
    if (isDraws(value)) {
      return draws(name, (Column) value);
    }
    if (value instanceof Paths paths) {
      return paths(name, paths);
    }
    if (value instanceof Series series) {
      return new Page(
          name,
          "",
          List.of(
              Listing.of("", Strip.of(series.labels()), Strip.of(series.name(), series.cells())),
              Chart.line(series, name, false)));
    }
    if (value instanceof Grid grid) {
      return new Page(
          name,
          "",
          List.of(Listing.of(grid.name() + " by age and year", grid, Listing.Style.HEAT)));
    }
    if (value instanceof Table table) {
      return table(name, table);
    }
    if (value instanceof Part part) {
      return new Page(
          name, "", List.of(part instanceof Chart chart ? chart.titledIfNot(name) : part));
    }
    if (value instanceof Fields fields) {
      return together(name, fields.values(), monitor);
    }
    if (value instanceof Mixed list && !list.stream().allMatch(Reports::isSingle)) {
      List<Page> pages = list.stream().map(item -> page("", item, monitor)).toList();
      return new Page(
          name,
          pages.stream()
              .map(Page::subtitle)
              .filter(text -> !text.isEmpty())
              .distinct()
              .collect(Collectors.joining(" ")),
          pages.stream().flatMap(page -> page.parts().stream()).toList());
    }
    Items items = value instanceof Items list ? list : Items.of(List.of(cell(value)));
    return new Page(name, "", List.of(Listing.of("", Strip.of(Series.UNNAMED, cells(items)))));
  }

  /** A value for a place on someone's sheet: a list has no heading, and no chart comes unasked. */
  static Page bare(Object value, Monitor monitor) {
    if (isSingle(value)
        || (value instanceof Items items
            && !isDraws(value)
            && items.stream().allMatch(Reports::isSingle))) {
      return new Page(
          "",
          "",
          List.of(
              Listing.of(
                  "",
                  Strip.of("", value instanceof Items items ? items : Items.of(List.of(value))))));
    }
    List<List<Chart.Layer>> asked = charts(value).map(Chart::layers).toList();
    return new Page(
        "",
        "",
        page("", value, monitor).parts().stream()
            .filter(part -> !(part instanceof Chart chart) || asked.contains(chart.layers()))
            .toList());
  }

  private static Stream<Chart> charts(Object value) {
    return value instanceof Chart chart
        ? Stream.of(chart)
        : (value instanceof Fields fields
                ? fields.values().values().stream()
                : value instanceof Mixed list ? list.stream() : Stream.empty())
            .flatMap(Reports::charts);
  }

  /** Whether a value is enough draws to have a distribution. */
  static boolean isDraws(Object value) {
    return value instanceof Column column
        && column.kind() == Column.Kind.DRAWS
        && column.size() > 1;
  }

  /** Whether a value fits one cell. */
  public static boolean isSingle(Object value) {
    return value instanceof Double
        || value instanceof String
        || value instanceof Boolean
        || value instanceof Missing;
  }

  private static Object cell(Object value) {
    return isSingle(value) ? value : Kinds.inline(value);
  }

  private static Items cells(Items items) {
    return items instanceof Column ? items : Items.of(items.stream().map(Reports::cell).toList());
  }

  /** A record on one page: its single values as one table, then the rest under their names. */
  private static Page together(String name, Map<String, Object> fields, Monitor monitor) {
    Map<String, Object> facts = new LinkedHashMap<>();
    List<Part> parts = new ArrayList<>();
    fields.forEach(
        (field, value) -> {
          if (isSingle(value)) {
            facts.put(field, value);
            return;
          }
          for (Part part : page(field, value, monitor).parts()) {
            parts.add(
                part instanceof Listing listing
                    ? new Listing(
                        listing.caption().isEmpty() ? field : field + ": " + listing.caption(),
                        listing.style(),
                        listing.strips())
                    : part);
          }
        });
    if (!facts.isEmpty()) {
      parts.add(0, Listing.facts("", facts));
    }
    return new Page(name, "", List.copyOf(parts));
  }

  private static Page table(String name, Table table) {
    Labels index = table.index();
    List<Strip> strips = new ArrayList<>();
    table
        .columns()
        .forEach(
            (heading, items) ->
                strips.add(
                    index != null && heading.equals(index.name())
                        ? Strip.of(index)
                        : Strip.of(heading, cells(items))));
    List<Part> parts = new ArrayList<>();
    parts.add(new Listing("", Listing.Style.TABLE, List.copyOf(strips)));
    if (index != null
        && table.columns().get("qx") instanceof Column q
        && table.columns().get("lx") instanceof Column lives) {
      parts.add(Chart.line(new Series("qx", index, q), "Chance of dying within the year", true));
      parts.add(Chart.line(new Series("lx", index, lives), "Survivors", false));
    }
    return new Page(
        name,
        table.origin().isEmpty() ? "" : "A table from " + table.origin() + ".",
        List.copyOf(parts));
  }

  private static Page draws(String name, Column column) {
    double[] draws = column.numbers();
    double sd = Samples.sd(draws);
    Map<String, Object> summary = new LinkedHashMap<>();
    summary.put("Paths", (double) draws.length);
    summary.put("Mean", Samples.mean(draws));
    summary.put("Standard deviation", sd);
    summary.put("Standard error of the mean", sd / Math.sqrt(draws.length));
    summary.put("Minimum", Samples.min(draws));
    summary.put("Maximum", Samples.max(draws));
    Chart chart =
        new Chart(
            List.of(new Chart.Histogram("paths", column, 0)),
            name.isEmpty() ? "Distribution over the paths" : name + ": distribution over the paths",
            name,
            "paths",
            false);
    Bins bins = requireNonNull(Plotter.bins(chart));
    return new Page(
        name,
        "The distribution over " + Words.count(draws.length, "simulated path") + ".",
        List.of(
            Listing.facts("Summary", summary),
            Listing.of(
                "Quantiles",
                new Strip("level", Column.of(LEVELS), Listing.Role.PERCENT),
                Strip.of("value", Column.of(Samples.quantiles(draws, LEVELS)))),
            Listing.of(
                Page.HISTOGRAM,
                Strip.of("midpoint", Plotter.midpoints(bins)),
                Strip.of("paths", Column.of(bins.counts(draws)))),
            chart));
  }

  static Page paths(String name, Paths paths) {
    Chart.Fan fan = Chart.Fan.of(paths.name(), paths);
    List<Strip> strips =
        new ArrayList<>(List.of(Strip.of(paths.labels()), Strip.of("mean", fan.mean())));
    for (int k = 0; k < fan.quantiles().size(); k++) {
      double level = Chart.Fan.LEVELS.get(k);
      strips.add(
          Strip.of(level == 0.5 ? "median" : Numbers.percent(level), fan.quantiles().get(k)));
    }
    String what = Chart.axisTitle(paths.name());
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
            new Listing("", Listing.Style.ALIKE, List.copyOf(strips)),
            new Chart(List.of(fan), title, Chart.axisTitle(paths.labels().name()), what, false)));
  }
}
