package org.mortlang.internal.excel.edit;

import java.util.HashMap;
import java.util.Map;
import org.mortlang.internal.excel.formula.FormulaTexts;
import org.mortlang.internal.excel.ooxml.Element;

/** The formulas that cells share, of which only the first cell holds the text. */
final class SharedFormulas {
  private final Map<String, StoredCell> firsts = new HashMap<>();

  static boolean isShared(Element formula) {
    return formula.get("t").equals("shared");
  }

  /** Notes a cell if it is the first of such a group. */
  void add(StoredCell cell) {
    Element formula = cell.formula();
    if (formula != null && isShared(formula) && !formula.text().isEmpty()) {
      firsts.putIfAbsent(formula.get("si"), cell);
    }
  }

  /** The groups that lose their first cell. */
  SharedFormulas startingIn(CellSet cells) {
    SharedFormulas lost = new SharedFormulas();
    firsts.values().stream()
        .filter(first -> cells.contains(first.row(), first.column()))
        .forEach(lost::add);
    return lost;
  }

  boolean covers(Element formula) {
    return isShared(formula) && firsts.containsKey(formula.get("si"));
  }

  /** A cell's formula as it reads there. */
  String text(StoredCell cell, Element formula) {
    StoredCell first = isShared(formula) ? firsts.get(formula.get("si")) : null;
    if (first == null || !formula.text().isEmpty()) {
      return formula.text();
    }
    return FormulaTexts.copied(
        first.element().childOrEmpty("f").text(),
        cell.row() - first.row(),
        cell.column() - first.column());
  }
}
