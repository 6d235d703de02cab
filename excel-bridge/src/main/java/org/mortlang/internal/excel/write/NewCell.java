package org.mortlang.internal.excel.write;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.format.DateTimeParseException;
import org.apache.poi.ss.usermodel.DateUtil;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.CsvFormulaEscape;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.DateText;
import org.mortlang.internal.excel.ooxml.CellText;
import org.mortlang.internal.excel.ooxml.Element;

/**
 * A cell as Mort writes it.
 *
 * @param value a Double, a String or a Boolean; of a formula, its present result
 * @param formula without its "=", or empty
 */
public record NewCell(Object value, String formula, CellStyle style) {
  private static final int LONGEST_TEXT = 32_767;

  /** The day on which a time without a date falls, when it is read from most workbooks. */
  private static final LocalDate DAY_ZERO = LocalDate.of(1899, 12, 31);

  static NewCell text(String text, Look look, boolean right) {
    if (text.length() > LONGEST_TEXT) {
      throw new UserError(
          "A cell holds %s characters, and the text %s has more."
              .formatted(Numbers.grouped(LONGEST_TEXT), Words.quote(text)),
          "Shorten it, or write to a .csv file.");
    }
    return new NewCell(
        text,
        "",
        new CellStyle(look, right, CellStyle.GENERAL, CsvFormulaEscape.startsLikeFormula(text)));
  }

  /** A date that came from a spreadsheet, unless it lies before this workbook's first day. */
  static NewCell textOrDate(String text, Look look, boolean right, boolean from1904) {
    LocalDateTime date = DateText.isDate(text) ? parse(text) : null;
    if (date == null) {
      return text(text, look, right);
    }
    double time = date.toLocalTime().toNanoOfDay() / 864e11;
    if (date.toLocalDate().equals(DAY_ZERO)) {
      return new NewCell(time, "", new CellStyle(look, right, CellStyle.TIME, false));
    }
    double day = DateUtil.getExcelDate(date.toLocalDate(), from1904);
    String format = time == 0 ? CellStyle.DATE : CellStyle.DATE + " " + CellStyle.TIME;
    return day < 0
        ? text(text, look, right)
        : new NewCell(day + time, "", new CellStyle(look, right, format, false));
  }

  private static @Nullable LocalDateTime parse(String iso) {
    try {
      return iso.contains("T")
          ? LocalDateTime.parse(iso.replace("Z", ""))
          : LocalDate.parse(iso).atStartOfDay();
    } catch (DateTimeParseException e) {
      return null;
    }
  }

  /** Adds the rest of its element, after the attributes of its place and its style. */
  public void write(String prefix, StringBuilder out) {
    if (value instanceof String text) {
      out.append(" t=\"inlineStr\"><").append(prefix).append("is><").append(prefix).append('t');
      boolean spaced = !text.equals(text.strip()) || text.contains("\n") || text.contains("  ");
      out.append(spaced ? " xml:space=\"preserve\">" : ">");
      Element.escape(CellText.escaped(text), false, out);
      out.append("</").append(prefix).append("t></").append(prefix).append("is>");
    } else if (value instanceof Double number) {
      out.append(Double.isFinite(number) ? ">" : " t=\"e\">");
      if (!formula.isEmpty()) {
        out.append('<').append(prefix).append("f>");
        Element.escape(formula, false, out);
        out.append("</").append(prefix).append("f>");
      }
      out.append('<').append(prefix).append("v>");
      writeNumber(number, out);
      out.append("</").append(prefix).append("v>");
    } else {
      out.append(" t=\"b\"><").append(prefix).append("v>").append(value.equals(true) ? 1 : 0);
      out.append("</").append(prefix).append("v>");
    }
    out.append("</").append(prefix).append("c>");
  }

  private static void writeNumber(double number, StringBuilder out) {
    if (Numbers.isWhole(number)) {
      out.append((long) number);
    } else if (Double.isFinite(number)) {
      out.append(number);
    } else {
      out.append("#NUM!");
    }
  }
}
