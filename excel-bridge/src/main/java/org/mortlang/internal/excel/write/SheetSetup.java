package org.mortlang.internal.excel.write;

import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.excel.ooxml.Element;

/** The view and the paper with which a sheet starts. Afterwards they are its owner's to change. */
public final class SheetSetup {
  public static final String NAMESPACE =
      "http://schemas.openxmlformats.org/spreadsheetml/2006/main";

  private static final int A4 = 9;
  private static final int WIDEST_PORTRAIT = 300;

  private SheetSetup() {}

  /** An empty sheet for someone's cells. */
  public static String plain() {
    return worksheet("", "<sheetView workbookViewId='0'/>", "", "");
  }

  /** An empty sheet for Mort's own content. */
  public static String of(SheetContent content) {
    PageLayout layout = content.layout();
    return worksheet(
        "<sheetPr><pageSetUpPr fitToPage='1'/></sheetPr>",
        "<sheetView showGridLines='0' workbookViewId='0'>%s</sheetView>"
            .formatted(layout == null ? "" : frozenHeadings(layout)),
        "<row r='1' ht='26' customHeight='1'/><row r='3' ht='6' customHeight='1'/>",
        "<pageSetup paperSize='%s' fitToHeight='0' orientation='%s'/>"
            .formatted(A4, layout == null || isWide(content, layout) ? "landscape" : "portrait"));
  }

  private static String worksheet(String properties, String view, String rows, String paper) {
    return """
    <worksheet xmlns='%s' xmlns:r='%s'>%s<dimension ref='A1'/><sheetViews>%s</sheetViews>\
    <sheetFormatPr defaultRowHeight='15'/><sheetData>%s</sheetData>\
    <pageMargins left='0.7' right='0.7' top='0.75' bottom='0.75' header='0.3' footer='0.3'/>\
    %s</worksheet>\
    """
        .formatted(NAMESPACE, Element.LINKS, properties, view, rows, paper);
  }

  private static String frozenHeadings(PageLayout layout) {
    boolean labels =
        layout.listings.stream()
            .anyMatch(placed -> placed.area().left() == 0 && placed.listing().isHeat());
    return """
    <pane %s ySplit='%s' topLeftCell='%s%s' activePane='%s' state='frozen'/><selection pane='%<s'/>\
    """
        .formatted(
            labels ? "xSplit='1'" : "",
            Sheet.HEADING_ROW + 1,
            labels ? "B" : "A",
            Sheet.HEADING_ROW + 2,
            labels ? "bottomRight" : "bottomLeft");
  }

  /** A row is about as high as three characters are wide, and A4 two thirds as high as wide. */
  private static boolean isWide(SheetContent content, PageLayout layout) {
    int right = printArea(layout).map(Area::right).orElse(Area.COLUMNS);
    int width =
        content.widths().entrySet().stream()
            .filter(column -> column.getKey() <= right)
            .mapToInt(Map.Entry::getValue)
            .sum();
    return width > 3 * lastRow(layout) * 3 / 2 || width > WIDEST_PORTRAIT;
  }

  private static int lastRow(PageLayout layout) {
    return IntStream.concat(
            layout.listings.stream()
                .limit(layout.page.listings().size())
                .mapToInt(placed -> placed.area().bottom()),
            IntStream.range(0, layout.plots.size()).map(i -> layout.chart(i).bottom()))
        .max()
        .orElse(Sheet.HEADING_ROW + 1);
  }

  /** Paper gets what the page is about, and not the numbers that only feed its charts. */
  public static Optional<Area> printArea(PageLayout layout) {
    return layout.listings.stream()
        .skip(layout.page.listings().size())
        .findFirst()
        .map(PageLayout.Placed::area)
        .filter(data -> data.left() > 0)
        .map(data -> new Area(data.sheet(), 0, 0, lastRow(layout), data.left() - 1));
  }
}
