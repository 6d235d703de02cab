package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;

/** Cuts a table where its headings are repeated, or where a title starts the ages anew. */
final class BlockSplitter {
  private final BlockLayout first;
  private final Sheet sheet;
  private final TableFinder finder;
  private final int ages;
  private final Set<String> headingRows;

  private BlockSplitter(BlockLayout first, @Nullable String ageColumn) {
    this.first = first;
    this.sheet = first.sheet();
    this.finder = new TableFinder(first.numbers(), ageColumn);
    this.ages = first.ages().column();
    this.headingRows =
        IntStream.range(Math.max(0, first.firstRow() - 2 * HeadingStack.DEPTH), first.firstRow())
            .filter(row -> sheet.filled(row) > 1)
            .mapToObj(sheet::text)
            .collect(Collectors.toSet());
  }

  /** The blocks of the first table by age in a sheet; none if it has no such table. */
  static List<BlockLayout> of(Sheet sheet, String file, LoadOptions options) {
    String ageColumn = options.columns().get(Role.AGE);
    BlockLayout found =
        new TableFinder(new CellNumbers(sheet, options.decimal()), ageColumn)
            .find(file, options.where());
    if (found == null) {
      return List.of();
    }
    BlockLayout layout = ageColumn == null ? AgeColumn.preferringLabels(found) : found;
    layout = AgeColumn.withoutPartsOfFirstYear(AgeColumn.withoutUnknownUnit(layout, file));
    layout = DatedAgeGroups.restore(layout, file);
    List<BlockLayout> blocks =
        new BlockSplitter(KeyColumns.filledDown(layout), ageColumn)
            .split().stream().map(block -> KeyColumns.settle(block, file, options)).toList();
    return WhereOption.apply(blocks, file, options.where());
  }

  private List<BlockLayout> split() {
    List<BlockLayout> blocks = new ArrayList<>();
    BlockLayout current = first;
    List<Integer> gap = new ArrayList<>();
    int lastAge = -1;
    for (int row = first.firstRow(); row < sheet.height(); row++) {
      AgeLabel age = first.numbers().age(row, ages);
      boolean startsData = age != null || (!gap.isEmpty() && isUnlabelledData(row));
      if (!startsData || (!gap.isEmpty() && HeadingStack.numbersColumns(sheet, row, ages))) {
        if (sheet.width(row) > 0 && isBetweenBlocks(row)) {
          gap.add(row);
        }
        continue;
      }
      if (!gap.isEmpty()) {
        boolean restarts = nextAge(row) <= lastAge;
        int heading = headingIn(gap, restarts);
        if (heading >= 0 || restarts) {
          blocks.add(current.between(current.firstRow(), end(gap)));
          current = next(current, gap, heading, row);
        }
        gap.clear();
      }
      lastAge = age == null ? -1 : age.from();
    }
    blocks.add(current);
    return blocks;
  }

  private boolean isBetweenBlocks(int row) {
    String age = sheet.text(row, ages);
    if (sheet.filled(row) > 1
        && (Vocabulary.says(age, "unknown_age") || (sheet.sources() != null && !age.isEmpty()))) {
      return false;
    }
    return !finder.isData(row, ages)
        || sheet.style() == Sheet.Style.SPACES
        || headingRows.contains(sheet.text(row));
  }

  /** A block may start with a total, or with an age that cannot be read. */
  private boolean isUnlabelledData(int row) {
    return row + 1 < sheet.height()
        && first.numbers().age(row + 1, ages) != null
        && !sheet.isBlank(row, ages)
        && !isBetweenBlocks(row);
  }

  private int nextAge(int row) {
    AgeLabel age = first.numbers().age(row, ages);
    return requireNonNull(age != null ? age : first.numbers().age(row + 1, ages)).from();
  }

  /** Rows of numbers between the titles stay with the block above, which accounts for them. */
  private int end(List<Integer> gap) {
    return gap.get(gap.size() - 1) + 1 - gap.size() == gap.get(0) ? gap.get(0) : lastData(gap) + 1;
  }

  private int lastData(List<Integer> gap) {
    return IntStream.range(gap.get(0), gap.get(gap.size() - 1))
        .filter(row -> sheet.width(row) > 0 && !gap.contains(row))
        .max()
        .orElse(gap.get(0) - 1);
  }

  /** The position in a gap of its last row of headings, or −1. */
  private int headingIn(List<Integer> gap, boolean agesRestart) {
    return IntStream.range(0, gap.size())
        .filter(
            i ->
                sheet.filled(gap.get(i)) > 1
                    && (finder.headsAges(gap.get(i), ages)
                        || finder.labelsColumns(gap.get(i), ages)
                        || headingRows.contains(sheet.text(gap.get(i)))
                        || (agesRestart && namesColumns(gap.get(i)))))
        .max()
        .orElse(-1);
  }

  /** Whether a row has a word over most columns of numbers, so that the last headings end there. */
  private boolean namesColumns(int row) {
    int[] values =
        first.numbers().numbersIn(first.firstRow()).filter(column -> column > ages).toArray();
    long named =
        Arrays.stream(values)
            .filter(column -> sheet.text(row, column).chars().anyMatch(Character::isLetter))
            .count();
    return sheet.style() != Sheet.Style.SPACES
        && sheet.sources() == null
        && named * 2 > values.length;
  }

  private BlockLayout next(BlockLayout before, List<Integer> gap, int heading, int row) {
    BlockLayout next = before.between(row, sheet.height());
    List<String> own = gap.stream().map(sheet::text).toList();
    if (heading >= 0) {
      int[] rows =
          IntStream.concat(gap.stream().mapToInt(each -> each), IntStream.of(row)).toArray();
      next = HeadingStack.read(first.numbers(), rows, heading, gap.size(), ages);
      own = next.titles();
    }
    // New titles replace as many of the last block's, whose higher ones go on holding.
    List<String> higher =
        before.section().subList(0, Math.max(0, before.section().size() - own.size()));
    List<String> earlier = before.titles();
    List<String> recent =
        earlier.subList(Math.max(0, earlier.size() - HeadingStack.DEPTH), earlier.size());
    return next.titled(
        Stream.of(first.titles(), higher, recent, own).flatMap(List::stream).toList(),
        Stream.concat(higher.stream(), own.stream()).toList());
  }
}
