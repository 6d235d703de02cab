package org.mortlang.internal.excel.write;

import java.util.Set;
import java.util.regex.Pattern;
import org.mortlang.internal.report.NumberStyle;

/**
 * The format of a cell that Mort writes.
 *
 * @param format of its number, as a spreadsheet spells it
 * @param quoted whether its text would become a formula if someone edited it, but for this
 */
public record CellStyle(Look look, boolean right, String format, boolean quoted) {
  public static final String GENERAL = "General";

  static final String DATE = "yyyy-mm-dd";
  static final String TIME = "hh:mm:ss";

  private static final Set<String> DATES = Set.of(DATE, TIME, DATE + " " + TIME);
  private static final Pattern NUMBERS = Pattern.compile("(#,##)?0(\\.0+)?(%|E\\+00)?");

  static CellStyle of(NumberStyle style) {
    return new CellStyle(Look.BODY, true, format(style), false);
  }

  static String format(NumberStyle style) {
    String decimals = style.decimals() == 0 ? "" : "." + "0".repeat(style.decimals());
    return switch (style.notation()) {
      case PLAIN -> "0" + decimals;
      case GROUPED -> "#,##0" + decimals;
      case PERCENT -> "0" + decimals + "%";
      case SCIENTIFIC -> "0" + decimals + "E+00";
    };
  }

  /** Whether Mort gives numbers this format. LibreOffice adds one for truth values. */
  public static boolean isOwnFormat(String code) {
    return isPlainNumber(code)
        || code.equals(GENERAL)
        || DATES.contains(code.replace("\\", ""))
        || code.startsWith("\"TRUE\"");
  }

  public static boolean isPlainNumber(String code) {
    return NUMBERS.matcher(code).matches();
  }

  public boolean isDate() {
    return DATES.contains(format);
  }
}
