package org.mortlang.internal.excel.ooxml;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.poi.ss.usermodel.Name;
import org.apache.poi.ss.usermodel.Workbook;
import org.apache.poi.xssf.usermodel.XSSFName;
import org.apache.poi.xssf.usermodel.XSSFSheet;
import org.apache.poi.xssf.usermodel.XSSFWorkbook;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;

/**
 * How Mort knows its own sheets: each has a defined name of its own that points at its first
 * heading. Such a name follows the sheet when it is renamed or moved, and survives other programs'
 * saving.
 */
public final class OwnershipNames {
  public static final String RESULT = "Mort_sheet";
  public static final String ABOUT = "Mort_about";

  private static final String TARGET = "!$A$" + (Sheet.HEADING_ROW + 1);

  private OwnershipNames() {}

  public static void put(XSSFSheet sheet, String mark) {
    XSSFWorkbook book = sheet.getWorkbook();
    find(book, book.getSheetIndex(sheet), mark).ifPresent(book::removeName);
    XSSFName name = book.createName();
    name.setSheetIndex(book.getSheetIndex(sheet));
    name.setNameName(mark);
    name.setRefersToFormula("'" + sheet.getSheetName().replace("'", "''") + "'" + TARGET);
  }

  private static Optional<? extends Name> find(Workbook book, int sheet, String mark) {
    return book.getNames(mark).stream().filter(name -> name.getSheetIndex() == sheet).findFirst();
  }

  public static boolean has(Workbook book, int sheet, String mark) {
    return find(book, sheet, mark).isPresent();
  }

  /** A sheet of Mort's whose headings were moved is read like anyone else's. */
  public static Sheet.Style style(Map<String, String> names, String sheet) {
    Function<String, @Nullable String> mark =
        name -> names.get((sheet + "!" + name).toLowerCase(Locale.ROOT));
    String result = mark.apply(RESULT);
    return mark.apply(ABOUT) != null
        ? Sheet.Style.ABOUT
        : result != null && result.endsWith(TARGET) ? Sheet.Style.MORT : Sheet.Style.WORKBOOK;
  }
}
