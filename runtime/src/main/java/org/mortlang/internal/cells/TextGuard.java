package org.mortlang.internal.cells;

import java.util.regex.Pattern;

/**
 * Keeps text in a CSV file from becoming a formula when a spreadsheet opens it, by an apostrophe in
 * front. Reading takes that apostrophe off again.
 */
public final class TextGuard {
  private static final Pattern FORMULA = Pattern.compile("'*(\\s*[=+\\-@]|[\\t\\r])");

  private TextGuard() {}

  public static String add(String text) {
    return FORMULA.matcher(text).lookingAt() ? "'" + text : text;
  }

  public static String remove(String text) {
    return text.startsWith("'") && FORMULA.matcher(text).lookingAt() ? text.substring(1) : text;
  }
}
