package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Words;

/**
 * Accounts for the numbers of a block that were not read. Each is recognised as something else, or
 * is named in the description; if it could be rates or a missing age, the user is warned.
 */
final class Leftovers {
  /** A column this near to the rates is the same mortality in another form, such as m or μ. */
  private static final double SAME_RATES = 0.06;

  private static final int MOST_LABELS = 5;

  private final ResolvedBlock block;
  private final ValueColumns columns;
  private final List<Heading> used;
  private final TableDraft into;

  Leftovers(ResolvedBlock block, List<Heading> used, TableDraft into) {
    this.block = block;
    this.columns = block.columns;
    this.used = used;
    this.into = into;
  }

  /** Names a block by age, on a sheet that is read, in which no column is known. */
  static void checkBlock(ResolvedBlock block, TableDraft into) {
    Area area = block.layout.area();
    List<Heading> unnamed = block.columns.having((Role) null);
    if (unnamed.isEmpty()) {
      return;
    }
    String place =
        block
            .layout
            .sheet()
            .place(
                block.layout.firstRow(),
                block.layout.ages().column(),
                block.layout.endRow() - 1,
                block.layout.headings().size() - 1);
    into.unused.add("the table at " + place);
    if (unnamed.stream()
        .map(block.columns::profile)
        .anyMatch(numbers -> numbers.risesLikeMortality() || numbers.looksLikeSurvivors())) {
      into.warnings.add(
          "In %s, the table at %s could hold death rates too, and was not read; `range: \"%s\"` takes that one."
              .formatted(block.place(), place, area));
    }
  }

  void checkColumns() {
    List<String> suspect = new ArrayList<>();
    List<Heading> settled = columns.all();
    for (int i = 0; i < settled.size(); i++) {
      Heading heading = columns.asHeaded.get(i);
      if (used.stream().anyMatch(heading::isSame)
          || isOtherPopulation(settled.get(i))
          || (isRecognised(heading) && settled.get(i).role() != Role.TABLE_DEATHS)
          || !block.layout.hasNumbers(heading)) {
        continue;
      }
      into.unused.add(HeadingNames.of(heading));
      if (settled.get(i).role() == Role.TABLE_DEATHS
          && used.stream()
              .noneMatch(
                  each ->
                      each.role() == Role.TABLE_DEATHS || requireNonNull(each.role()).isRate())) {
        into.warnings.add(
            "In %s, %s is not the fall in lx, which survival follows; if lx also falls by other exits, load it `as: \"table\"` and use from_qx(…)."
                .formatted(block.place(), HeadingNames.of(heading)));
      }
      if (!into.options.choosesColumns() && couldBeRates(heading)) {
        suspect.add(HeadingNames.distinct(List.of(heading)).get(0));
      }
    }
    if (!suspect.isEmpty()) {
      List<String> names = suspect.stream().distinct().toList();
      into.warnings.add(
          "In %s, %s %s could be death rates too, and %s not read; `column: %s` takes that one."
              .formatted(
                  block.place(),
                  names.size() == 1 ? "the column" : "the columns",
                  Words.list(names.stream().map(HeadingNames::literal).toList(), "and"),
                  names.size() == 1 ? "was" : "were",
                  HeadingNames.literal(names.get(0))));
    }
  }

  /**
   * Rows that differ in a label such as a region, but never share an age and a year, were joined.
   */
  void checkLabels(BitSet rows) {
    BlockLayout read = block.layout.only(rows::get);
    for (Heading heading : read.headings()) {
      boolean measures =
          used.stream()
              .anyMatch(each -> each.rows() != null && each.rows().column() == heading.column());
      if (!heading.isKey()
          && !measures
          && !heading.own().isEmpty()
          && !read.numbers().isNumber(rows.nextSetBit(0), heading.column())) {
        Set<String> texts = read.texts(heading.column(), MOST_LABELS + 1);
        if (texts.size() > 1
            && texts.size() <= MOST_LABELS
            && !texts.contains("")
            && !read.hasNumbers(heading)) {
          into.findings.add(
              "the rows with %s for %s together"
                  .formatted(
                      Words.list(texts.stream().map(HeadingNames::literal).toList(), "and"),
                      HeadingNames.of(heading)));
        }
      }
    }
  }

  /** Another table may stand further down, in other columns. */
  void checkBelow() {
    BlockLayout layout = block.layout;
    Sheet sheet = layout.sheet();
    int end = sheet.height();
    while (end > layout.firstRow()
        && layout.numbers().age(end - 1, layout.ages().column()) == null) {
      end--;
    }
    if (layout.endRow() < sheet.height() || sheet.height() - end < 4 || sheet.sources() != null) {
      return;
    }
    Sheet below = sheet.cropped(new Area("", end, 0, sheet.height(), Area.COLUMNS - 1));
    BlockLayout other = new TableFinder(layout.numbers().on(below), null).findByHeading();
    if (other != null
        && other.headings().stream()
            .anyMatch(each -> each.role() != null && each.role().isMeasure())) {
      Area area = other.area();
      into.unused.add(
          "the table at " + sheet.place(area.top(), area.left(), area.bottom(), area.right()));
      into.warnings.add(
          "Another table by age stands further down in %s, and was not read; `range: \"%s\"` takes that one."
              .formatted(block.place(), area));
    }
  }

  private boolean isOtherPopulation(Heading heading) {
    boolean otherYear =
        !block.select && !into.options.byBirth() && !into.options.wantsYear(heading.year());
    boolean forBoth = heading.sex() == Sex.TOTAL && Vocabulary.sexOfColumn(heading.label()) == null;
    return otherYear || (!block.isOf(heading, into.sex) && !forBoth);
  }

  /** The other columns of a life table, margins of error, and codes that label the rows. */
  private boolean isRecognised(Heading heading) {
    if (heading.role() == Role.OTHER && heading.levels().isEmpty()) {
      return block.layout.sheet().sources() != null;
    }
    if (heading.role() != null) {
      return !heading.role().isMeasure()
          && (heading.role() != Role.OTHER || !Vocabulary.says(heading.label(), "other_count"));
    }
    return heading.rows() == null
        && heading.column() < used.get(0).column()
        && block.layout.texts(heading.column(), 2).size() == 1;
  }

  private boolean couldBeRates(Heading heading) {
    if (heading.role() != null && heading.role() != Role.OTHER) {
      return false;
    }
    AgeProfile numbers = columns.profile(heading);
    if (!numbers.risesLikeMortality() && !numbers.looksLikeSurvivors()) {
      return false;
    }
    AgeProfile rates = numbers.onlyFalls() ? numbers.chances() : numbers;
    return used.stream()
        .filter(each -> each.isAlongside(used.get(0)) || each.isAlongside(heading))
        .flatMap(this::forms)
        .noneMatch(own -> rates.distance(own) < SAME_RATES);
  }

  /** The ways in which a column that was read may be repeated under another heading. */
  private Stream<AgeProfile> forms(Heading heading) {
    AgeProfile own = columns.profile(heading);
    if (heading.role() == Role.LIVES) {
      return Stream.of(own.chances(), own.falls());
    }
    Stream<AgeProfile> ratios =
        used.stream()
            .filter(other -> heading.role() == Role.DEATHS && other.role() == Role.EXPOSURE)
            .map(other -> own.over(columns.profile(other)));
    return Stream.concat(Stream.of(own, own.perYear()), ratios);
  }

  /**
   * Names a row of numbers that has no age.
   *
   * @param read the first and the last row that had one
   * @param harmless whether all the ages that the script asks for were found
   */
  void checkRow(int row, String label, IntSummaryStatistics read, BitSet ages, boolean harmless) {
    Sheet sheet = block.layout.sheet();
    boolean turned = sheet.sources() != null;
    String name =
        turned
            ? HeadingNames.literal(label)
            : sheet.place(row) + (label.isEmpty() ? "" : " (" + HeadingNames.literal(label) + ")");
    into.unused.add(name);
    boolean infants = row < read.getMin() && !ages.get(0) && touches(row, read.getMin());
    boolean oldest = row > read.getMax() && !ages.get(Limits.AGE) && touches(read.getMax(), row);
    boolean between = row > read.getMin() && row < read.getMax() && !turned;
    if (!harmless
        && (infants || oldest || between)
        && continues(row, infants ? read.getMin() : read.getMax())) {
      into.warnings.add(
          "In %s, the numbers of %s have no age that Mort knows, and were not read; if they belong to the table, write their age as a number."
              .formatted(block.place(), name));
    }
  }

  /** Whether no row with anything on it stands between two. */
  private boolean touches(int upper, int lower) {
    return IntStream.range(upper + 1, lower).allMatch(row -> block.layout.sheet().width(row) == 0);
  }

  /** A sum of the column is no age, and nor is anything after the age at which all have died. */
  private boolean continues(int row, int neighbour) {
    Heading column = used.get(0);
    CellNumbers numbers = block.layout.numbers();
    double value = numbers.readOrMissing(row, column.column());
    double sum = columns.profile(column).numbers().sum();
    boolean ended =
        row > neighbour
            && used.stream()
                .anyMatch(
                    each ->
                        each.role() == Role.Q
                            && numbers.readOrMissing(neighbour, each.column()) == 1);
    return !ended && !(Math.abs(value - sum) <= 1e-6 * sum);
  }
}
