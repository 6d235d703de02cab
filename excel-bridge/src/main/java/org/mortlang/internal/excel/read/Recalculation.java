package org.mortlang.internal.excel.read;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.FormulaEvaluator;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Book;
import org.mortlang.internal.cells.PackedRows;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.excel.ooxml.Workbooks;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCell;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTCellFormula;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STCellFormulaType;

/** Fills in the formulas that have no stored value, as far as POI knows their functions. */
final class Recalculation {
  /** A formula that POI fails on, and so on all that depend on it. */
  private static final String UNKNOWN = "INFO(\"\")";

  /** With these, a spilled result may no longer have the size that is stored. */
  private static final Pattern RESIZES = Pattern.compile("\\b(OFFSET|INDIRECT|INDEX)\\(");

  private static final int LARGEST_BLOCK = 1_000_000;

  private Recalculation() {}

  static void fillIn(String file, byte[] content, Book read) throws IOException {
    try (Workbook book = Workbooks.open(file, content)) {
      for (int index = 0; index < book.getNumberOfSheets(); index++) {
        if (!(book.getSheetAt(index) instanceof XSSFSheet sheet) || !prepare(sheet)) {
          return;
        }
      }
      FormulaEvaluator formulas = book.getCreationHelper().createFormulaEvaluator();
      for (Sheet sheet : read.sheets()) {
        for (int row = 0; row < sheet.height(); row++) {
          @Nullable Object[] cells = sheet.rows().get(row);
          if (Arrays.asList(cells).contains(OoxmlReader.UNCALCULATED)) {
            for (int column = 0; column < cells.length; column++) {
              if (OoxmlReader.UNCALCULATED.equals(cells[column])) {
                cells[column] = calculated(book, sheet.name(), row, column, formulas);
              }
            }
            ((PackedRows) sheet.rows()).put(row, cells);
          }
        }
      }
    } catch (UserError unopened) {
      // The cells stay faults, which are reported if they are used.
    }
  }

  /** Makes POI use stored results where it would fail, and take no cell of a block as empty. */
  private static boolean prepare(XSSFSheet sheet) {
    List<CTCell> blocks = new ArrayList<>();
    for (Row row : sheet) {
      for (Cell cell : row) {
        CTCell stored = ((XSSFCell) cell).getCTCell();
        if (!stored.isSetF()) {
          continue;
        }
        if (isKind(stored, STCellFormulaType.ARRAY)
            || (isKind(stored, STCellFormulaType.DATA_TABLE) && !hasResult(stored))) {
          blocks.add(stored);
        } else if (isKind(stored, STCellFormulaType.DATA_TABLE) || isNewAndCalculated(stored)) {
          stored.unsetF();
        }
      }
    }
    return blocks.stream().allMatch(first -> hasResult(first) || prepare(sheet, first));
  }

  private static boolean isKind(CTCell cell, STCellFormulaType.Enum kind) {
    return kind.equals(cell.getF().getT());
  }

  /** Excel marks its newer functions so. Programs that cannot calculate store a 0. */
  private static boolean isNewAndCalculated(CTCell cell) {
    return cell.getF().getStringValue().contains("_xlfn.")
        && hasResult(cell)
        && !cell.getV().equals("0");
  }

  private static boolean hasResult(CTCell cell) {
    return cell.isSetV() && !cell.getV().isEmpty();
  }

  private static boolean prepare(XSSFSheet sheet, CTCell first) {
    CTCellFormula formula = first.getF();
    Area block = formula.isSetRef() ? Area.parse(formula.getRef()) : null;
    if (block == null
        || (block.bottom() - block.top() + 1L) * (block.right() - block.left() + 1)
            > LARGEST_BLOCK) {
      return false;
    }
    boolean table = isKind(first, STCellFormulaType.DATA_TABLE);
    if (first.isSetCm() && !block.isOneCell() && RESIZES.matcher(formula.getStringValue()).find()) {
      formula.setStringValue(UNKNOWN);
    }
    for (int row = block.top(); row <= block.bottom(); row++) {
      for (int column = block.left(); column <= block.right(); column++) {
        XSSFCell cell = (XSSFCell) CellUtil.getCell(CellUtil.getRow(row, sheet), column);
        if (table) {
          cell.getCTCell().setF(CTCellFormula.Factory.newInstance());
          cell.getCTCell().getF().setStringValue(UNKNOWN);
        }
      }
    }
    return true;
  }

  private static @Nullable Object calculated(
      Workbook book, String sheet, int row, int column, FormulaEvaluator formulas) {
    try {
      Cell cell = book.getSheet(sheet).getRow(row).getCell(column);
      return Objects.requireNonNull(PoiReader.value(cell, formulas.evaluateFormulaCell(cell)));
    } catch (RuntimeException | StackOverflowError e) {
      return OoxmlReader.UNCALCULATED;
    }
  }
}
