package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/** Reads the rows of one block's chosen columns into the cells of a reading. */
final class RowReader {
  static final String AS_TABLE = "If this is no mortality table, load it with `as: \"table\"`.";

  private final Layout layout;
  private final Sheet sheet;
  private final CellNumbers numbers;
  private final Gathering into;
  private final @Nullable Integer blockYear;
  private final List<Heading> columns;
  private final RawCounts raw;
  private final Map<String, Optional<Sex>> sexCodes = new HashMap<>();
  private final Map<String, Optional<AgeLabel>> ageLabels = new HashMap<>();
  private final Map<String, Optional<Integer>> yearLabels = new HashMap<>();
  private final Set<Cell.Key> joined = new HashSet<>();
  private final Map<Heading, Double> units = new LinkedHashMap<>();
  private final IntSummaryStatistics rows = new IntSummaryStatistics();

  /** What the readers of all blocks fill together. */
  record Gathering(
      String file,
      LoadOptions options,
      @Nullable Sex sex,
      Map<Cell.Key, Cell> cells,
      Map<Integer, Double> unknownAges,
      Problems problems) {}

  /** The columns that say whose numbers a row holds. */
  private record Keys(Heading ages, @Nullable Heading years, @Nullable Heading sexes) {}

  /**
   * Prepares to read.
   *
   * @param blockYear the year of the whole block, if its sheet or its title gives one
   */
  RowReader(Population block, @Nullable Integer blockYear, Gathering into) {
    this.layout = block.layout;
    this.sheet = layout.sheet();
    this.numbers = block.numbers;
    this.into = into;
    this.blockYear = blockYear;
    this.columns = block.columns(into.sex);
    this.raw = new RawCounts(layout, into.problems);
    columns.forEach(column -> units.put(column, divisor(column)));
  }

  void read() {
    columns.stream()
        .collect(Collectors.groupingBy(this::keys, LinkedHashMap::new, Collectors.toList()))
        .forEach((keys, alike) -> layout.dataRows().forEach(row -> readRow(row, keys, alike)));
  }

  private Keys keys(Heading column) {
    Heading last = requireNonNull(layout.key(Role.AGE, Area.COLUMNS));
    boolean attained =
        Objects.equals(column.year(), Durations.ULTIMATE)
            && Vocabulary.mentions(Vocabulary.words(last.label()), "attained");
    Heading years =
        Stream.of(
                Role.DURATION,
                into.options.byBirth() ? Role.BIRTH_YEAR : Role.YEAR,
                Role.YEAR,
                Role.BIRTH_YEAR)
            .map(role -> layout.key(role, column.column()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    return new Keys(
        attained ? last : requireNonNull(layout.key(Role.AGE, column.column())),
        years,
        layout.key(Role.SEX, column.column()));
  }

  /** What a column's numbers are divided by. */
  private double divisor(Heading column) {
    if (!requireNonNull(column.role()).isRate()) {
      return Unit.inThousands(column.label()) ? 0.001 : 1;
    }
    // Beside l, a number in a title is its radix and no unit.
    boolean hasLives = columns.stream().anyMatch(other -> other.role() == Role.LIVES);
    Double inTitle =
        hasLives
            ? null
            : layout.inTitles(
                title ->
                    !title.contains("%") || title.matches("(?s).*(in %|\\(%\\)).*")
                        ? Unit.per(title)
                        : null);
    return Stream.of(into.options.per(), column.per(), inTitle)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(1.0);
  }

  private void readRow(int row, Keys keys, List<Heading> alike) {
    String ageText = sheet.text(row, keys.ages.column());
    AgeLabel age =
        ageLabels
            .computeIfAbsent(ageText, text -> Optional.ofNullable(AgeLabel.parse(text)))
            .orElse(null);
    boolean unknown =
        age == null
            && Vocabulary.is(ageText, "unknown_age")
            && alike.stream().anyMatch(column -> column.role() == Role.DEATHS);
    if (raw.isUnused(row)
        || (age != null && sheet.width(row) == keys.ages.column() + 1 && sheet.filled(row) == 1)) {
      return;
    }
    if (age == null && !unknown) {
      if (alike.stream().anyMatch(column -> numbers.isNumber(row, column.column()))
          && !Vocabulary.startsNote(sheet.text(row))
          && !Vocabulary.startsNote(ageText)) {
        into.problems.add(
            sheet,
            row,
            keys.ages.column(),
            ageText.isEmpty() ? "the age is empty" : Words.quote(ageText) + " is not a whole age",
            "An age is written as 65, \"65 years\", \"0–1\" or \"100+\". " + AS_TABLE);
      }
      return;
    }
    String yearText = keys.years == null ? "" : sheet.text(row, keys.years.column());
    Integer year =
        keys.years == null
            ? blockYear
            : yearLabels
                .computeIfAbsent(yearText, text -> Optional.ofNullable(year(text, keys.years)))
                .orElse(null);
    // A row of totals may have added up the ages too.
    if ((year == null && Vocabulary.startsNote(yearText))
        || !into.problems.checkWidth(sheet, row, layout.headings().size())
        || !isChosenSex(row, keys.sexes)) {
      return;
    }
    if (keys.years != null && year == null) {
      into.problems.add(
          sheet,
          row,
          keys.years.column(),
          Words.quote(yearText) + " is not a year",
          "Give each row one year, in four digits.");
      return;
    }
    if (age != null && into.options.wants(age.from(), year)) {
      raw.check(row);
    }
    for (Heading column : alike) {
      Integer cellYear = column.year() != null && keys.years == null ? column.year() : year;
      if (age != null) {
        readCell(
            row, column, raw.widened(row, age), cellYear, keys.ages, column.equals(alike.get(0)));
      } else if (column.role() == Role.DEATHS
          && numbers.isNumber(row, column.column())
          && into.options.wantsYear(cellYear)) {
        into.unknownAges.merge(
            Objects.requireNonNullElse(cellYear, 0), read(row, column, true), Double::sum);
      }
    }
  }

  private static @Nullable Integer year(String text, Heading key) {
    if (key.role() != Role.DURATION) {
      return Heading.year(text);
    }
    return text.matches("\\d\\d?")
        ? Integer.valueOf(text)
        : Vocabulary.mentions(Vocabulary.words(text), "ultimate")
            ? Integer.valueOf(Durations.ULTIMATE)
            : null;
  }

  private boolean isChosenSex(int row, @Nullable Heading sexes) {
    if (sexes == null) {
      return true;
    }
    String text = sheet.text(row, sexes.column());
    Optional<Sex> code =
        sexCodes.computeIfAbsent(text, key -> Optional.ofNullable(Vocabulary.sexCode(key)));
    if (code.isEmpty()) {
      into.problems.add(
          sheet,
          row,
          sexes.column(),
          Words.quote(text) + " is not a sex",
          "Write female, male or total, or f, m or t.");
    }
    return code.isPresent() && code.get() == into.sex;
  }

  /** A cell's number; NaN if it is missing or bad. */
  private double read(int row, Heading column, boolean wanted) {
    Role role = requireNonNull(column.role());
    try {
      double value = numbers.read(row, column.column());
      if (value < 0 && role != Role.IMPROVEMENT) {
        if (wanted) {
          into.problems.add(
              sheet,
              row,
              column.column(),
              "%s is %s, which is negative"
                  .formatted(role.symbol(), sheet.text(row, column.column())),
              "No count or rate can be negative.");
        }
        return Double.NaN;
      }
      double divisor = requireNonNull(units.get(column));
      return divisor == 1 || numbers.hasUnit(row, column.column())
          ? value
          : Unit.divide(value, divisor);
    } catch (CellNumbers.NotANumber bad) {
      if (wanted) {
        into.problems.add(sheet, row, column.column(), bad);
      }
      return Double.NaN;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  private void readCell(
      int row, Heading column, AgeLabel age, @Nullable Integer year, Heading ages, boolean leads) {
    Role role = requireNonNull(column.role());
    boolean wanted = into.options.wants(age.from(), year);
    Cell cell = new Cell(role, age, year, read(row, column, wanted), layout, row, column.column());
    Cell earlier = into.cells.putIfAbsent(cell.key(), cell);
    rows.accept(row);
    if (earlier == null || !wanted) {
      return;
    }
    if (earlier.block() != layout
        && !(earlier.age().equals(age) && Double.compare(earlier.value(), cell.value()) == 0)) {
      throw new MortException(
          "There is more than one table in %s: age %s stands at %s and again at %s."
              .formatted(
                  sheet.in(into.file),
                  age.from(),
                  earlier.sheet().place(earlier.row(), earlier.column()),
                  sheet.place(row, column.column())),
          "Choose one with its headings, as in `range: \"%s\"` or `range: \"%s\"`."
              .formatted(earlier.block().area(), layout.area()));
    }
    if (earlier.block() == layout
        && !role.isRate()
        && raw.areHalves(row, earlier.row())
        && joined.add(cell.key())) {
      into.cells.put(cell.key(), earlier.with(earlier.value() + cell.value(), row));
    } else if (earlier.block() == layout && leads) {
      into.problems.add(
          sheet,
          row,
          ages.column(),
          "age %s%s was already given at %s"
              .formatted(
                  age.from(),
                  year == null ? "" : " in " + year,
                  sheet.place(earlier.row(), ages.column())),
          "Each age may occur once for a sex and a year. " + AS_TABLE);
    }
  }

  /** The cells that were read; empty if there were none. */
  String place() {
    int ages = keys(columns.get(0)).ages.column();
    return rows.getCount() == 0
        ? ""
        : sheet.place(
            rows.getMin(),
            Math.min(ages, columns.get(0).column()),
            rows.getMax(),
            Math.max(ages, columns.get(columns.size() - 1).column()));
  }

  /** What they held, with the units. */
  Stream<String> contents() {
    return units.entrySet().stream()
        .map(
            unit ->
                requireNonNull(unit.getKey().role()).symbol()
                    + (unit.getValue() > 1
                        ? " per " + Numbers.grouped(unit.getValue())
                        : unit.getValue() < 1 ? " in thousands" : ""));
  }
}
