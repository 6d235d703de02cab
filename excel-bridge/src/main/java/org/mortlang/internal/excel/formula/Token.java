package org.mortlang.internal.excel.formula;

import org.jspecify.annotations.Nullable;

/**
 * A word or a sign of a formula.
 *
 * @param sheet what stands before it up to and with the "!", or empty
 * @param text the rest; that of a function ends in its "("
 */
record Token(Kind kind, String sheet, String text, @Nullable Reference reference) {
  enum Kind {
    REFERENCE,
    NAME,
    /** Such as Members[pension]. */
    TABLE,
    /** A function's name with its bracket, a bracket alone, or the start of an array. */
    OPEN,
    CLOSE,
    COMMA,
    /** Between two references of which one is calculated. */
    COLON,
    TEXT,
    NUMBER,
    OTHER
  }

  /** The name of its sheet, or "First:Last", or with another workbook's number in brackets. */
  String sheetName() {
    String name = sheet.isEmpty() ? "" : sheet.substring(0, sheet.length() - 1);
    return name.length() > 1 && name.startsWith("'")
        ? name.substring(1, name.length() - 1).replace("''", "'")
        : name;
  }
}
