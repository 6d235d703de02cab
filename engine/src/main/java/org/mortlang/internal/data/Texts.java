package org.mortlang.internal.data;

import java.math.BigDecimal;
import java.util.regex.Pattern;
import org.mortlang.internal.core.RowErrors;
import org.mortlang.internal.core.Words;

/** Work on the texts of a list, one by one. */
public final class Texts {
  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+−]?(?:(?:\\d+|[1-9]\\d{0,2}(?:,\\d{3}){2,}|[1-9]\\d{0,2},\\d{3}(?=\\.))(?:\\.\\d*)?|\\.\\d+)(?:[eE][-+]?\\d{1,3})?"
              + " ?%?");
  private static final int LONGEST_NUMBER = 400;

  private Texts() {}

  /** Without the spaces around it, also those that do not break. */
  public static String trim(String text) {
    int from = 0;
    int to = text.length();
    while (from < to && isSpace(text.charAt(from))) {
      from++;
    }
    while (from < to && isSpace(text.charAt(to - 1))) {
      to--;
    }
    return text.substring(from, to);
  }

  private static boolean isSpace(char c) {
    return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\u200b';
  }

  /** The numbers that texts spell with a decimal point. A blank is missing, and a number stays. */
  public static ListValue numbers(ListValue items) {
    RowErrors errors = new RowErrors(items::place, "numbers");
    ListValue numbers =
        ListValue.of(
            items.size(),
            row -> {
              Object item = items.itemOrNull(row);
              if (item == null || item instanceof Double) {
                return item;
              }
              String text = item instanceof String given ? trim(given) : "?";
              double number = parse(text);
              if (!Double.isFinite(number) && !text.isEmpty()) {
                errors.add(
                    row,
                    (item instanceof String ? Words.quote(text) : "This")
                        + " is not plainly a number.",
                    "Write numbers as 1234.5 or 3%; for a file with decimal commas, give `load` the"
                        + " option `decimal`.");
              }
              return Double.isFinite(number) ? number : null;
            },
            items.placesOrPositions());
    errors.throwIfAny();
    return numbers;
  }

  /** NaN for anything else, such as "1,234", which some would read as 1.234. */
  private static double parse(String text) {
    if (text.length() > LONGEST_NUMBER || !NUMBER.matcher(text).matches()) {
      return Double.NaN;
    }
    BigDecimal number = new BigDecimal(text.replace('−', '-').replaceAll("[,% ]", ""));
    return number.scaleByPowerOfTen(text.endsWith("%") ? -2 : 0).doubleValue();
  }
}
