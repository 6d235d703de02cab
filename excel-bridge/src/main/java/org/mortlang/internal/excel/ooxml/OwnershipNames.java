package org.mortlang.internal.excel.ooxml;

import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;

/**
 * The defined names by which Mort knows its work. Each belongs to a sheet, so it follows when the
 * sheet is renamed, moved or copied, and it survives other programs' saving.
 */
public final class OwnershipNames {
  /** On a sheet of results, its first heading. */
  public static final String RESULT = "Mort_sheet";

  public static final String ABOUT = "Mort_about";

  /** How the names of an output's cells begin. */
  public static final String CELLS = "Mort_cells_";

  /** The same for those that hold the record of what was written there. */
  public static final String RECORD = "Mort_record_";

  private OwnershipNames() {}

  public static boolean isMark(String name) {
    return name.startsWith("Mort_");
  }

  /** Whether Mort defined it. The owner's names may begin with "Mort_" too. */
  public static boolean isOwn(String name) {
    return name.equals(RESULT) || name.equals(ABOUT) || name.startsWith(CELLS) || isRecord(name);
  }

  public static boolean isRecord(String name) {
    return name.startsWith(RECORD);
  }

  /** Whether a mark is there, and does not belong to another sheet. */
  public static boolean marks(@Nullable String formula, String sheet) {
    if (formula == null) {
      return false;
    }
    Area cell = Area.parse(formula);
    return cell == null || cell.sheet().equalsIgnoreCase(sheet);
  }

  /** A sheet of Mort's whose headings were moved is read like anyone else's. */
  public static Sheet.Style style(Map<String, String> names, String sheet) {
    if (marks(names.get((sheet + "!" + ABOUT).toLowerCase(Locale.ROOT)), sheet)) {
      return Sheet.Style.ABOUT;
    }
    String result = names.getOrDefault((sheet + "!" + RESULT).toLowerCase(Locale.ROOT), "");
    return marks(result, sheet) && result.endsWith("!$A$" + (Sheet.HEADING_ROW + 1))
        ? Sheet.Style.MORT
        : Sheet.Style.WORKBOOK;
  }
}
