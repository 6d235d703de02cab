package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.xml.namespace.QName;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFDrawing;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFSheetConditionalFormatting;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.apache.xmlbeans.XmlCursor;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.write.Styles;
import org.openxmlformats.schemas.drawingml.x2006.spreadsheetDrawing.CTTwoCellAnchor;

/**
 * The cells and charts of one thing that Mort wrote. Names of the sheet hold the cells, so they
 * follow when rows are inserted, and the charts carry the number in their names.
 *
 * @param number 0 for the content of one of Mort's own sheets, and higher for what `at` placed
 */
public record OwnedRegion(XSSFSheet sheet, int number) {
  private static final Pattern NAME = Pattern.compile("Mort_cells_(\\d{1,6})_\\d+");
  private static final QName RELATIONSHIP =
      new QName("http://schemas.openxmlformats.org/officeDocument/2006/relationships", "id");

  private static Stream<XSSFName> names(XSSFSheet sheet) {
    int index = sheet.getWorkbook().getSheetIndex(sheet);
    return sheet.getWorkbook().getAllNames().stream()
        .filter(
            name -> name.getSheetIndex() == index && NAME.matcher(name.getNameName()).matches());
  }

  private static int numberOf(XSSFName name) {
    return Integer.parseInt(NAME.matcher(name.getNameName()).replaceFirst("$1"));
  }

  /** What was placed at this cell before, or else a new territory. */
  public static OwnedRegion at(XSSFSheet sheet, int row, int column) {
    int[] numbers =
        names(sheet)
            .mapToInt(OwnedRegion::numberOf)
            .filter(number -> number > 0)
            .distinct()
            .toArray();
    return Arrays.stream(numbers)
        .mapToObj(number -> new OwnedRegion(sheet, number))
        .filter(
            earlier ->
                earlier.areas().stream()
                    .limit(1)
                    .anyMatch(area -> area.top() == row && area.left() == column))
        .findFirst()
        .orElse(new OwnedRegion(sheet, Arrays.stream(numbers).max().orElse(0) + 1));
  }

  private List<XSSFName> ownNames() {
    return names(sheet)
        .filter(name -> numberOf(name) == number)
        .sorted(
            Comparator.comparing((XSSFName name) -> name.getNameName().length())
                .thenComparing(XSSFName::getNameName))
        .toList();
  }

  public List<Area> areas() {
    return ownNames().stream()
        .map(name -> Area.parse(name.getRefersToFormula()))
        .filter(Objects::nonNull)
        .toList();
  }

  public String chartName(String title) {
    return "Mort " + number + ": " + title;
  }

  public void claim(List<Area> areas) {
    XSSFWorkbook book = sheet.getWorkbook();
    for (int i = 0; i < areas.size(); i++) {
      XSSFName name = book.createName();
      name.setSheetIndex(book.getSheetIndex(sheet));
      name.setNameName("Mort_cells_" + number + "_" + (i + 1));
      name.setRefersToFormula(areas.get(i).absolute());
    }
  }

  /** The cells in some areas that hold anything. */
  public static List<XSSFCell> filled(XSSFSheet sheet, List<Area> areas) {
    return existing(sheet, areas).stream()
        .filter(cell -> cell.getCellType() != CellType.BLANK)
        .toList();
  }

  public static List<XSSFCell> existing(XSSFSheet sheet, List<Area> areas) {
    List<XSSFCell> cells = new ArrayList<>();
    for (Row row : sheet) {
      for (Cell cell : row) {
        if (areas.stream()
            .anyMatch(area -> area.contains(cell.getRowIndex(), cell.getColumnIndex()))) {
          cells.add((XSSFCell) cell);
        }
      }
    }
    return cells;
  }

  /** Takes it all away. A cell that someone has formatted keeps its format. */
  public void clear(Styles styles) {
    List<Area> areas = areas();
    List<XSSFCell> cells = existing(sheet, areas);
    Collections.reverse(cells);
    for (XSSFCell cell : cells) {
      if (number == 0 || styles.isOwn(cell.getCellStyle())) {
        cell.getRow().removeCell(cell);
      } else {
        cell.setBlank();
      }
    }
    // POI would take a row's comments away with it.
    Set<Integer> commented =
        sheet.getCellComments().keySet().stream()
            .map(address -> address.getRow())
            .collect(Collectors.toSet());
    cells.stream()
        .map(XSSFCell::getRow)
        .distinct()
        .filter(
            row ->
                !commented.contains(row.getRowNum())
                    && row.getPhysicalNumberOfCells() == 0
                    && !row.getCTRow().getCustomHeight()
                    && !row.isFormatted()
                    && !row.getZeroHeight())
        .forEach(sheet::removeRow);
    XSSFSheetConditionalFormatting formats = sheet.getSheetConditionalFormatting();
    for (int i = formats.getNumConditionalFormattings() - 1; i >= 0; i--) {
      CellRangeAddress range = formats.getConditionalFormattingAt(i).getFormattingRanges()[0];
      if (formats.getConditionalFormattingAt(i).getRule(0).getColorScaleFormatting() != null
          && isHeat(areas, range)) {
        formats.removeConditionalFormatting(i);
      }
    }
    removeCharts();
    ownNames().forEach(sheet.getWorkbook()::removeName);
  }

  /** Whether a range is that of the numbers of one of these tables, beside its labels. */
  public static boolean isHeat(List<Area> areas, CellRangeAddress range) {
    return areas.stream()
        .anyMatch(
            area ->
                area.contains(range.getFirstRow(), range.getFirstColumn())
                    && area.left() + 1 == range.getFirstColumn()
                    && area.bottom() == range.getLastRow());
  }

  private void removeCharts() {
    XSSFDrawing drawing = sheet.getDrawingPatriarch();
    for (int i = drawing == null ? 0 : drawing.getCTDrawing().sizeOfTwoCellAnchorArray();
        drawing != null && i-- > 0; ) {
      CTTwoCellAnchor anchor = drawing.getCTDrawing().getTwoCellAnchorArray(i);
      if (anchor.isSetGraphicFrame()
          && anchor
              .getGraphicFrame()
              .getNvGraphicFramePr()
              .getCNvPr()
              .getName()
              .startsWith(chartName(""))) {
        try (XmlCursor chart = anchor.getGraphicFrame().getGraphic().getGraphicData().newCursor()) {
          chart.toFirstChild();
          drawing.getPackagePart().removeRelationship(chart.getAttributeText(RELATIONSHIP));
        }
        drawing.getCTDrawing().removeTwoCellAnchor(i);
      }
    }
  }
}
