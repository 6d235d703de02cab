package org.mortlang.internal.calc;

import com.sun.star.awt.FontWeight;
import com.sun.star.beans.XPropertyState;
import com.sun.star.container.XNamed;
import com.sun.star.document.XUndoManager;
import com.sun.star.document.XUndoManagerSupplier;
import com.sun.star.frame.XModel;
import com.sun.star.lang.Locale;
import com.sun.star.sheet.CellFlags;
import com.sun.star.sheet.XCellRangeData;
import com.sun.star.sheet.XCellRangeFormula;
import com.sun.star.sheet.XNamedRange;
import com.sun.star.sheet.XNamedRanges;
import com.sun.star.sheet.XSheetOperation;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.sheet.XSpreadsheetDocument;
import com.sun.star.sheet.XSpreadsheets;
import com.sun.star.table.CellAddress;
import com.sun.star.table.CellHoriJustify;
import com.sun.star.table.CellVertJustify2;
import com.sun.star.table.XCellRange;
import com.sun.star.table.XColumnRowRange;
import com.sun.star.uno.XComponentContext;
import com.sun.star.util.XNumberFormats;
import com.sun.star.util.XNumberFormatsSupplier;
import com.sun.star.util.XProtectable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.excel.edit.SheetPatch;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.ColourScale;
import org.mortlang.internal.report.ResolvedChart;

/** Repeats updates in a document that is open. */
final class SheetWriter {
  /** A character's width, in hundredths of a millimetre. */
  private static final int CHARACTER = 196;

  private static final Locale ENGLISH = new Locale("en", "US", "");

  /** The properties that Mort sets. Clearing all would take conditional formats too. */
  private static final List<String> LOOK =
      List.of(
          "CellBackColor",
          "CharColor",
          "CharFontName",
          "CharHeight",
          "CharWeight",
          "HoriJustify",
          "IsTextWrapped",
          "NumberFormat",
          "VertJustify");

  private final XModel document;
  private final XComponentContext context;

  SheetWriter(XModel document, XComponentContext context) {
    this.document = document;
    this.context = context;
  }

  /** As one step that can be undone; gives the number of updates. */
  int apply(List<SheetPatch> updates) throws com.sun.star.uno.Exception {
    XSpreadsheets sheets = Uno.as(XSpreadsheetDocument.class, document).getSheets();
    for (SheetPatch update : updates) {
      if (sheets.hasByName(update.sheet())
          && Uno.as(XProtectable.class, sheets.getByName(update.sheet())).isProtected()) {
        throw new UserError(
            "The sheet " + Words.quote(update.sheet()) + " is protected, so nothing was written.",
            "Unprotect it, and run again.");
      }
    }
    XUndoManager undo = Uno.as(XUndoManagerSupplier.class, document).getUndoManager();
    undo.enterUndoContext("Run Mort script");
    document.lockControllers();
    try {
      renameAbout(sheets, updates);
      for (SheetPatch update : updates) {
        apply(update);
      }
    } finally {
      document.unlockControllers();
      undo.leaveUndoContext();
    }
    return updates.size();
  }

  /** The About sheet takes another name if a result is to have its own. */
  private static void renameAbout(XSpreadsheets sheets, List<SheetPatch> updates)
      throws com.sun.star.uno.Exception {
    for (SheetPatch update : updates) {
      if (update.marks().containsKey(OwnershipNames.RESULT) && sheets.hasByName(update.sheet())) {
        Object sheet = sheets.getByName(update.sheet());
        if (Uno.as(XNamedRanges.class, Uno.get(sheet, "NamedRanges"))
            .hasByName(OwnershipNames.ABOUT)) {
          Uno.as(XNamed.class, sheet).setName(updates.get(updates.size() - 1).sheet());
        }
      }
    }
  }

  private void apply(SheetPatch update) throws com.sun.star.uno.Exception {
    XSpreadsheets sheets = Uno.as(XSpreadsheetDocument.class, document).getSheets();
    if (!sheets.hasByName(update.sheet())) {
      sheets.insertNewByName(update.sheet(), (short) sheets.getElementNames().length);
    }
    XSpreadsheet sheet = Uno.as(XSpreadsheet.class, sheets.getByName(update.sheet()));
    int contents = CellFlags.VALUE | CellFlags.DATETIME | CellFlags.STRING | CellFlags.FORMULA;
    for (Area area : update.cleared()) {
      Uno.as(XSheetOperation.class, Uno.cells(sheet, area)).clearContents(contents);
    }
    for (Area area : update.unformatted()) {
      XPropertyState format = Uno.as(XPropertyState.class, Uno.cells(sheet, area));
      for (String property : LOOK) {
        format.setPropertyToDefault(property);
      }
    }
    for (SheetPatch.CellPatch cells : update.cells()) {
      write(Uno.cells(sheet, cells.area()), cells);
    }
    XNamedRanges marks = Uno.as(XNamedRanges.class, Uno.get(sheet, "NamedRanges"));
    Stream.of(marks.getElementNames()).filter(OwnershipNames::isOwn).forEach(marks::removeByName);
    define(marks, update.marks(), sheet);
    update.records().forEach((name, text) -> marks.addNewByName(name, text, new CellAddress(), 0));
    define(Uno.as(XNamedRanges.class, Uno.get(document, "NamedRanges")), update.names(), sheet);
    for (Map.Entry<Integer, Double> width : update.widths().entrySet()) {
      Uno.set(
          Uno.as(XColumnRowRange.class, sheet).getColumns().getByIndex(width.getKey()),
          "Width",
          (int) (CHARACTER * width.getValue()));
    }
    for (ColourScale scale : update.scales()) {
      colour(sheet, scale);
    }
    new ChartWriter(sheet, context).replace(update.oldCharts(), update.figures());
  }

  private void write(XCellRange range, SheetPatch.CellPatch cells)
      throws com.sun.star.uno.Exception {
    if (cells.formulas()) {
      // Mort's formulas hold no text, so each comma separates arguments.
      Uno.as(XCellRangeFormula.class, range)
          .setFormulaArray(
              cells.values().stream()
                  .map(formula -> new String[] {"=" + formula.toString().replace(',', ';')})
                  .toArray(String[][]::new));
    } else {
      Uno.as(XCellRangeData.class, range)
          .setDataArray(
              cells.values().stream()
                  .map(value -> new Object[] {Functions.cell(value)})
                  .toArray(Object[][]::new));
    }
    if (cells.dateFormat() != null) {
      Uno.set(range, "NumberFormat", format(cells.dateFormat()));
    }
    SheetPatch.Appearance look = cells.look();
    if (look != null) {
      Uno.set(
          range,
          "NumberFormat",
          format(cells.values().get(0) instanceof Boolean ? "BOOLEAN" : look.format()),
          "CharFontName",
          look.font(),
          "CharHeight",
          (float) look.size(),
          "CharWeight",
          look.bold() ? FontWeight.BOLD : FontWeight.NORMAL,
          "CharColor",
          look.colour(),
          "CellBackColor",
          Objects.requireNonNullElse(look.fill(), -1),
          "HoriJustify",
          look.right() ? CellHoriJustify.RIGHT : CellHoriJustify.LEFT,
          "VertJustify",
          CellVertJustify2.CENTER,
          "IsTextWrapped",
          look.wraps());
    }
  }

  private int format(String code) throws com.sun.star.uno.Exception {
    XNumberFormats formats = Uno.as(XNumberFormatsSupplier.class, document).getNumberFormats();
    int key = formats.queryKey(code, ENGLISH, false);
    if (code.equals("General")) {
      return 0;
    }
    return key >= 0 ? key : formats.addNew(code, ENGLISH);
  }

  private static void define(XNamedRanges scope, Map<String, String> names, XSpreadsheet sheet) {
    names.forEach(
        (name, cells) -> {
          String place = (String) Uno.get(sheet.getCellRangeByName(cells), "AbsoluteName");
          if (scope.hasByName(name)) {
            Uno.as(XNamedRange.class, Uno.attempt(() -> scope.getByName(name))).setContent(place);
          } else {
            scope.addNewByName(name, place, new CellAddress(), 0);
          }
        });
  }

  /** Calc's API cannot make a colour scale, so each cell gets the colour that it would have. */
  private static void colour(XSpreadsheet sheet, ColourScale scale)
      throws com.sun.star.uno.Exception {
    XCellRange range = Uno.cells(sheet, scale.area());
    Object[][] values = Uno.as(XCellRangeData.class, range).getDataArray();
    DoubleSummaryStatistics seen =
        Stream.of(values)
            .flatMap(Stream::of)
            .filter(Double.class::isInstance)
            .mapToDouble(Double.class::cast)
            .summaryStatistics();
    for (int row = 0; row < values.length; row++) {
      for (int column = 0; column < values[row].length; column++) {
        if (values[row][column] instanceof Double value) {
          boolean low = value < scale.middle();
          double reach = (low ? seen.getMin() : seen.getMax()) - scale.middle();
          Uno.set(
              range.getCellByPosition(column, row),
              "CellBackColor",
              ResolvedChart.mix(
                  scale.colours().get(1),
                  scale.colours().get(low ? 0 : 2),
                  reach == 0 ? 0 : (value - scale.middle()) / reach));
        }
      }
    }
  }
}
