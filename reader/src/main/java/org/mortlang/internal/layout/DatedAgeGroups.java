package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Words;

/**
 * Restores the age groups that a spreadsheet took for dates, as it does "10-14" for October 2014.
 */
final class DatedAgeGroups {
  private static final int SAMPLE_ROWS = 2_000;
  private static final List<String> MONTHS =
      List.of("jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec");
  private static final Pattern DATE =
      Pattern.compile("\\d\\d?[-. ]+\\p{L}{3}|\\p{L}{3}[-. ]+\\d\\d?|\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern PART = Pattern.compile("\\d+|\\p{L}+");

  private DatedAgeGroups() {}

  static BlockLayout restore(BlockLayout layout, String file) {
    Sheet sheet = layout.sheet();
    int column = layout.ages().column();
    Map<String, String> groups = new LinkedHashMap<>();
    AgeLabel before = null;
    for (int row : layout.dataRows().limit(SAMPLE_ROWS).toArray()) {
      String text = sheet.text(row, column);
      AgeLabel age = layout.numbers().age(row, column);
      if (age == null
          && before != null
          && DATE.matcher(text).matches()
          && !groups.containsKey(text)) {
        age = groupAfter(before, text);
        if (age != null) {
          groups.put(text, age.from() + "-" + age.to());
        }
      }
      before = age == null ? before : age;
    }
    if (groups.isEmpty()) {
      return layout;
    }
    List<@Nullable Object[]> rows = new ArrayList<>(sheet.rows());
    for (int row :
        layout.dataRows().filter(each -> groups.containsKey(sheet.text(each, column))).toArray()) {
      rows.set(row, rows.get(row).clone());
      rows.get(row)[column] = groups.get(sheet.text(row, column));
    }
    List<String> changes =
        groups.entrySet().stream()
            .map(each -> Words.quote(each.getKey()) + " for " + each.getValue())
            .toList();
    return layout
        .on(sheet.withRows(rows))
        .assuming(
            "In %s, some age groups have become dates, so Mort took %s."
                .formatted(sheet.in(file), Words.list(changes, "and")));
  }

  /**
   * The group that starts after another and ends before a multiple of 5, if the date has both ends.
   */
  private static @Nullable AgeLabel groupAfter(AgeLabel before, String date) {
    List<Integer> parts = PART.matcher(date).results().map(part -> number(part.group())).toList();
    int first = before.to() + 1;
    int[] ends =
        parts.stream()
            .mapToInt(part -> part)
            .filter(end -> end > first && end < first + 10 && end % 5 == 4)
            .distinct()
            .toArray();
    return parts.contains(first) && ends.length == 1 ? new AgeLabel(first, ends[0], false) : null;
  }

  private static int number(String part) {
    return Character.isDigit(part.charAt(0))
        ? Integer.parseInt(part) % 100
        : MONTHS.indexOf(part.toLowerCase(Locale.ROOT)) + 1;
  }
}
