package org.mortlang.internal.excel.edit;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFColorScaleFormatting;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFSheetConditionalFormatting;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.write.ChartXml;
import org.mortlang.internal.excel.write.PageLayout;
import org.mortlang.internal.excel.write.Styles;
import org.mortlang.internal.report.Page;
import org.mortlang.internal.report.Plot;
import org.mortlang.internal.statistics.Bins;

/** Reads a {@link SheetPatch} off a sheet that has just been written. */
record SheetPatchReader(XSSFSheet sheet, Styles styles) {
  /** Keeps each step well below what Excel takes in one request. */
  private static final int LONGEST_RUN = 2_000;

  private static final int MOST_LABELS = 10;

  SheetPatch ofAbout() {
    List<Area> all = List.of(new Area(sheet.getSheetName(), 0, 0, Area.ROWS - 1, 1));
    return new SheetPatch(
        sheet.getSheetName(),
        true,
        all,
        "Mort 0: ",
        cells(all),
        marks(),
        Map.of(),
        widths(2),
        0,
        List.of(),
        List.of(),
        new Page("", "", List.of()));
  }

  /**
   * The update of a territory.
   *
   * @param before its cells until now
   * @param name one that the script defined for it
   */
  SheetPatch of(
      OwnedRegion territory,
      PageLayout layout,
      List<Area> before,
      Map<Integer, Double> oldWidths,
      @Nullable String name) {
    Map<Integer, Double> widths = widths(layout.width());
    widths.entrySet().removeAll(oldWidths.entrySet());
    boolean own = territory.number() == 0;
    List<Area> areas = layout.areas();
    return new SheetPatch(
        sheet.getSheetName(),
        own,
        Stream.concat(before.stream(), areas.stream()).distinct().toList(),
        territory.chartName(""),
        cells(areas),
        marks(),
        names(-1, each -> each.equalsIgnoreCase(name)),
        widths,
        own ? layout.headingRow + 1 : 0,
        scales(areas),
        IntStream.range(0, layout.plots.size())
            .mapToObj(i -> figure(territory, layout, i))
            .toList(),
        layout.page);
  }

  private Map<String, String> marks() {
    return names(sheet.getWorkbook().getSheetIndex(sheet), name -> name.startsWith("Mort_"));
  }

  private Map<String, String> names(int scope, Predicate<String> wanted) {
    return sheet.getWorkbook().getAllNames().stream()
        .filter(name -> name.getSheetIndex() == scope && wanted.test(name.getNameName()))
        .filter(name -> Area.parse(name.getRefersToFormula()) != null)
        .collect(
            Collectors.toMap(
                XSSFName::getNameName,
                name -> requireNonNull(Area.parse(name.getRefersToFormula())).toString(),
                (a, b) -> b,
                TreeMap::new));
  }

  Map<Integer, Double> widths(int columns) {
    return IntStream.range(0, columns)
        .boxed()
        .collect(
            Collectors.toMap(
                column -> column,
                column -> sheet.getColumnWidth(column) / 256.0,
                (a, b) -> b,
                TreeMap::new));
  }

  private List<SheetPatch.Cells> cells(List<Area> areas) {
    List<XSSFCell> cells = new ArrayList<>(OwnedRegion.filled(sheet, areas));
    cells.sort(Comparator.comparingInt(XSSFCell::getColumnIndex));
    List<SheetPatch.Cells> runs = new ArrayList<>();
    for (int from = 0, to = 1; from < cells.size(); to++) {
      if (to == cells.size()
          || to - from == LONGEST_RUN
          || !follows(cells.get(to - 1), cells.get(to))) {
        XSSFCell first = cells.get(from);
        runs.add(
            new SheetPatch.Cells(
                column(first.getColumnIndex(), first.getRowIndex(), to - from),
                cells.subList(from, to).stream().map(SheetPatchReader::content).toList(),
                first.getCellType() == CellType.FORMULA,
                styles.isOwn(first.getCellStyle()) ? look(first.getCellStyle()) : null));
        from = to;
      }
    }
    return runs;
  }

  private static boolean follows(XSSFCell above, XSSFCell cell) {
    return cell.getColumnIndex() == above.getColumnIndex()
        && cell.getRowIndex() == above.getRowIndex() + 1
        && cell.getCellType() == above.getCellType()
        && cell.getCTCell().getS() == above.getCTCell().getS();
  }

  private static Object content(XSSFCell cell) {
    return switch (cell.getCellType()) {
      case NUMERIC -> cell.getNumericCellValue();
      case BOOLEAN -> cell.getBooleanCellValue();
      case FORMULA -> cell.getCellFormula();
      default -> cell.getStringCellValue();
    };
  }

  private static SheetPatch.Look look(XSSFCellStyle style) {
    XSSFFont font = style.getFont();
    return new SheetPatch.Look(
        style.getDataFormatString(),
        font.getFontName(),
        font.getFontHeightInPoints(),
        font.getBold(),
        rgb(font.getXSSFColor()),
        style.getFillPattern() == FillPatternType.NO_FILL
            ? null
            : rgb(style.getFillForegroundXSSFColor()),
        style.getAlignment() == HorizontalAlignment.RIGHT,
        style.getWrapText());
  }

  private static int rgb(@Nullable XSSFColor colour) {
    return colour == null || colour.getARGBHex() == null
        ? 0
        : Integer.parseInt(colour.getARGBHex().substring(2), 16);
  }

  private Area column(int column, int top, int height) {
    return new Area(sheet.getSheetName(), top, column, top + Math.max(1, height) - 1, column);
  }

  private List<SheetPatch.Scale> scales(List<Area> areas) {
    XSSFSheetConditionalFormatting formats = sheet.getSheetConditionalFormatting();
    List<SheetPatch.Scale> scales = new ArrayList<>();
    for (int i = 0; i < formats.getNumConditionalFormattings(); i++) {
      CellRangeAddress cells = formats.getConditionalFormattingAt(i).getFormattingRanges()[0];
      XSSFColorScaleFormatting scale =
          formats.getConditionalFormattingAt(i).getRule(0).getColorScaleFormatting();
      if (scale != null && OwnedRegion.isHeat(areas, cells)) {
        scales.add(
            new SheetPatch.Scale(
                new Area(
                    sheet.getSheetName(),
                    cells.getFirstRow(),
                    cells.getFirstColumn(),
                    cells.getLastRow(),
                    cells.getLastColumn()),
                Stream.of(scale.getColors()).map(SheetPatchReader::rgb).toList(),
                scale.getThresholds()[1].getValue()));
      }
    }
    return scales;
  }

  private SheetPatch.Figure figure(OwnedRegion territory, PageLayout layout, int index) {
    Plot plot = layout.plots.get(index);
    List<SheetPatch.Line> lines =
        ChartXml.backToFront(plot).stream()
            .map(
                trace ->
                    new SheetPatch.Line(
                        trace.kind(),
                        trace.name(),
                        column(layout.source(trace).x(), layout.headingRow + 1, trace.x().size()),
                        column(layout.source(trace).y(), layout.headingRow + 1, trace.y().size()),
                        trace.kind() == Plot.Kind.BAND
                            ? Plot.tint(trace.rgb(), 0.16 * trace.shade())
                            : trace.rgb(),
                        trace.shade() == 0 ? 2 : 0.75,
                        trace.inLegend()))
            .toList();
    int categories = plot.traces().isEmpty() ? 0 : plot.traces().get(0).x().size();
    return new SheetPatch.Figure(
        territory.chartName(plot.title()),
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
