package org.mortlang.internal.excel.formula;

import java.util.regex.Pattern;
import org.mortlang.internal.cells.Area;

/** Formulas as texts. */
public final class FormulaTexts {
  private static final Pattern NUMBER = Pattern.compile("(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d+)?");

  private FormulaTexts() {}

  /** A formula as it reads when it is copied so far. */
  public static String copied(String formula, int down, int across) {
    StringBuilder copy = new StringBuilder();
    for (Token token : FormulaLexer.tokens(formula)) {
      Reference reference = token.reference();
      copy.append(token.sheet())
          .append(reference == null ? token.text() : reference.moved(down, across).text());
    }
    return copy.toString();
  }

  /** The sheet that a formula's first reference is on; empty if it names none. */
  public static String firstSheet(String formula) {
    return formula.isEmpty() ? "" : FormulaLexer.tokens(formula).get(0).sheetName();
  }

  /**
   * What stays of a formula when its table moves and another program saves it. References into the
   * table count from its corner, and all others look alike.
   */
  public static String normalised(String formula, Area table) {
    StringBuilder text = new StringBuilder();
    for (Token token : FormulaLexer.tokens(formula)) {
      Reference reference = token.reference();
      text.append(token.sheet());
      if (reference != null) {
        boolean inside = table.contains(reference.first().row(), reference.first().column());
        text.append(inside ? reference.moved(-table.top(), -table.left()).text() : "@");
      } else if (token.kind() == Token.Kind.NUMBER && NUMBER.matcher(token.text()).matches()) {
        text.append(Float.parseFloat(token.text()));
      } else {
        text.append(token.text().strip());
      }
    }
    return text.toString();
  }
}
