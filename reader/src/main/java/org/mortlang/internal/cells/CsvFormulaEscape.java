package org.mortlang.internal.cells;

import java.util.regex.Pattern;

/**
 * Keeps text in a CSV file from becoming a formula when a spreadsheet opens it, by an apostrophe in
 * front. Reading takes that apostrophe off again.
 */
public final class CsvFormulaEscape {
  private static final String FORMULA = "'*+(?:\\s*+[=+\\-@]|[\\t\\r])";
  private static final Pattern START = Pattern.compile(FORMULA);

  /**
   * Where the separator is a semicolon, a quote after a comma counts for nothing. A cell then
   * begins after each semicolon and each line break.
   */
  private static final String INNER_FORMULA = "'*+[ \\t\"]*+[=+\\-@]";

  private static final Pattern UNGUARDED =
      Pattern.compile("(?<=[;\\r\\n])(?=" + INNER_FORMULA + ")");
  private static final Pattern GUARD = Pattern.compile("(?<=[;\\r\\n])'(?=" + INNER_FORMULA + ")");

  private CsvFormulaEscape() {}

  public static boolean startsLikeFormula(String text) {
    return START.matcher(text).lookingAt();
  }

  public static String add(String text) {
    String guarded = UNGUARDED.matcher(text).replaceAll("'");
    return startsLikeFormula(text) ? "'" + guarded : guarded;
  }

  public static String remove(String text) {
    if (text.indexOf('\'') < 0) {
      return text;
    }
    String bare = GUARD.matcher(text).replaceAll("");
    return bare.startsWith("'") && startsLikeFormula(bare) ? bare.substring(1) : bare;
  }
}
