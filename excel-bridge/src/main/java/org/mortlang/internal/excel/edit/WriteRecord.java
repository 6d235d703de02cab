package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;

/**
 * What Mort wrote as one output, in the form that the workbook keeps in defined names.
 *
 * @param at the address that the script gave, or empty
 * @param script a hash of the script
 * @param formats those that Mort gave to numbers
 * @param homes where each block would be if nobody had moved anything
 */
record WriteRecord(
    String at,
    String script,
    int charts,
    Set<String> formats,
    List<Area> homes,
    List<Checksums> checksums) {
  private static final String VERSION = "2";
  private static final int FIELDS = 5;

  /** Excel allows 255 characters in a text and 8,192 in a formula. */
  private static final int LONGEST_TEXT = 250;

  private static final int LONGEST_FORMULA = 4_000;

  /** Null if the formulas are not those of a record. */
  static @Nullable WriteRecord parse(Collection<String> formulas) {
    String[] fields = String.join("", formulas).replaceAll("[\"&\\s]", "").split(";", -1);
    if (fields.length <= FIELDS || !fields[0].equals(VERSION) || !fields[3].matches("\\d{1,6}")) {
      return null;
    }
    List<Area> homes = new ArrayList<>();
    List<Checksums> checksums = new ArrayList<>();
    for (int i = FIELDS; i < fields.length; i++) {
      String[] block = fields[i].split("=", -1);
      Area home = block.length == 2 ? Area.parse(block[0]) : null;
      Checksums sums = home == null ? null : Checksums.parse(home, block[1]);
      if (home == null || sums == null) {
        return null;
      }
      homes.add(home);
      checksums.add(sums);
    }
    Set<String> formats = new TreeSet<>(List.of(fields[4].split("\\|", -1)));
    return new WriteRecord(
        fields[1], fields[2], Integer.parseInt(fields[3]), formats, homes, checksums);
  }

  List<String> formulas() {
    StringBuilder text =
        new StringBuilder(
            String.join(";", VERSION, at, script, "" + charts, String.join("|", formats)));
    for (int i = 0; i < homes.size(); i++) {
      Area home = homes.get(i);
      Checksums sums = checksums.get(i);
      int bottom = home.top() + sums.height - 1;
      text.append(';')
          .append(new Area("", home.top(), home.left(), bottom, home.left() + sums.width - 1))
          .append('=')
          .append(sums);
    }
    return pieces(text.toString(), LONGEST_FORMULA)
        .map(piece -> pieces(piece, LONGEST_TEXT).collect(Collectors.joining("\"&\"", "\"", "\"")))
        .toList();
  }

  private static Stream<String> pieces(String text, int length) {
    return IntStream.iterate(0, from -> from < text.length(), from -> from + length)
        .mapToObj(from -> text.substring(from, Math.min(text.length(), from + length)));
  }
}
