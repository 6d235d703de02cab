package org.mortlang.internal.excel.ooxml;

import java.util.regex.Pattern;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.data.DateText;

/** What a cell's format says about its number. */
public enum CellFormat {
  PLAIN,
  PERCENT,
  DATE;

  private static final Pattern LITERAL_TEXT = Pattern.compile("\"[^\"]*\"|\\\\.");

  public static CellFormat of(int id, @Nullable String code) {
    // The formats that only East Asian versions have are dates.
    if (code == null || code.startsWith("reserved")) {
      return (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? DATE : PLAIN;
    }
    if (DateUtil.isADateFormat(id, code)) {
      return DATE;
    }
    return LITERAL_TEXT.matcher(code).replaceAll("").contains("%") ? PERCENT : PLAIN;
  }

  /** The cell of a number; a date becomes its text, as in "1960-12-31". */
  public Object cell(double number, boolean from1904) {
    if (!Double.isFinite(number)) {
      return new Sheet.Fault("#NUM!");
    }
    if (this == DATE && number >= 0 && number < 3e6) {
      return date(DateUtil.getLocalDateTime(number, from1904, true).toString());
    }
    return this == PERCENT ? new Sheet.Percent(number) : (Object) number;
  }

  public static String date(String iso) {
    return DateText.of(iso.replaceFirst("T00:00[0:.]*Z?$", ""));
  }
}
