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
 * @param cleared the cells whose content goes
 * @param unformatted those of them whose format goes too, since it is not the owner's
 * @param marks Mort's own names on the sheet that stand for cells
 * @param records the other such names, with their formulas
 * @param names of the workbook, to be defined or moved
 * @param frozenRows more than 0 only for a new sheet of results
 * @param oldScales where Mort's colour scales go away
 * @param widths of the columns that change, in characters
 */
public record SheetPatch(
    String sheet,
    List<Area> cleared,
    List<Area> unformatted,
    OldCharts oldCharts,
    List<CellPatch> cells,
    Map<String, String> marks,
    Map<String, String> records,
    Map<String, String> names,
    Map<Integer, Double> widths,
    int frozenRows,
    List<Area> oldScales,
    List<ColourScale> scales,
    List<ChartPatch> figures,
    Page page) {
  /** This patch in place of an earlier one of the same cells, which is never applied. */
  public SheetPatch insteadOf(SheetPatch earlier) {
    Map<Integer, Double> allWidths = new TreeMap<>(earlier.widths);
    allWidths.putAll(widths);
    return new SheetPatch(
        sheet,
        both(earlier.cleared, cleared),
        both(earlier.unformatted, unformatted),
        earlier.oldCharts,
        cells,
        marks,
        records,
        names,
        allWidths,
        frozenRows,
        earlier.oldScales,
        scales,
        figures,
        page);
  }

  private static List<Area> both(List<Area> first, List<Area> second) {
    return Stream.concat(first.stream(), second.stream()).distinct().toList();
  }

  /**
   * The charts that it replaces.
   *
   * @param prefix how their names begin
   * @param count of those so named, the first so many; later ones are the owner's copies
   * @param keepPlaces whether as many new ones stay where the owner may have put these
   */
  public record OldCharts(String prefix, int count, boolean keepPlaces) {}

  /**
   * Cells under one another that look the same.
   *
   * @param values numbers, texts and truth values, or all formulas without their "="
   * @param look null to leave the cells' format as it is
   * @param dateFormat for dates, where the owner's format stays but would not show them as such
   */
  public record CellPatch(
      Area area,
      List<Object> values,
      boolean formulas,
      @Nullable Appearance look,
      @Nullable String dateFormat) {}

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
