package org.mortlang.internal.excel.write;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold;
import org.apache.poi.ss.usermodel.ConditionalFormattingThreshold.RangeType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.PrintSetup;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFChart;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFColorScaleFormatting;
import org.apache.poi.xssf.usermodel.XSSFConditionalFormattingRule;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Items;
import org.mortlang.internal.excel.edit.OwnedRegion;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.Styles.Look;
import org.mortlang.internal.report.Listing;
import org.mortlang.internal.report.NumberStyle;
import org.mortlang.internal.report.Plot;

/** Writes a page to the cells that its layout gives it. */
public final class PageWriter {
  private static final int CHART_WIDTH = 84;
  private static final int GAP_WIDTH = 3;
  private static final int NARROWEST = 7;
  private static final int WIDEST = 70;

  private final OwnedRegion territory;
  private final XSSFSheet sheet;
  private final PageLayout layout;
  private final int firstRow;
  private final Styles styles;
  private final Monitor monitor;

  public PageWriter(OwnedRegion territory, PageLayout layout, Styles styles, Monitor monitor) {
    this.territory = territory;
    this.sheet = territory.sheet();
    this.layout = layout;
    this.firstRow = layout.headingRow + 1;
    this.styles = styles;
    this.monitor = monitor;
  }

  /** Gives a sheet the title, the mark and the paper that all of Mort's sheets have. */
  public static void begin(
      XSSFSheet sheet, Styles styles, String title, String subtitle, String mark) {
    OwnershipNames.put(sheet, mark);
    styles.text(sheet, 0, 0, title, Look.TITLE, HorizontalAlignment.LEFT);
    sheet.getRow(0).setHeightInPoints(26);
    if (!subtitle.isEmpty()) {
      styles.text(sheet, 1, 0, subtitle, Look.NOTE, HorizontalAlignment.LEFT);
    }
    CellUtil.getRow(2, sheet).setHeightInPoints(6);
    sheet.setDisplayGridlines(false);
    sheet.setFitToPage(true);
    sheet.getPrintSetup().setLandscape(true);
    sheet.getPrintSetup().setPaperSize(PrintSetup.A4_PAPERSIZE);
    sheet.getPrintSetup().setFitHeight((short) 0);
  }

  /** Writes the tables and charts, and gives the width that each column needs. */
  private int[] writeParts() {
    int[] widths = new int[layout.width()];
    layout.listings.forEach(placed -> listing(placed, widths));
    IntStream.range(0, layout.plots.size())
        .forEach(i -> chart(layout.plots.get(i), layout.chart(i)));
    return widths;
  }

  /** On someone's sheet, only columns that nobody has sized are widened. */
  public void writeCells() {
    int[] widths = writeParts();
    for (int column = 0; column < widths.length; column++) {
      var sized = sheet.getColumnHelper().getColumn(column, false);
      if ((sized == null || !sized.getCustomWidth())
          && 256 * widths[column] > sheet.getColumnWidth(column)) {
        sheet.setColumnWidth(column, 256 * widths[column]);
      }
    }
  }

  public void writeSheet() {
    begin(sheet, styles, layout.page.name(), layout.page.subtitle(), OwnershipNames.RESULT);
    int[] widths = writeParts();
    layout.chartColumns.forEach(column -> widths[column] = CHART_WIDTH);
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.max(GAP_WIDTH, widths[column]);
      sheet.setColumnWidth(column, 256 * widths[column]);
    }
    int lastRow =
        IntStream.concat(
                layout.page.listings().stream()
                    .mapToInt(listing -> layout.headingRow + listing.height()),
                IntStream.range(0, layout.plots.size()).map(i -> layout.chart(i).bottom()))
            .max()
            .orElse(firstRow);
    boolean heatFirst =
        !layout.listings.isEmpty()
            && layout.listings.get(0).column() == 0
            && layout.listings.get(0).listing().isHeat();
    sheet.createFreezePane(heatFirst ? 1 : 0, firstRow);
    setUpPrinting(widths, lastRow);
  }

  /** Paper gets what the page is about, and not the numbers that only feed its charts. */
  private void setUpPrinting(int[] widths, int lastRow) {
    int shown = layout.page.listings().size();
    int columns =
        shown < layout.listings.size() ? layout.listings.get(shown).column() : widths.length;
    XSSFWorkbook book = sheet.getWorkbook();
    book.removePrintArea(book.getSheetIndex(sheet));
    if (columns < widths.length) {
      book.setPrintArea(book.getSheetIndex(sheet), 0, columns - 1, 0, lastRow);
    }
    // A row is about as high as three characters are wide, and A4 about two thirds as high as wide.
    int width = Arrays.stream(widths, 0, columns).sum();
    sheet.getPrintSetup().setLandscape(width > 3 * lastRow * 3 / 2 || width > 300);
  }

  private void listing(PageLayout.Placed placed, int[] widths) {
    Listing listing = placed.listing();
    int left = placed.column();
    if (listing.strips().isEmpty()) {
      return;
    }
    if (!listing.caption().isEmpty()) {
      styles.text(
          sheet,
          layout.headingRow - 1,
          left,
          listing.caption(),
          Look.CAPTION,
          HorizontalAlignment.LEFT);
    }
    List<DoubleFunction<NumberStyle>> formats = NumberStyle.forCells(listing);
    for (int i = 0; i < listing.strips().size(); i++) {
      widths[left + i] = strip(placed, listing.strips().get(i), left + i, formats.get(i));
    }
    int right = left + listing.strips().size();
    widths[left] +=
        Math.max(
            0,
            Math.min(WIDEST, listing.caption().length())
                - Arrays.stream(widths, left, right).sum());
    if (listing.isHeat() && listing.height() > 0 && listing.strips().size() > 1) {
      colourScale(
          listing,
          new CellRangeAddress(
              firstRow, layout.headingRow + listing.height(), left + 1, right - 1));
    }
  }

  /** Writes one column, and gives the width that it needs. */
  private int strip(
      PageLayout.Placed placed,
      Listing.Strip strip,
      int column,
      DoubleFunction<NumberStyle> format) {
    Items items = strip.items();
    HorizontalAlignment alignment =
        items.stream().anyMatch(Double.class::isInstance)
            ? HorizontalAlignment.RIGHT
            : HorizontalAlignment.LEFT;
    if (!strip.heading().isEmpty()) {
      styles.text(sheet, layout.headingRow, column, strip.heading(), Look.HEADING, alignment);
    }
    int width = strip.heading().length();
    for (int i = 0; i < items.size(); i++) {
      monitor.checkCancelled();
      Object item = items.item(i);
      if (item instanceof Double number) {
        NumberStyle style = format.apply(number);
        if (strip.formula(i).isEmpty()) {
          styles.number(sheet, firstRow + i, column, number, style);
        } else {
          styles.formula(
              sheet, firstRow + i, column, layout.resolve(strip.formula(i), placed), number, style);
        }
        width = Math.max(width, style.format(number).length());
      } else if (item instanceof Boolean truth) {
        styles.truth(sheet, firstRow + i, column, truth, alignment);
      } else if (item instanceof String text) {
        styles.text(sheet, firstRow + i, column, text, Look.BODY, alignment);
        width = Math.max(width, text.length());
      }
    }
    return Math.max(NARROWEST, Math.min(WIDEST, width + 2));
  }

  /** From blue through white at zero to red if there are both signs, and otherwise pale to dark. */
  private void colourScale(Listing listing, CellRangeAddress cells) {
    boolean log = listing.style() == Listing.Style.LOG_HEAT;
    DoubleSummaryStatistics seen =
        listing.strips().stream()
            .skip(1)
            .flatMapToDouble(strip -> ((Column) strip.items()).present())
            .filter(value -> !log || value > 0)
            .summaryStatistics();
    if (seen.getCount() == 0) {
      return;
    }
    boolean signed = seen.getMin() < 0 && seen.getMax() > 0;
    XSSFConditionalFormattingRule rule =
        sheet.getSheetConditionalFormatting().createConditionalFormattingColorScaleRule();
    XSSFColorScaleFormatting scale = rule.getColorScaleFormatting();
    scale.setColors(
        (signed ? Stream.of("5B8DC8", "FFFFFF", "E0704F") : Stream.of("FFFFFF", "FBDC8E", "E0704F"))
            .map(Styles::colour)
            .toArray(XSSFColor[]::new));
    ConditionalFormattingThreshold[] stops = scale.getThresholds();
    stops[0].setRangeType(RangeType.MIN);
    stops[1].setRangeType(RangeType.NUMBER);
    stops[1].setValue(
        signed
            ? 0
            : log
                ? Math.sqrt(seen.getMin()) * Math.sqrt(seen.getMax())
                : seen.getMin() / 2 + seen.getMax() / 2);
    stops[2].setRangeType(RangeType.MAX);
    sheet
        .getSheetConditionalFormatting()
        .addConditionalFormatting(new CellRangeAddress[] {cells}, rule);
  }

  private void chart(Plot plot, Area place) {
    XSSFDrawing drawing = sheet.createDrawingPatriarch();
    XSSFChart chart =
        drawing.createChart(
            drawing.createAnchor(
                0, 0, 0, 0, place.left(), place.top(), place.right(), place.bottom()));
    chart.getGraphicFrame().setName(territory.chartName(plot.title()));
    new ChartXml(plot, sheet.getSheetName(), layout.headingRow, layout::source).fill(chart);
    if (!plot.note().isEmpty()) {
      styles.text(
          sheet, place.bottom(), place.left(), plot.note(), Look.NOTE, HorizontalAlignment.LEFT);
    }
  }
}
