package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.function.Function;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Basis;
import org.mortlang.internal.basis.Experience;
import org.mortlang.internal.basis.GroupedBasis;
import org.mortlang.internal.basis.RateKind;
import org.mortlang.internal.basis.RateTable;
import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.basis.TabulatedBasis;
import org.mortlang.internal.basis.YearCoverage;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Grid;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Numeric;
import org.mortlang.internal.data.Paths;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.report.ReportTable.ReportColumn;

/** The tables and charts of bases. */
public final class BasisReports {
  private static final int SHOWN_AGE = 65;
  private static final int SHOWN_YEARS = 50;

  private BasisReports() {}

  /** The rates of any basis at each age and year. */
  public static Page rates(String name, Basis basis) {
    TabulatedBasis data = basis instanceof TabulatedBasis own ? own : RateTable.sample(basis);
    AgeYearDomain frame = data.frame();
    List<PageElement> parts = new ArrayList<>(List.of(rows(frame, columns(data))));
    if (data instanceof RateTable table) {
      parts.add(chart(frame, "qx", table.probabilities(), "Chance of dying within the year"));
    } else if (((Experience) data).hasExposure()) {
      parts.add(chart(frame, "mx", data.centralRates(), "Observed death rates"));
    }
    YearCoverage years = basis.years();
    String beyond =
        (years != null && years.endless() ? " It has rates for later years too." : "")
            + (basis.isSelect() ? " These are the rates in the year of selection." : "");
    return new Page(
        name,
        Words.capitalised(basis.description()) + ": " + frame + "." + beyond + from(data.origin()),
        List.copyOf(parts));
  }

  private static Map<String, double[]> columns(TabulatedBasis data) {
    Map<String, double[]> columns = new LinkedHashMap<>();
    if (data instanceof RateTable table) {
      table.columns().forEach(column -> columns.put(column.symbol(), table.column(column)));
    } else if (data instanceof Experience experience) {
      columns.put("deaths", experience.deaths());
      if (experience.hasExposure()) {
        columns.put("exposure", experience.exposure());
      }
    }
    return columns;
  }

  public static Page select(String name, SelectTable table) {
    NavigableMap<Integer, Double> ultimate = table.ultimateRates();
    int first = table.selections().first();
    int firstAttained =
        ultimate.isEmpty()
            ? first + table.period()
            : Math.min(ultimate.firstKey(), first + table.period());
    int rows =
        Math.max(
            table.selections().size(),
            ultimate.isEmpty() ? 0 : ultimate.lastKey() - firstAttained + 1);
    Function<IntToDoubleFunction, Column> column =
        cell -> Column.of(Column.Kind.NUMBERS, rows, cell);
    List<ReportColumn> strips =
        new ArrayList<>(List.of(ReportColumn.of(Labels.AGE, column.apply(row -> first + row))));
    IntStream.range(0, table.period())
        .forEach(
            year ->
                strips.add(
                    ReportColumn.of(
                        "duration " + (year + 1),
                        column.apply(row -> table.select(first + row, year)))));
    Column attained = column.apply(row -> firstAttained + row);
    Column later = column.apply(row -> ultimate.getOrDefault(firstAttained + row, Double.NaN));
    strips.addAll(
        List.of(ReportColumn.of("attained age", attained), ReportColumn.of("ultimate", later)));
    return new Page(
        name,
        "A select table: selection at ages %s, with an effect for %s.%s"
            .formatted(
                table.selections(), Words.count(table.period(), "year"), from(table.origin())),
        List.of(
            new ReportTable("", ReportTable.Style.TABLE, List.copyOf(strips)),
            new ChartSpec(
                List.of(
                    new ChartSpec.Curve(
                        ChartSpec.Mark.LINE,
                        "duration 1",
                        strips.get(0).items(),
                        (Column) strips.get(1).items()),
                    new ChartSpec.Curve(ChartSpec.Mark.LINE, "ultimate", attained, later)),
                "Chance of dying within the year",
                Labels.AGE,
                "qx",
                true)));
  }

  public static Page grouped(String name, GroupedBasis grouped) {
    AgeYearDomain frame = grouped.data().frame();
    int[] cells =
        IntStream.range(0, frame.width())
            .flatMap(year -> Arrays.stream(grouped.cells(year)))
            .toArray();
    List<ReportColumn> strips = new ArrayList<>();
    if (frame.hasYears()) {
      strips.add(
          ReportColumn.of(
              frame.yearLabels(), Arrays.stream(cells).map(cell -> cell % frame.width())));
    }
    strips.add(
        new ReportColumn(
            Labels.AGE,
            ListValue.of(Arrays.stream(cells).mapToObj(grouped::label).toList()),
            ReportTable.NumberFormat.LABEL));
    columns(grouped.data())
        .forEach(
            (heading, values) ->
                strips.add(ReportColumn.of(heading, Column.of(values).select(cells))));
    return new Page(
        name,
        Words.capitalised(grouped.description())
            + ": "
            + frame
            + "."
            + from(grouped.data().origin()),
        List.of(new ReportTable("", ReportTable.Style.TABLE, List.copyOf(strips))));
  }

  static String from(String origin) {
    return origin.isEmpty() ? "" : " From " + origin + ".";
  }

  /** One row for each age and year, as `load` reads them back. */
  private static ReportTable rows(AgeYearDomain frame, Map<String, double[]> columns) {
    int ages = frame.ages().size();
    int[] cells =
        IntStream.range(0, frame.size())
            .map(row -> frame.cell(frame.ages().first() + row % ages, row / ages))
            .toArray();
    List<ReportColumn> strips = new ArrayList<>();
    if (frame.hasYears()) {
      strips.add(
          ReportColumn.of(
              frame.yearLabels(), IntStream.range(0, cells.length).map(row -> row / ages)));
    }
    strips.add(
        ReportColumn.of(
            frame.ageLabels(), IntStream.range(0, cells.length).map(row -> row % ages)));
    columns.forEach(
        (heading, values) -> strips.add(ReportColumn.of(heading, Column.of(values).select(cells))));
    return new ReportTable("", ReportTable.Style.TABLE, List.copyOf(strips));
  }

  /** The rates by age on a log axis, in the first and the last year if there are years. */
  private static ChartSpec chart(AgeYearDomain frame, String symbol, double[] cells, String title) {
    Numeric rates = frame.shape(symbol, cells);
    if (rates instanceof Series series) {
      return ChartSpec.line(series, title, true);
    }
    Grid grid = (Grid) rates;
    List<ChartSpec.Layer> layers =
        IntStream.of(0, grid.years().size() - 1)
            .distinct()
            .<ChartSpec.Layer>mapToObj(
                year ->
                    new ChartSpec.Curve(
                        ChartSpec.Mark.LINE,
                        grid.years().text(year),
                        grid.ages().values(),
                        grid.inYear(year).cells()))
            .toList();
    return new ChartSpec(layers, title, Labels.AGE, symbol, true);
  }

  /** A sample of the scenarios: q at one age for 50 years, or q by age if they have no years. */
  public static Page scenarios(String name, Basis basis, Monitor monitor) {
    YearCoverage years = basis.years();
    Range ages = basis.ages();
    int age = ages.contains(SHOWN_AGE) ? SHOWN_AGE : (ages.first() + ages.last()) / 2;
    Range along =
        years == null ? ages : new Range(years.known().last(), years.known().last() + SHOWN_YEARS);
    Paths paths =
        new Paths(
            years == null ? "qx" : "qx at age " + age,
            Labels.of(years == null ? Labels.AGE : Labels.YEAR, Column.range(along)),
            basis.paths(),
            positions -> {
              double[] labels =
                  Arrays.stream(positions).mapToDouble(i -> along.first() + i).toArray();
              double[] fixed = Arrays.stream(positions).mapToDouble(i -> age).toArray();
              return Arrays.stream(
                      RateKind.Q.read(basis, years == null ? labels : fixed, labels, monitor))
                  .map(row -> Column.of(Column.Kind.DRAWS, row))
                  .toList();
            });
    Page page = DrawReports.paths(name, paths);
    return new Page(
        name, Words.capitalised(basis.description()) + ". " + page.subtitle(), page.parts());
  }
}
