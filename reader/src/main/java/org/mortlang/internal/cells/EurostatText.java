package org.mortlang.internal.cells;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Eurostat's bulk format. Tabs separate the years, commas separate the codes in the first cell of a
 * row, and letters after a number flag it as provisional, estimated and the like.
 */
final class EurostatText {
  private static final Pattern HEADING = Pattern.compile("[\\w,]++\\\\\\w++ *+\t");
  private static final Pattern FLAGS = Pattern.compile(" +@?[a-zA-Z]{1,4}$");

  private EurostatText() {}

  static boolean isOne(String head) {
    return HEADING.matcher(head).lookingAt();
  }

  static Sheet read(String text) {
    List<@Nullable Object[]> rows = new ArrayList<>();
    List<Integer> lines = new ArrayList<>();
    for (String line : (Iterable<String>) text.lines()::iterator) {
      String[] cells = line.split("\t", -1);
      List<String> row = new ArrayList<>(Arrays.asList(cells[0].split(",", -1)));
      // The last heading names the columns after a backslash, as in "geo\TIME_PERIOD".
      row.replaceAll(code -> code.indexOf('\\') < 0 ? code : code.substring(0, code.indexOf('\\')));
      for (int i = 1; i < cells.length; i++) {
        row.add(FLAGS.matcher(cells[i].strip()).replaceFirst(""));
      }
      rows.add(row.toArray());
      lines.add(rows.size());
    }
    return new Sheet("", rows, Sheet.Style.COMMAS, lines);
  }
}
