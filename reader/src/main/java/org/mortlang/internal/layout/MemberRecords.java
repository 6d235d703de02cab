package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/**
 * Tells a file with one row a person, which may well have an age and a death, from a table by age.
 */
final class MemberRecords {
  private static final int SAMPLE_ROWS = 2_000;

  private final BlockLayout layout;
  private final Sheet sheet;
  private final int[] rows;

  private MemberRecords(BlockLayout layout) {
    this.layout = layout;
    this.sheet = layout.sheet();
    int ages = layout.ages().column();
    this.rows =
        layout
            .dataRows()
            .filter(row -> layout.numbers().isNumber(row, ages))
            .limit(SAMPLE_ROWS)
            .toArray();
  }

  /** Whether a long sheet starts with records, so that the rest need not be searched for ages. */
  static boolean fill(Sheet sheet, String file, LoadOptions options) {
    if (sheet.height() < 10 * SAMPLE_ROWS || options.mortalityOption().isPresent()) {
      return false;
    }
    try {
      Sheet start = sheet.withRows(List.copyOf(sheet.rows().subList(0, 2 * SAMPLE_ROWS)));
      List<BlockLayout> blocks = BlockSplitter.of(start, file, options);
      return !blocks.isEmpty() && blocks.stream().allMatch(MemberRecords::are);
    } catch (UserError unsettled) {
      return false;
    }
  }

  static boolean are(BlockLayout layout) {
    MemberRecords file = new MemberRecords(layout);
    if (file.rows.length < 2 || layout.sheet().sources() != null) {
      return false;
    }
    boolean shuffled = file.agesAreShuffled();
    boolean marked = file.deathsAreMarks();
    boolean identified = file.hasIdentifiers();
    return (marked && (shuffled || identified || file.agesRepeat() || file.agesAreExact()))
        || (identified && (shuffled || file.agesAreExact()))
        || (shuffled && (file.agesRepeat() || file.agesAreExact()));
  }

  private DoubleStream numbers(Heading column) {
    return Arrays.stream(rows)
        .mapToDouble(row -> layout.numbers().readOrMissing(row, column.column()))
        .filter(value -> !Double.isNaN(value));
  }

  /** Whether the ages go up and down, and not only back to the start of another table. */
  private boolean agesAreShuffled() {
    double[] ages = numbers(layout.ages()).toArray();
    long ups = IntStream.range(1, ages.length).filter(i -> ages[i] > ages[i - 1]).count();
    long downs = IntStream.range(1, ages.length).filter(i -> ages[i] < ages[i - 1]).count();
    long steady = IntStream.range(1, ages.length).filter(i -> ages[i] == ages[i - 1] + 1).count();
    return Math.min(ups, downs) * 4 >= ups + downs && downs > 0 && steady * 2 < ups;
  }

  private boolean agesAreExact() {
    return numbers(layout.ages()).filter(age -> !Numbers.isWhole(2 * age)).count() * 2
        > rows.length;
  }

  /** Whether a row has the age, sex and year of another, and no text that tells them apart. */
  private boolean agesRepeat() {
    List<Heading> labels =
        layout.headings().stream()
            .filter(
                heading ->
                    heading.isKey()
                        || (!layout.hasNumbers(heading)
                            && layout.texts(heading.column(), rows.length).size() * 3
                                < rows.length))
            .toList();
    long different =
        Arrays.stream(rows)
            .mapToObj(row -> labels.stream().map(label -> sheet.text(row, label.column())).toList())
            .distinct()
            .count();
    return different * 10 <= rows.length * 9L;
  }

  /** Whether the column of deaths only marks who died, with 0 and 1. */
  private boolean deathsAreMarks() {
    List<Heading> deaths =
        layout.headings().stream().filter(heading -> heading.role() == Role.DEATHS).toList();
    return !deaths.isEmpty()
        && deaths.stream()
            .allMatch(column -> numbers(column).allMatch(value -> value == 0 || value == 1));
  }

  private boolean hasIdentifiers() {
    return layout.headings().stream()
        .anyMatch(
            heading ->
                !heading.isKey()
                    && Vocabulary.says(heading.own(), "person")
                    && (heading.role() == null || !heading.role().isMeasure())
                    && Arrays.stream(rows)
                                .mapToObj(row -> sheet.text(row, heading.column()))
                                .distinct()
                                .count()
                            * 10
                        >= rows.length * 9L);
  }
}
