package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.apache.poi.ss.formula.FormulaParser;
import org.apache.poi.ss.formula.FormulaType;
import org.apache.poi.ss.formula.ptg.AbstractFunctionPtg;
import org.apache.poi.ss.formula.ptg.AreaI;
import org.apache.poi.ss.formula.ptg.NamePtg;
import org.apache.poi.ss.formula.ptg.NameXPxg;
import org.apache.poi.ss.formula.ptg.Ptg;
import org.apache.poi.ss.formula.ptg.Pxg;
import org.apache.poi.ss.formula.ptg.Pxg3D;
import org.apache.poi.ss.formula.ptg.RefPtgBase;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFEvaluationWorkbook;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;

/**
 * Takes the stored value out of each formula that depends on changed cells. Excel could be told to
 * calculate everything anew, but LibreOffice and other readers would still show the old results.
 */
final class StaleValues {
  private static final int MOST_NESTED_NAMES = 20;

  private final XSSFWorkbook book;
  private final XSSFEvaluationWorkbook parsing;
  private final boolean oldSheetChanged;

  /** By sheet in lower case and by column, the rows that have changed. */
  private final Map<String, NavigableMap<Integer, BitSet>> changed = new HashMap<>();

  /** What a formula reads; null if that may be any sheet that there was before. */
  private record Formula(XSSFCell cell, @Nullable List<Area> inputs) {}

  private StaleValues(XSSFWorkbook book, boolean oldSheetChanged) {
    this.oldSheetChanged = oldSheetChanged;
    this.book = book;
    this.parsing = XSSFEvaluationWorkbook.create(book);
  }

  /**
   * Drops the stale values.
   *
   * @param touched all that was emptied or written
   * @param fresh the part of that whose own formulas are up to date
   */
  static void drop(XSSFWorkbook book, List<Area> touched, List<Area> fresh, Set<String> oldSheets) {
    StaleValues stale =
        new StaleValues(book, touched.stream().map(Area::sheet).anyMatch(oldSheets::contains));
    touched.forEach(stale::mark);
    List<Formula> formulas = new ArrayList<>();
    book.forEach(
        sheet ->
            sheet.forEach(
                row ->
                    row.forEach(
                        cell -> {
                          if (cell.getCellType() == CellType.FORMULA
                              && fresh.stream()
                                  .noneMatch(
                                      area ->
                                          area.sheet().equals(sheet.getSheetName())
                                              && area.contains(
                                                  cell.getRowIndex(), cell.getColumnIndex()))) {
                            formulas.add(
                                new Formula((XSSFCell) cell, stale.inputs((XSSFCell) cell)));
                          }
                        })));
    // Going back and forth follows a long chain in either direction in one pass.
    while (formulas.removeIf(stale::dropIfStale)) {
      Collections.reverse(formulas);
    }
  }

  private void mark(Area area) {
    NavigableMap<Integer, BitSet> columns =
        changed.computeIfAbsent(area.sheet().toLowerCase(Locale.ROOT), sheet -> new TreeMap<>());
    IntStream.rangeClosed(area.left(), area.right())
        .forEach(
            column ->
                columns
                    .computeIfAbsent(column, key -> new BitSet())
                    .set(area.top(), area.bottom() + 1));
  }

  private boolean hasChanged(Area area) {
    return changed
        .getOrDefault(area.sheet().toLowerCase(Locale.ROOT), Collections.emptyNavigableMap())
        .subMap(area.left(), true, area.right(), true)
        .values()
        .stream()
        .mapToInt(rows -> rows.nextSetBit(area.top()))
        .anyMatch(row -> row >= 0 && row <= area.bottom());
  }

  private boolean dropIfStale(Formula formula) {
    if (formula.inputs == null
        ? !oldSheetChanged
        : formula.inputs.stream().noneMatch(this::hasChanged)) {
      return false;
    }
    XSSFCell cell = formula.cell;
    mark(
        new Area(
            cell.getSheet().getSheetName(),
            cell.getRowIndex(),
            cell.getColumnIndex(),
            cell.getRowIndex(),
            cell.getColumnIndex()));
    if (cell.getCTCell().isSetV()) {
      cell.getCTCell().unsetV();
    }
    if (cell.getCTCell().isSetT()) {
      cell.getCTCell().unsetT();
    }
    return true;
  }

  private @Nullable List<Area> inputs(XSSFCell cell) {
    try {
      List<Area> inputs = new ArrayList<>();
      return collect(cell.getCellFormula(), cell, 0, inputs) ? inputs : null;
    } catch (RuntimeException unknownSyntax) {
      return null;
    }
  }

  /** Adds what a formula refers to, and says whether that is all that it reads. */
  private boolean collect(String formula, XSSFCell cell, int nesting, List<Area> inputs) {
    int sheet = book.getSheetIndex(cell.getSheet());
    for (Ptg token :
        FormulaParser.parse(formula, parsing, FormulaType.CELL, sheet, cell.getRowIndex())) {
      String name =
          token instanceof NamePtg named
              ? parsing.getNameText(named)
              : token instanceof NameXPxg named ? named.getNameName() : null;
      String on =
          token instanceof Pxg other && other.getSheetName() != null
              ? other.getSheetName()
              : cell.getSheet().getSheetName();
      if ((token instanceof AbstractFunctionPtg function && function.getName().equals("INDIRECT"))
          || (token instanceof Pxg3D span && span.getLastSheetName() != null)
          || nesting > MOST_NESTED_NAMES) {
        return false;
      } else if (token instanceof AbstractFunctionPtg function
          && function.getName().equals("OFFSET")) {
        // Its reference comes before it, and it can reach any cell of that sheet.
        inputs.replaceAll(area -> new Area(area.sheet(), 0, 0, Area.ROWS, Area.COLUMNS));
      } else if (token instanceof RefPtgBase one) {
        // A name's relative reference moves with the cell that uses it.
        inputs.add(
            nesting > 0 && (one.isRowRelative() || one.isColRelative())
                ? new Area(on, 0, 0, Area.ROWS, Area.COLUMNS)
                : new Area(on, one.getRow(), one.getColumn(), one.getRow(), one.getColumn()));
      } else if (token instanceof AreaI area) {
        inputs.add(
            new Area(
                on,
                Math.max(0, area.getFirstRow()),
                area.getFirstColumn(),
                area.getLastRow() < 0 ? Area.ROWS : area.getLastRow(),
                area.getLastColumn()));
      } else if (name != null
          && !book.getNames(name).stream()
              .allMatch(
                  each ->
                      each.getRefersToFormula() == null
                          || collect(each.getRefersToFormula(), cell, nesting + 1, inputs))) {
        return false;
      }
    }
    return true;
  }
}
