package org.mortlang.internal.excel.edit;

import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.write.ColourScale;
import org.mortlang.internal.report.Axis;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.ResolvedChart;

/**
 * What one `write` did to one sheet, as steps that a spreadsheet program can repeat in their order.
 * Colours are 0xRRGGBB.
 *
 * @param own whether the sheet is Mort's, so that formats go with the cleared cells
 * @param chartPrefix how the names of the charts that it replaces begin
 * @param marks the sheet's names that begin with "Mort_" and stand for cells
 * @param records the other such names, with their formulas
 * @param names of the workbook, to be defined or moved
 * @param widths of the columns that change, in characters
 */
public record SheetPatch(
    String sheet,
    boolean own,
    List<Area> cleared,
    String chartPrefix,
    List<CellPatch> cells,
    Map<String, String> marks,
    Map<String, String> records,
    Map<String, String> names,
    Map<Integer, Double> widths,
    int frozenRows,
    List<ColourScale> scales,
    List<ChartPatch> figures,
    Page page) {
  /** This patch in place of an earlier one of the same cells, which is never applied. */
  public SheetPatch insteadOf(SheetPatch earlier) {
    Map<Integer, Double> allWidths = new TreeMap<>(earlier.widths);
    allWidths.putAll(widths);
    List<Area> all = Stream.concat(earlier.cleared.stream(), cleared.stream()).distinct().toList();
    return new SheetPatch(
        sheet,
        own,
        all,
        chartPrefix,
        cells,
        marks,
        records,
        names,
        allWidths,
        frozenRows,
        scales,
        figures,
        page);
  }

  /**
   * Cells under one another that look the same.
   *
   * @param values numbers, texts and truth values, or all formulas without their "="
   * @param look null to leave the cells' format as it is
   */
  public record CellPatch(
      Area area, List<Object> values, boolean formulas, @Nullable Appearance look) {}

  /** A cell's format. */
  public record Appearance(
      String format,
      String font,
      int size,
      boolean bold,
      int colour,
      @Nullable Integer fill,
      boolean right,
      boolean wraps) {}

  /**
   * A chart.
   *
   * @param xAxis null for categories
   * @param labelStep every how many categories a label stands
   * @param lines from back to front
   */
  public record ChartPatch(
      String name,
      Area place,
      String title,
      String xTitle,
      String yTitle,
      @Nullable Axis xAxis,
      Axis yAxis,
      int labelStep,
      List<Line> lines) {}

  /** One series of a chart; a band's colour is mixed with white already. */
  public record Line(
      ResolvedChart.Kind kind,
      String name,
      Area x,
      Area y,
      int colour,
      double weight,
      boolean inLegend) {}
}
