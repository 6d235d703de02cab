package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.cells.Sheet;

/** Cuts a table where its headings are repeated, or where a title starts the ages anew. */
final class Blocks {
  private Blocks() {}

  /** The blocks of the first table by age in a sheet; none if it has no such table. */
  static List<Layout> of(Sheet sheet, String file, LoadOptions options) {
    String ageColumn = options.columns().get(Role.AGE);
    Layout found =
        new TableFinder(sheet, new CellNumbers(sheet, options.decimal()), ageColumn).find(file);
    if (found == null) {
      return List.of();
    }
    Layout layout = withKeysFilledDown(found, new CellNumbers(found.sheet(), options.decimal()));
    return split(
        layout,
        new TableFinder(
            layout.sheet(), new CellNumbers(layout.sheet(), options.decimal()), ageColumn));
  }

  /** Pivot tables and merged cells write a sex, a year or an age only where it changes. */
  private static Layout withKeysFilledDown(Layout layout, CellNumbers numbers) {
    Sheet sheet = layout.sheet();
    List<Heading> keys =
        layout.headings().stream()
            .filter(heading -> heading.role() != null && heading.role().isKey())
            .toList();
    int last = keys.get(keys.size() - 1).column();
    if (keys.stream().allMatch(key -> key.role() == Role.AGE) || sheet.isExact()) {
      return layout;
    }
    int[] rows =
        layout
            .dataRows()
            .filter(
                row ->
                    IntStream.range(last + 1, sheet.width(row))
                        .anyMatch(column -> numbers.isNumber(row, column)))
            .toArray();
    int[] sparse =
        IntStream.rangeClosed(0, last)
            .filter(
                column ->
                    2 * Arrays.stream(rows).filter(row -> sheet.isBlank(row, column)).count()
                        >= rows.length)
            .toArray();
    return sparse.length == 0 ? layout : layout.on(sheet.filledDown(rows, sparse));
  }

  private static List<Layout> split(Layout first, TableFinder finder) {
    Sheet sheet = first.sheet();
    int ages = first.ages().column();
    Set<String> headingRows =
        IntStream.range(Math.max(0, first.firstRow() - 2 * HeadingStack.DEPTH), first.firstRow())
            .filter(row -> sheet.filled(row) > 1)
            .mapToObj(sheet::text)
            .collect(Collectors.toSet());
    List<Layout> blocks = new ArrayList<>();
    Layout current = first;
    List<Integer> gap = new ArrayList<>();
    int lastAge = -1;
    for (int row = first.firstRow(); row < sheet.height(); row++) {
      AgeLabel age = AgeLabel.at(sheet, row, ages);
      if (age == null || (!gap.isEmpty() && HeadingStack.numbersColumns(sheet, row, ages))) {
        if (sheet.width(row) > 0
            && (!finder.isData(row, ages)
                || sheet.style() == Sheet.Style.SPACES
                || headingRows.contains(sheet.text(row)))) {
          gap.add(row);
        }
        continue;
      }
      if (!gap.isEmpty()) {
        int[] rows =
            IntStream.concat(gap.stream().mapToInt(each -> each), IntStream.of(row)).toArray();
        int heading =
            IntStream.range(0, gap.size())
                .filter(
                    i ->
                        sheet.filled(rows[i]) > 1
                            && (finder.headsAges(rows[i], ages)
                                || finder.labelsColumns(rows[i], ages)
                                || headingRows.contains(sheet.text(rows[i]))))
                .max()
                .orElse(-1);
        if (heading >= 0 || age.from() <= lastAge) {
          blocks.add(current.between(current.firstRow(), gap.get(0), List.of(), List.of()));
          current =
              heading >= 0
                  ? HeadingStack.read(sheet, rows, heading, gap.size(), ages, false)
                      .between(row, sheet.height(), inherited(first, current), List.of())
                  : current.between(
                      row, sheet.height(), List.of(), gap.stream().map(sheet::text).toList());
        }
        gap.clear();
      }
      lastAge = age.from();
    }
    blocks.add(current);
    return blocks;
  }

  /**
   * A block without a title of its own goes on from the one before, under the titles of the first.
   */
  private static List<String> inherited(Layout first, Layout before) {
    List<String> titles = before.titles();
    return Stream.concat(
            first.titles().stream(),
            titles.subList(Math.max(0, titles.size() - HeadingStack.DEPTH), titles.size()).stream())
        .toList();
  }
}
