package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.CellStyle;
import org.mortlang.internal.excel.write.ChartXml;
import org.mortlang.internal.excel.write.Look;
import org.mortlang.internal.excel.write.NewCell;
import org.mortlang.internal.excel.write.PageLayout;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ResolvedChart;
import org.mortlang.internal.statistics.Bins;

/** Reads a {@link SheetPatch} off a write that has been saved. */
record SheetPatchReader(OpenWorkbook book, SheetWrite write) {
  /** Keeps each step well below what Excel takes in one request. */
  private static final int LONGEST_RUN = 2_000;

  private static final int MOST_LABELS = 10;

  /**
   * The patch.
   *
   * @param name one that the script defined
   */
  SheetPatch patch(@Nullable String name) {
    PageLayout layout = write.content.layout();
    WriteRecord before = write.region.record();
    boolean own = write.region.number() == 0;
    Map<String, String> marks = book.namesOf(write.tab);
    Map<String, String> records = new TreeMap<>(marks);
    records.keySet().removeIf(each -> !OwnershipNames.isRecord(each));
    return new SheetPatch(
        write.tab.name(),
        write.vacated.areas(write.tab.name()),
        write.vacated.minus(write.editor.styles.kept).areas(write.tab.name()),
        new SheetPatch.OldCharts(
            write.region.chartName(""),
            before == null ? Integer.MAX_VALUE : before.charts(),
            write.region.isAsWideAs(write.content.areas())),
        cells(),
        places(marks, OwnershipNames::isOwn),
        records,
        places(book.names.in(DefinedNames.GLOBAL), each -> each.equalsIgnoreCase(name)),
        write.widths,
        own && layout != null && write.region.areas().isEmpty() ? Sheet.HEADING_ROW + 1 : 0,
        write.oldScales,
        write.content.scales(),
        layout == null
            ? List.of()
            : IntStream.range(0, layout.plots.size()).mapToObj(i -> figure(layout, i)).toList(),
        layout == null ? new Page("", "", List.of()) : layout.page);
  }

  /** The cells on this sheet that names stand for. */
  private Map<String, String> places(Map<String, String> names, Predicate<String> wanted) {
    Map<String, String> places = new TreeMap<>();
    names.forEach(
        (name, formula) -> {
          Area area = wanted.test(name) ? Area.parse(formula) : null;
          if (area != null && area.sheet().equalsIgnoreCase(write.tab.name())) {
            places.put(name, area.toString());
          }
        });
    return places;
  }

  private List<SheetPatch.CellPatch> cells() {
    List<SheetPatch.CellPatch> runs = new ArrayList<>();
    for (Area area : CellSet.of(write.content.areas()).within(write.vacated).areas("")) {
      for (int column = area.left(); column <= area.right(); column++) {
        for (int row = area.top(); row <= area.bottom(); ) {
          row += addRun(row, area.bottom(), column, runs);
        }
      }
    }
    return runs;
  }

  /** Adds the cells that look like the one at the top, and gives how many rows they take. */
  private int addRun(int top, int bottom, int column, List<SheetPatch.CellPatch> runs) {
    NewCell first = write.content.at(top, column);
    if (first == null) {
      return 1;
    }
    boolean formatted = write.editor.styles.formatted.contains(top, column);
    boolean kept = write.editor.styles.kept.contains(top, column);
    boolean formulas = !first.formula().isEmpty();
    List<Object> values = new ArrayList<>();
    for (int row = top; row <= bottom && values.size() < LONGEST_RUN; row++) {
      NewCell cell = write.content.at(row, column);
      if (cell == null
          || !cell.style().equals(first.style())
          || cell.formula().isEmpty() == formulas
          || (cell.value() instanceof Boolean) != (first.value() instanceof Boolean)
          || write.editor.styles.formatted.contains(row, column) != formatted
          || write.editor.styles.kept.contains(row, column) != kept) {
        break;
      }
      values.add(formulas ? cell.formula() : cell.value());
    }
    runs.add(
        new SheetPatch.CellPatch(
            column(column, top, values.size()),
            values,
            formulas,
            kept ? null : look(first.style()),
            kept && !formatted ? first.style().format() : null));
    return values.size();
  }

  private static SheetPatch.Appearance look(CellStyle style) {
    Look look = style.look();
    return new SheetPatch.Appearance(
        style.format(),
        look.font,
        look.size,
        look.bold,
        Integer.parseInt(look.colour, 16),
        look == Look.HEADING ? Integer.valueOf(Look.INK, 16) : null,
        style.right(),
        look.wraps());
  }

  private Area column(int column, int top, int height) {
    return new Area(write.tab.name(), top, column, top + Math.max(1, height) - 1, column);
  }

  private static int colour(ResolvedChart.Trace trace) {
    return switch (trace.kind()) {
      case BAND -> ResolvedChart.tint(trace.rgb(), 0.16 * trace.shade());
      case LIMIT -> ResolvedChart.tint(trace.rgb(), 0.4);
      default -> trace.rgb();
    };
  }

  private SheetPatch.ChartPatch figure(PageLayout layout, int index) {
    ResolvedChart plot = layout.plots.get(index);
    List<SheetPatch.Line> lines =
        ChartXml.backToFront(plot).stream()
            .map(
                trace ->
                    new SheetPatch.Line(
                        // An add-in shows the end of an interval as a paler point.
                        trace.kind() == ResolvedChart.Kind.LIMIT
                            ? ResolvedChart.Kind.POINTS
                            : trace.kind(),
                        trace.name(),
                        column(
                            layout.source(trace).x(),
                            layout.source(trace).headingRow() + 1,
                            trace.x().size()),
                        column(
                            layout.source(trace).y(),
                            layout.source(trace).headingRow() + 1,
                            trace.y().size()),
                        colour(trace),
                        trace.shade() == 0 ? 2 : 0.75,
                        trace.inLegend()))
            .toList();
    int categories = plot.traces().isEmpty() ? 0 : plot.traces().get(0).x().size();
    return new SheetPatch.ChartPatch(
        write.region.chartName(plot.title()),
        layout.chart(index),
        plot.title(),
        plot.xTitle(),
        plot.yTitle(),
        plot.xAxis(),
        plot.yAxis(),
        categories <= MOST_LABELS
            ? 1
            : (int) Math.ceil(Bins.roundStep((double) categories / MOST_LABELS)),
        lines);
  }
}
