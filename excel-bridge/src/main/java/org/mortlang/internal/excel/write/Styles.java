package org.mortlang.internal.excel.write;

import java.util.HashMap;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.poi.ss.SpreadsheetVersion;
import org.apache.poi.ss.usermodel.FillPatternType;
import org.apache.poi.ss.usermodel.HorizontalAlignment;
import org.apache.poi.ss.usermodel.VerticalAlignment;
import org.apache.poi.ss.util.CellUtil;
import org.apache.poi.xssf.usermodel.XSSFCell;
import org.apache.poi.xssf.usermodel.XSSFCellStyle;
import org.apache.poi.xssf.usermodel.XSSFColor;
import org.apache.poi.xssf.usermodel.XSSFFont;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.mortlang.internal.cells.TextGuard;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.report.NumberStyle;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTFont;

/** The looks of cells. Each is made once, and found again when a workbook is written to anew. */
public final class Styles {
  public static final String INK = "1F3A5F";
  public static final String GREY = "595959";

  private static final Pattern NEEDS_ESCAPE =
      Pattern.compile("_(?=x\\p{XDigit}{4}_)|[\\x00-\\x08\\x0B-\\x1F\\uFFFE\\uFFFF]");

  private final XSSFWorkbook book;
  private final Map<Key, XSSFCellStyle> made = new HashMap<>();

  /** What a cell is for. */
  public enum Look {
    TITLE("Calibri", 16, true, INK),
    NOTE("Calibri", 10, false, GREY),
    CAPTION("Calibri", 11, true, INK),
    /** White on a band of ink. */
    HEADING("Calibri", 11, true, "FFFFFF"),
    BODY("Calibri", 11, false, "000000"),
    /** Wraps within its cell. */
    PROSE("Calibri", 11, false, "000000"),
    CODE("Courier New", 10, false, "000000");

    private final String font;
    private final int size;
    private final boolean bold;
    private final String colour;

    Look(String font, int size, boolean bold, String colour) {
      this.font = font;
      this.size = size;
      this.bold = bold;
      this.colour = colour;
    }
  }

  private record Key(Look look, HorizontalAlignment alignment, String format, boolean quoted) {}

  public Styles(XSSFWorkbook book) {
    this.book = book;
  }

  /** Writes text that stays text, also when it looks like a formula and someone edits the cell. */
  public void text(
      XSSFSheet sheet, int row, int column, String text, Look look, HorizontalAlignment alignment) {
    String stored =
        NEEDS_ESCAPE
            .matcher(text)
            .replaceAll(
                found -> String.format(Locale.ROOT, "_x%04X_", (int) found.group().charAt(0)));
    int longest = SpreadsheetVersion.EXCEL2007.getMaxTextLength();
    if (stored.length() > longest) {
      throw new MortException(
          "A cell holds %s characters, and the text %s has more."
              .formatted(Numbers.grouped(longest), Words.quote(text)),
          "Shorten it, or write to a .csv file.");
    }
    cell(sheet, row, column, new Key(look, alignment, "General", TextGuard.startsLikeFormula(text)))
        .setCellValue(stored);
  }

  public void number(XSSFSheet sheet, int row, int column, double number, NumberStyle style) {
    cell(sheet, row, column, new Key(Look.BODY, HorizontalAlignment.RIGHT, format(style), false))
        .setCellValue(number);
  }

  public void truth(
      XSSFSheet sheet, int row, int column, boolean truth, HorizontalAlignment alignment) {
    cell(sheet, row, column, new Key(Look.BODY, alignment, "General", false)).setCellValue(truth);
  }

  public static String format(NumberStyle style) {
    String decimals = style.decimals() == 0 ? "" : "." + "0".repeat(style.decimals());
    return switch (style.notation()) {
      case PLAIN -> "0" + decimals;
      case GROUPED -> "#,##0" + decimals;
      case PERCENT -> "0" + decimals + "%";
      case SCIENTIFIC -> "0" + decimals + "E+00";
    };
  }

  public static XSSFColor colour(String hex) {
    return new XSSFColor(HexFormat.of().parseHex("FF" + hex), null);
  }

  /** A formula with the value that it has now. */
  public void formula(
      XSSFSheet sheet, int row, int column, String formula, double number, NumberStyle style) {
    XSSFCell cell =
        cell(
            sheet,
            row,
            column,
            new Key(Look.BODY, HorizontalAlignment.RIGHT, format(style), false));
    cell.setCellFormula(formula);
    cell.setCellValue(number);
  }

  /** A cell that someone has formatted already keeps that format. */
  private XSSFCell cell(XSSFSheet sheet, int row, int column, Key key) {
    XSSFCell cell = (XSSFCell) CellUtil.getCell(CellUtil.getRow(row, sheet), column);
    if (cell.getCTCell().getS() == 0 || isOwn(cell.getCellStyle())) {
      cell.setCellStyle(made.computeIfAbsent(key, this::findOrMake));
    }
    return cell;
  }

  /** Whether a style has one of Mort's looks. */
  public boolean isOwn(XSSFCellStyle style) {
    return style.getVerticalAlignment() == VerticalAlignment.CENTER
        && style.getCoreXf().getBorderId() == 0
        && (style.getFillPattern() == FillPatternType.NO_FILL
            || colour(INK).equals(style.getFillForegroundColorColor()))
        && Stream.of(Look.values()).anyMatch(look -> hasLook(style.getFont(), look));
  }

  private static boolean hasLook(XSSFFont font, Look look) {
    return look.font.equals(font.getFontName())
        && font.getFontHeightInPoints() == look.size
        && font.getBold() == look.bold
        && !font.getItalic()
        && !font.getStrikeout()
        && font.getUnderline() == 0
        && colour(look.colour).equals(font.getXSSFColor());
  }

  private XSSFCellStyle findOrMake(Key key) {
    XSSFFont font = font(key.look);
    boolean wraps = key.look == Look.PROSE || key.look == Look.CODE;
    boolean band = key.look == Look.HEADING;
    VerticalAlignment vertical = wraps ? VerticalAlignment.TOP : VerticalAlignment.CENTER;
    for (int index = 1; index < book.getNumCellStyles(); index++) {
      XSSFCellStyle old = book.getCellStyleAt(index);
      if (old.getCoreXf().getFontId() == font.getIndex()
          && old.getAlignment() == key.alignment
          && old.getVerticalAlignment() == vertical
          && old.getWrapText() == wraps
          && old.getQuotePrefixed() == key.quoted
          && key.format.equals(old.getDataFormatString())
          && (band
              ? colour(INK).equals(old.getFillForegroundColorColor())
              : old.getFillPattern() == FillPatternType.NO_FILL)
          && old.getCoreXf().getBorderId() == 0) {
        return old;
      }
    }
    XSSFCellStyle style = book.createCellStyle();
    style.setFont(font);
    style.setAlignment(key.alignment);
    style.setVerticalAlignment(vertical);
    style.setWrapText(wraps);
    style.setQuotePrefixed(key.quoted);
    style.setDataFormat(book.createDataFormat().getFormat(key.format));
    if (band) {
      style.setFillForegroundColor(colour(INK));
      style.setFillPattern(FillPatternType.SOLID_FOREGROUND);
    }
    return style;
  }

  private XSSFFont font(Look look) {
    for (int index = 0; index < book.getNumberOfFonts(); index++) {
      XSSFFont old = book.getFontAt(index);
      if (hasLook(old, look)) {
        return old;
      }
    }
    XSSFFont font = book.createFont();
    // POI keeps a font's properties in the order in which they are set, and the schema fixes that.
    font.getCTFont().set(CTFont.Factory.newInstance());
    font.setBold(look.bold);
    font.setFontHeightInPoints((short) look.size);
    font.setColor(colour(look.colour));
    font.setFontName(look.font);
    return font;
  }
}
