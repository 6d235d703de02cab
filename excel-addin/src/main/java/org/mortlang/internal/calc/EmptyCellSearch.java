package org.mortlang.internal.calc;

import com.sun.star.container.XNameAccess;
import com.sun.star.sheet.CellFlags;
import com.sun.star.sheet.XCellRangeAddressable;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XCellRangeReferrer;
import com.sun.star.sheet.XCellRangesAccess;
import com.sun.star.sheet.XCellRangesQuery;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.table.CellContentType;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XCellRange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.addin.DoubtfulZero;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.excel.formula.CallArgument;

/**
 * Finds the formulas that may have been given an empty cell. Calc passes one such cell as 0, and
 * does not say which formula is calling, so all are looked at once it has calculated.
 */
record EmptyCellSearch(XSpreadsheetDocument document, Set<DoubtfulZero> zeros) {
  List<String> warnings() throws com.sun.star.uno.Exception {
    List<String> warnings = new ArrayList<>();
    for (String name : document.getSheets().getElementNames()) {
      XSpreadsheet sheet = Uno.as(XSpreadsheet.class, document.getSheets().getByName(name));
      for (CellRangeAddress block :
          Uno.as(XCellRangesQuery.class, sheet)
              .queryContentCells((short) CellFlags.FORMULA)
              .getRangeAddresses()) {
        XCellRange cells =
            sheet.getCellRangeByPosition(
                block.StartColumn, block.StartRow, block.EndColumn, block.EndRow);
        String[][] formulas = Uno.as(XCellRangeFormula.class, cells).getFormulaArray();
        for (int row = 0; row < formulas.length; row++) {
          for (int column = 0; column < formulas[row].length; column++) {
            for (String warning : check(sheet, formulas[row][column])) {
              warnings.add(
                  name
                      + "."
                      + Sheet.letters(block.StartColumn + column)
                      + (block.StartRow + row + 1)
                      + ": "
                      + warning);
            }
          }
        }
      }
    }
    return warnings;
  }

  private List<String> check(XSpreadsheet sheet, String formula) {
    if (!formula.toLowerCase(Locale.ROOT).contains("mort")) {
      return List.of();
    }
    return zeros.stream()
        .flatMap(
            zero ->
                zero.in(formula).stream()
                    .flatMap(argument -> check(sheet, zero, argument).stream()))
        .toList();
  }

  private Optional<String> check(XSpreadsheet sheet, DoubtfulZero zero, CallArgument argument) {
    if (argument.numeric() || argument.text().isEmpty() || argument.text().startsWith("\"")) {
      return Optional.empty();
    }
    XCellRange cells = cellsOf(sheet, argument.text());
    if (cells == null) {
      return Optional.of(zero.warning());
    }
    // The empty cells of a larger range arrive as such.
    CellRangeAddress place = Uno.as(XCellRangeAddressable.class, cells).getRangeAddress();
    boolean empty =
        place.StartRow == place.EndRow
            && place.StartColumn == place.EndColumn
            && Uno.attempt(() -> cells.getCellByPosition(0, 0))
                .getType()
                .equals(CellContentType.EMPTY);
    return empty ? Optional.of(zero.warningOfEmpty(argument.text())) : Optional.empty();
  }

  /** Null unless the text is a reference or the name of one. */
  private @Nullable XCellRange cellsOf(XSpreadsheet sheet, String text) {
    try {
      for (Object scope : List.of(sheet, document)) {
        XNameAccess names = Uno.as(XNameAccess.class, Uno.get(scope, "NamedRanges"));
        if (names.hasByName(text)) {
          return Uno.as(XCellRangeReferrer.class, names.getByName(text)).getReferredCells();
        }
      }
      return text.contains(".")
          ? Uno.as(XCellRangesAccess.class, document.getSheets()).getCellRangesByName(text)[0]
          : sheet.getCellRangeByName(text);
    } catch (com.sun.star.uno.Exception | com.sun.star.uno.RuntimeException calculated) {
      return null;
    }
  }
}
