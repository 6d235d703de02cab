package org.mortlang.internal.excel;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.DateUtil;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.cells.WorkbookFormat;

/**
 * Yields the cells of a workbook. A formula gives its stored value, or is calculated if it has
 * none.
 */
public final class WorkbookReader implements WorkbookFormat {
  private static final Pattern LITERAL_TEXT = Pattern.compile("\"[^\"]*\"|\\\\.");

  @Override
  public List<Sheet> read(String file, byte[] content) {
    try (Workbook book = Workbooks.open(file, content)) {
      FormulaEvaluator formulas = book.getCreationHelper().createFormulaEvaluator();
      List<Sheet> sheets = new ArrayList<>();
      for (int index = 0; index < book.getNumberOfSheets(); index++) {
        List<@Nullable Object[]> rows = new ArrayList<>();
        for (Row row : book.getSheetAt(index)) {
          rows.addAll(Collections.nCopies(row.getRowNum() - rows.size(), new Object[0]));
          rows.add(cells(row, formulas));
        }
        sheets.add(new Sheet(book.getSheetName(index), rows, Marks.style(book, index), List.of()));
      }
      return sheets;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static @Nullable Object[] cells(Row row, FormulaEvaluator formulas) {
    List<@Nullable Object> cells = new ArrayList<>();
    for (Cell cell : row) {
      if (cell.getCellType() != CellType.BLANK) {
        cells.addAll(Collections.nCopies(cell.getColumnIndex() - cells.size(), null));
        cells.add(value(cell, formulas));
      }
    }
    return cells.toArray();
  }

  private static @Nullable Object value(Cell cell, FormulaEvaluator formulas) {
    try {
      CellType type = cell.getCellType();
      if (type == CellType.FORMULA) {
        type =
            lacksValue(cell)
                ? formulas.evaluateFormulaCell(cell)
                : cell.getCachedFormulaResultType();
      }
      return switch (type) {
        case NUMERIC -> number(cell);
        case STRING -> cell.getStringCellValue();
        case BOOLEAN -> cell.getBooleanCellValue();
        case ERROR -> new Sheet.Fault(FormulaError.forInt(cell.getErrorCellValue()).getString());
        default -> null;
      };
    } catch (RuntimeException e) {
      return new Sheet.Fault(
          cell.getCellType() == CellType.FORMULA
              ? "a formula that cannot be calculated"
              : "an unreadable cell");
    }
  }

  private static boolean lacksValue(Cell cell) {
    return cell instanceof XSSFCell stored
        && (stored.getRawValue() == null
            || (stored.getRawValue().isEmpty()
                && stored.getCachedFormulaResultType() != CellType.STRING));
  }

  private static Object number(Cell cell) {
    double number = cell.getNumericCellValue();
    if (!Double.isFinite(number)) {
      return new Sheet.Fault("#NUM!");
    }
    if (DateUtil.isCellDateFormatted(cell)) {
      LocalDateTime moment = cell.getLocalDateTimeCellValue();
      return (moment.toLocalTime().equals(LocalTime.MIDNIGHT) ? moment.toLocalDate() : moment)
          .toString();
    }
    String format = Objects.requireNonNullElse(cell.getCellStyle().getDataFormatString(), "");
    return format.contains("%") && LITERAL_TEXT.matcher(format).replaceAll("").contains("%")
        ? new Sheet.Percent(number)
        : (Object) number;
  }
}
