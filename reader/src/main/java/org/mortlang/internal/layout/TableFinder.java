package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;

/**
 * Finds where the first table by age starts in a sheet, by its headings or by its ages themselves.
 */
final class TableFinder {
  /** How far down a sheet a table may start, in rows that are not blank. */
  private static final int SEARCH_ROWS = 200;

  /** In a long file, the next age may come only after all the years and regions of one. */
  private static final int SAMPLE_ROWS = 20_000;

  private static final int SEARCH_COLUMNS = 60;

  /** Under an unknown heading, so many numbers must count up before they pass for ages. */
  private static final int CONVINCING_RUN = 10;

  private final Sheet sheet;
  private final CellNumbers numbers;
  private final @Nullable String ageColumn;
  private final int[] rows;

  /** How many of those rows may be the first of a table. */
  private final int starts;

  /**
   * Prepares the search.
   *
   * @param ageColumn the heading or the letters of the ages, if the script names them
   */
  TableFinder(CellNumbers numbers, @Nullable String ageColumn) {
    this.sheet = numbers.sheet();
    this.numbers = numbers;
    this.ageColumn = ageColumn;
    this.rows =
        IntStream.range(0, sheet.height())
            .filter(row -> sheet.width(row) > 0)
            .limit(SAMPLE_ROWS)
            .toArray();
    this.starts = Math.min(rows.length, SEARCH_ROWS);
  }

  /** The table; if its ages run across, it stands on a sheet in which they run down. */
  @Nullable BlockLayout find(String file, Map<String, String> where) {
    boolean free = ageColumn == null && !sheet.isExact();
    BlockLayout across = free ? AgesAcross.find(numbers, rows, file, where) : null;
    if (across != null) {
      return across;
    }
    BlockLayout headed = findByHeading();
    if (headed != null) {
      return headed;
    }
    if (ageColumn != null) {
      return byLetters(ageColumn);
    }
    return free ? byContent(file) : null;
  }

  @Nullable BlockLayout findByHeading() {
    for (int i = 0; i < starts; i++) {
      for (int column = 0; column < sheet.width(rows[i]); column++) {
        BlockLayout layout = headsAges(rows[i], column) ? below(i, column) : null;
        if (layout != null) {
          return layout;
        }
      }
    }
    return null;
  }

  boolean headsAges(int row, int column) {
    if (!(sheet.cell(row, column) instanceof String text)
        || text.length() > 80
        || text.chars().noneMatch(Character::isLetter)) {
      return false;
    }
    return ageColumn == null
        ? Vocabulary.role(text) == Role.AGE
        : Vocabulary.words(text).equals(Vocabulary.words(ageColumn));
  }

  private @Nullable BlockLayout below(int heading, int column) {
    // The heading must have ages under it, or else it is a word in a title or a legend.
    if (ageColumn == null
        && IntStream.range(heading + 1, rows.length)
            .noneMatch(i -> sheet.text(rows[i], column).chars().anyMatch(Character::isDigit))) {
      return null;
    }
    for (int i = heading + 1; i < Math.min(rows.length, heading + HeadingStack.DEPTH + 2); i++) {
      int row = rows[i];
      if (isData(row, column)) {
        return HeadingStack.read(numbers, rows, heading, i, column);
      }
      if (sheet.filled(rows[heading]) == 1
          && IntStream.range(0, sheet.width(row)).anyMatch(c -> headsAges(row, c))) {
        return null;
      }
    }
    return null;
  }

  /** A row with a bad age is data too, so that it is reported and not taken for a heading. */
  boolean isData(int row, int ages) {
    if (numbers.age(row, ages) != null) {
      return !HeadingStack.numbersColumns(sheet, row, ages);
    }
    return !labelsColumns(row, ages) && numbers.numbersIn(row).findAny().isPresent();
  }

  /** Whether a row without an age has years or durations for numbers. */
  boolean labelsColumns(int row, int ages) {
    return hasOnlyLabels(row)
        && (sheet.isBlank(row, ages)
            || sheet.filled(row) == 1
            || headsAges(row, ages)
            || sheet.text(row, ages).equals(sheet.text(row)));
  }

  /** Whether the numbers of a row are years, or count 1, 2, 3 as durations do. */
  private boolean hasOnlyLabels(int row) {
    List<String> cells =
        numbers.numbersIn(row).mapToObj(column -> sheet.text(row, column)).toList();
    boolean years = cells.stream().allMatch(cell -> YearLabel.parse(cell) != null);
    boolean counted =
        cells.size() > 1
            && IntStream.rangeClosed(0, 1)
                .anyMatch(
                    first ->
                        IntStream.range(0, cells.size())
                            .allMatch(i -> cells.get(i).equals(Integer.toString(first + i))));
    return !cells.isEmpty() && (years || counted);
  }

  private @Nullable BlockLayout byLetters(String letters) {
    int column = letters.matches("[A-Z]{1,3}") ? Area.column(letters) : -1;
    for (int i = 0; i < starts && column >= 0; i++) {
      if (ageAt(i, column) != null && isData(rows[i], column) && sheet.filled(rows[i]) > 1) {
        int data = firstData(i, column);
        return HeadingStack.read(numbers, rows, Math.max(0, data - 1), data, column);
      }
    }
    return null;
  }

  /** The age at a position among the rows, whatever word stands after it. */
  private @Nullable AgeLabel ageAt(int position, int column) {
    if (position >= rows.length || sheet.filled(rows[position]) < 2) {
      return null;
    }
    AgeLabel age = numbers.age(rows[position], column);
    return age != null ? age : AgeColumn.withAnyUnit(sheet.text(rows[position], column));
  }

  /** The rows of numbers right above the first age belong to the table, and are no headings. */
  private int firstData(int firstAge, int column) {
    long full = numbers.numbersIn(rows[firstAge]).filter(other -> other > column).count();
    int first = firstAge;
    while (first > 1
        && full > 0
        && numbers.numbersIn(rows[first - 1]).filter(other -> other > column).count() >= full
        && !hasOnlyLabels(rows[first - 1])
        && !HeadingStack.numbersColumns(sheet, rows[first - 1], column)) {
      first--;
    }
    return first;
  }

  /**
   * How many different ages follow on from one another, from a position down. An age may repeat,
   * once for each sex or year, and may step to the start of the next five-year group.
   */
  private int run(int position, int column) {
    AgeLabel last = ageAt(position, column);
    int count = last == null ? 0 : 1;
    for (int i = position + 1; last != null && count < CONVINCING_RUN; i++) {
      boolean repeats =
          i < rows.length && sheet.isBlank(rows[i], column) && sheet.filled(rows[i]) > 1;
      AgeLabel next = repeats ? last : ageAt(i, column);
      if (next == null || (!next.equals(last) && !follows(next, last))) {
        break;
      }
      count += next.equals(last) ? 0 : 1;
      last = next;
    }
    return count;
  }

  static boolean follows(AgeLabel next, AgeLabel last) {
    int step = next.from() - last.from();
    return next.follows(last) || (last.isBare() && next.from() % 5 == 0 && step > 0 && step <= 5);
  }

  /** Whether the cells from a position down are age groups or ages with a unit, in any order. */
  private boolean hasAgeLabels(int position, int column) {
    Set<AgeLabel> labels = new HashSet<>();
    for (int i = position; i < rows.length && labels.size() < 3; i++) {
      if (i > position && sheet.isBlank(rows[i], column)) {
        continue;
      }
      AgeLabel age = numbers.age(rows[i], column);
      if (age == null || (i > position && numbers.isNumber(rows[i], column))) {
        return false;
      }
      labels.add(age);
    }
    return labels.size() == 3;
  }

  /** A column of numbers or labels that could be ages, with what stands above it. */
  private record AgeCandidate(
      int column, int heading, int data, int run, String name, boolean unit) {
    boolean isNamed() {
      return unit || (Vocabulary.role(name) == null && Vocabulary.says(name, "age_word"));
    }
  }

  private @Nullable AgeCandidate candidate(int column) {
    int first =
        IntStream.range(0, rows.length)
            .filter(
                i -> i == 0 || !sheet.text(rows[i], column).equals(sheet.text(rows[i - 1], column)))
            .limit(SEARCH_ROWS)
            .filter(i -> ageAt(i, column) != null && isData(rows[i], column))
            .filter(i -> run(i, column) >= 3 || hasAgeLabels(i, column))
            .findFirst()
            .orElse(-1);
    if (first < 0) {
      return null;
    }
    int data = firstData(first, column);
    int heading =
        IntStream.iterate(data - 1, i -> i >= Math.max(0, data - HeadingStack.DEPTH), i -> i - 1)
            .filter(
                i ->
                    sheet.width(rows[i]) > column + 1
                        || (sheet.width(rows[i]) > column && column > 0))
            .findFirst()
            .orElse(data);
    List<String> above =
        IntStream.range(HeadingStack.top(sheet, rows, heading, column), data)
            .mapToObj(i -> sheet.text(rows[i], column))
            .filter(text -> !text.isEmpty())
            .toList();
    String name =
        above.stream()
            .filter(text -> Vocabulary.role(text) == null && Vocabulary.says(text, "age_word"))
            .findFirst()
            .orElse(String.join(" ", above));
    String label =
        IntStream.range(first, Math.min(rows.length, first + 3))
            .mapToObj(i -> sheet.text(rows[i], column))
            .collect(Collectors.joining(" "));
    boolean labelled = hasAgeLabels(first, column);
    boolean unit =
        labelled
            && !Vocabulary.says(name, "not_age")
            && (Vocabulary.says(label.replaceAll("\\d", " "), "age_unit")
                || run(first, column) >= 5);
    return new AgeCandidate(column, heading, data, run(first, column), name, unit);
  }

  /**
   * Ages under a heading that only mentions age, or with a unit of their own; or else the first
   * numbers that count up as ages do.
   */
  private @Nullable BlockLayout byContent(String file) {
    int width =
        Math.min(SEARCH_COLUMNS, Arrays.stream(rows, 0, starts).map(sheet::width).max().orElse(0));
    List<AgeCandidate> candidates =
        IntStream.range(0, width).mapToObj(this::candidate).filter(Objects::nonNull).toList();
    Optional<AgeCandidate> named =
        candidates.stream()
            .filter(AgeCandidate::isNamed)
            .min(Comparator.comparing(each -> Vocabulary.says(each.name, "code")));
    if (named.isPresent()) {
      return read(named.get());
    }
    List<AgeCandidate> counting = candidates.stream().filter(this::countsLikeAges).toList();
    if (counting.isEmpty()) {
      return null;
    }
    AgeCandidate first = counting.get(0);
    // Rows that are merely numbered count from 1, and the ages then stand beside them.
    if (counting.size() > 1
        && counting.get(1).column == first.column + 1
        && sheet.text(rows[first.data], first.column).equals("1")) {
      first = counting.get(1);
    }
    return read(first)
        .assuming(
            ("Nothing in %s says where the ages are, so the numbers that count up from %s were"
                    + " taken for them; `columns: {age: \"%s\"}` confirms it.")
                .formatted(
                    sheet.in(file),
                    sheet.place(rows[first.data], first.column),
                    Sheet.letters(first.column)));
  }

  private boolean countsLikeAges(AgeCandidate candidate) {
    if (candidate.name.isEmpty()
        && IntStream.range(0, candidate.column)
            .allMatch(left -> sheet.isBlank(rows[candidate.data], left))) {
      return true;
    }
    return candidate.run >= CONVINCING_RUN
        && Vocabulary.role(candidate.name) == null
        && !Vocabulary.says(candidate.name, "not_age");
  }

  private BlockLayout read(AgeCandidate ages) {
    return HeadingStack.read(numbers, rows, ages.heading, ages.data, ages.column);
  }
}
