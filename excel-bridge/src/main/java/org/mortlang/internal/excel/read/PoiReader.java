package org.mortlang.internal.excel.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.Date1904Support;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.excel.ooxml.CellFormat;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.ooxml.Workbooks;

/** Reads the old xls format, which takes POI's whole model of a workbook. */
final class PoiReader {
  private PoiReader() {}

  static Book read(String file, byte[] content) throws IOException {
    try (Workbook book = Workbooks.open(file, content)) {
      Map<String, String> names = new HashMap<>();
      book.getAllNames().stream()
          .filter(
              name ->
                  !name.isFunctionName() && !name.isDeleted() && name.getRefersToFormula() != null)
          .forEach(
              name ->
                  names.put(
                      ((name.getSheetIndex() < 0
                                  ? ""
                                  : book.getSheetName(name.getSheetIndex()) + "!")
                              + name.getNameName())
                          .toLowerCase(Locale.ROOT),
                      name.getRefersToFormula()));
      SheetCollector rows = new SheetCollector(file);
      List<Sheet> sheets = new ArrayList<>();
      for (int index = 0; index < book.getNumberOfSheets(); index++) {
        for (Row row : book.getSheetAt(index)) {
          for (Cell cell : row) {
            Object value =
                value(
                    cell,
                    cell.getCellType() == CellType.FORMULA
                        ? cell.getCachedFormulaResultType()
                        : cell.getCellType());
            if (value != null) {
              rows.put(cell.getColumnIndex(), value);
            }
          }
          rows.endRow(row.getRowNum(), 1);
        }
        sheets.add(
            new Sheet(
                book.getSheetName(index),
                rows.endSheet(),
                OwnershipNames.style(names, book.getSheetName(index)),
                List.of()));
      }
      return new Book(sheets, names, false);
    }
  }

  static @Nullable Object value(Cell cell, CellType type) {
    Workbook book = cell.getSheet().getWorkbook();
    return switch (type) {
      case NUMERIC ->
          CellFormat.of(
                  cell.getCellStyle().getDataFormat(), cell.getCellStyle().getDataFormatString())
              .cell(
                  cell.getNumericCellValue(),
                  book instanceof HSSFWorkbook old
                      ? old.getInternalWorkbook().isUsing1904DateWindowing()
                      : ((Date1904Support) book).isDate1904());
      case STRING -> cell.getStringCellValue();
      case BOOLEAN -> cell.getBooleanCellValue();
      case ERROR -> new Sheet.Fault(FormulaError.forInt(cell.getErrorCellValue()).getString());
      default -> null;
    };
  }
}
