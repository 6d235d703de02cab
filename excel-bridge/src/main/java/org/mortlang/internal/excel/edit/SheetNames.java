package org.mortlang.internal.excel.edit;

import java.util.Locale;
import java.util.Set;
import org.apache.poi.ss.util.WorkbookUtil;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Words;

/** The names of new sheets. */
final class SheetNames {
  private static final int LONGEST = 31;

  private SheetNames() {}

  /**
   * A name that a sheet may have.
   *
   * @param taken names in lower case, to which it is added
   */
  static String legal(String wanted, Set<String> taken, Monitor monitor) {
    String plain = wanted.replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ").strip();
    String safe = plain.isEmpty() ? "" : cut(WorkbookUtil.createSafeSheetName(plain), LONGEST);
    safe = safe.replaceAll("^[' ]+|[' ]+$", "");
    safe = safe.isEmpty() ? "Sheet" : safe;
    String name = safe;
    // Excel keeps "History" for itself.
    for (int n = 2;
        name.equalsIgnoreCase("history") || !taken.add(name.toLowerCase(Locale.ROOT));
        n++) {
      name = cut(safe, LONGEST - (" " + n).length()) + " " + n;
    }
    if (!name.equals(wanted)) {
      monitor.warn(
          "A sheet cannot be named %s here, so it is named %s."
              .formatted(Words.quote(wanted), Words.quote(name)));
    }
    return name;
  }

  /** Without leaving half of a character. */
  private static String cut(String name, int length) {
    return name.substring(0, Math.min(name.length(), length)).replaceAll("\\p{Cs}", "");
  }

  /** Whether one may be a slip for the other. Names that differ in their numbers are meant. */
  static boolean areNear(String a, String b) {
    String x = a.toLowerCase(Locale.ROOT).replaceAll("[\\s_.-]", "");
    String y = b.toLowerCase(Locale.ROOT).replaceAll("[\\s_.-]", "");
    int slips = Math.min(2, Math.max(x.length(), y.length()) / 4);
    return x.replaceAll("\\D", "").equals(y.replaceAll("\\D", ""))
        && Math.abs(x.length() - y.length()) <= slips
        && Words.distance(x, y) <= slips;
  }
}
