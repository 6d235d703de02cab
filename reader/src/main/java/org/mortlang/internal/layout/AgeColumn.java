package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Words;

/** Makes sense of the labels in a column of ages that only the whole column explains. */
final class AgeColumn {
  private static final Pattern UNIT = Pattern.compile("(?<=\\d) ?\\p{L}[\\p{L}\\p{M}. ]{0,30}");
  private static final int SAMPLE_ROWS = 300;

  /** The first year of life is split into no more rows than this. */
  private static final int MOST_PARTS = 30;

  private AgeColumn() {}

  /** An age with any word after it, unless that is a shorter unit than a year. */
  static @Nullable AgeLabel withAnyUnit(String text) {
    Matcher unit = UNIT.matcher(text);
    return unit.find() && !Vocabulary.says(unit.group(), "part_of_year")
        ? AgeLabel.parse(unit.replaceAll(""))
        : null;
  }

  /** Plain numbers beside a column that spells out one age group for each are only their codes. */
  static BlockLayout preferringLabels(BlockLayout layout) {
    Heading codes = layout.ages();
    int[] rows = layout.ageRows().limit(SAMPLE_ROWS).toArray();
    if (!Arrays.stream(rows).allMatch(row -> layout.numbers().isNumber(row, codes.column()))) {
      return layout;
    }
    for (Heading other : layout.headings()) {
      if (!other.equals(codes) && spellsOut(layout, rows, codes.column(), other.column())) {
        List<Heading> headings = new ArrayList<>(layout.headings());
        headings.set(codes.column(), codes.as(Role.OTHER));
        headings.set(other.column(), other.as(Role.AGE));
        return layout.with(headings);
      }
    }
    return layout;
  }

  private static boolean spellsOut(BlockLayout layout, int[] rows, int codes, int labels) {
    Map<String, AgeLabel> byCode = new HashMap<>();
    for (int row : rows) {
      AgeLabel label = layout.numbers().age(row, labels);
      if (label != null
          && !label.equals(
              byCode.computeIfAbsent(layout.sheet().text(row, codes), code -> label))) {
        return false;
      }
    }
    long groups = byCode.values().stream().filter(label -> !label.isBare()).count();
    return groups >= 3 && Set.copyOf(byCode.values()).size() == byCode.size();
  }

  /** The same unknown word after many of the numbers is their unit. */
  static BlockLayout withoutUnknownUnit(BlockLayout layout, String file) {
    Sheet sheet = layout.sheet();
    int column = layout.ages().column();
    Map<String, Set<String>> labels = new HashMap<>();
    for (int row : layout.dataRows().limit(SAMPLE_ROWS).toArray()) {
      String text = sheet.text(row, column);
      if (layout.numbers().age(row, column) == null && withAnyUnit(text) != null) {
        labels.computeIfAbsent(unit(text), key -> new HashSet<>()).add(text);
      }
    }
    labels.values().removeIf(alike -> alike.size() < 3);
    if (labels.isEmpty()) {
      return layout;
    }
    List<@Nullable Object[]> rows = new ArrayList<>(sheet.rows());
    BlockLayout result = layout;
    for (int row : layout.dataRows().toArray()) {
      String text = sheet.text(row, column);
      AgeLabel age = layout.numbers().age(row, column) == null ? withAnyUnit(text) : null;
      if (age == null) {
        continue;
      }
      String plain = UNIT.matcher(text).replaceAll("");
      if (!labels.containsKey(unit(text))) {
        if (!isLast(layout, row, age)) {
          continue;
        }
        plain = age.from() + "+";
        result =
            result.assuming(
                "In %s, the last age %s was taken for the open group %s."
                    .formatted(sheet.in(file), Words.quote(text), plain));
      }
      rows.set(row, rows.get(row).clone());
      rows.get(row)[column] = plain;
    }
    return result.on(sheet.withRows(rows));
  }

  private static String unit(String text) {
    Matcher unit = UNIT.matcher(text);
    return unit.find() ? unit.group().strip() : "";
  }

  private static boolean isLast(BlockLayout layout, int row, AgeLabel age) {
    String next =
        row + 1 < layout.endRow() ? layout.sheet().text(row + 1, layout.ages().column()) : "";
    AgeLabel after = AgeLabel.parse(UNIT.matcher(next).replaceAll(""));
    return age.isBare() && age.from() >= 65 && (after == null || after.from() <= age.from());
  }

  /** Days, weeks and months may stand before the row of age 0, which holds them all again. */
  static BlockLayout withoutPartsOfFirstYear(BlockLayout layout) {
    Sheet sheet = layout.sheet();
    int column = layout.ages().column();
    IntPredicate isPart =
        row ->
            Vocabulary.says(
                (sheet.text(row, column) + " " + sheet.text(row, column + 1))
                    .replaceAll("\\d", " "),
                "part_of_year");
    if (!isPart.test(layout.firstRow())) {
      return layout;
    }
    return layout
        .dataRows()
        .limit(MOST_PARTS)
        .filter(row -> !isPart.test(row))
        .filter(row -> AgeLabel.single(0).equals(layout.numbers().age(row, column)))
        .mapToObj(row -> layout.between(row, layout.endRow()))
        .findFirst()
        .orElse(layout);
  }
}
