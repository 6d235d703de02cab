package org.mortlang.internal.excel.edit;

import java.io.IOException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.excel.ooxml.Element;
import org.mortlang.internal.excel.write.NewCell;
import org.mortlang.internal.excel.write.SheetContent;

/** What one pass over a sheet finds where Mort wrote before, and where it is to write. */
final class SheetSurvey {
  /** The sheet without its rows. */
  final Element frame;

  /** Of the surveyed cells, those that hold something. */
  final CellSet filled = new CellSet();

  /** Those that hold what is to be written. */
  final CellSet same = new CellSet();

  final CellSet formulas = new CellSet();
  final CellSet unlocked = new CellSet();
  final SharedFormulas shared = new SharedFormulas();

  /** The cells of each array formula and What-If table, with its type. */
  final Map<Area, String> arrays = new LinkedHashMap<>();

  /** The last row and column with a cell elsewhere. */
  int lastRow;

  int lastColumn;

  SheetSurvey(
      OpenWorkbook book,
      OpenWorkbook.Tab tab,
      CellSet surveyed,
      @Nullable SheetContent content,
      Collection<? extends BlockCheck> checks,
      Monitor monitor)
      throws IOException, XMLStreamException {
    SheetStream sheet = new SheetStream(book, tab, monitor);
    for (SheetStream.Row row; (row = sheet.next()) != null; ) {
      int index = row.index();
      List<? extends BlockCheck> inRow =
          checks.stream()
              .filter(check -> check.area().contains(index, check.area().left()))
              .toList();
      for (StoredCell cell : row.cells()) {
        noteFormula(cell);
        if (surveyed.contains(index, cell.column())) {
          see(cell, book, content == null ? null : content.at(index, cell.column()), inRow);
        } else {
          lastRow = index;
          lastColumn = Math.max(lastColumn, cell.column());
        }
      }
    }
    this.frame = sheet.frame();
  }

  private void noteFormula(StoredCell cell) {
    Element formula = cell.formula();
    if (formula != null) {
      shared.add(cell);
      Area cells =
          formula.get("t").matches("array|dataTable") ? Area.parse(formula.get("ref")) : null;
      if (cells != null) {
        arrays.put(cells, formula.get("t"));
      }
    }
  }

  private void see(
      StoredCell cell, OpenWorkbook book, @Nullable NewCell next, List<? extends BlockCheck> checks)
      throws IOException, XMLStreamException {
    if (!book.styles.isLocked(cell.style())) {
      unlocked.add(cell.row(), cell.column());
    }
    Object value = cell.value(book);
    Object content = value;
    Element formula = cell.formula();
    if (formula != null) {
      formulas.add(cell.row(), cell.column());
      String text = shared.text(cell, formula);
      // That is how LibreOffice saves a truth value.
      content =
          text.equals("TRUE()") || text.equals("FALSE()")
              ? Boolean.valueOf(text.equals("TRUE()"))
              : new StoredCell.Formula(text);
    }
    if (content == null) {
      return;
    }
    filled.add(cell.row(), cell.column());
    if (next != null && next.value().equals(value) && Checksums.content(next).equals(content)) {
      same.add(cell.row(), cell.column());
    }
    for (BlockCheck check : checks) {
      if (check.area().contains(cell.row(), cell.column())) {
        check.see(cell, content);
      }
    }
  }
}
