package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/** Reads the rows of the chosen columns, and reports every bad cell at once. */
final class RowReader {
  private static final String AS_TABLE =
      "If this is no mortality table, load it with `as: \"table\"`.";

  private final Layout layout;
  private final Sheet sheet;
  private final CellNumbers numbers;
  private final String file;
  private final LoadOptions options;
  private final @Nullable Sex sex;
  private final List<Heading> columns;
  private final Problems problems;
  private final RawCounts raw;
  private final Set<Square> joined = new HashSet<>();
  private final Map<String, Optional<Sex>> sexCodes = new HashMap<>();
  private final Map<Square, Cell> cells = new LinkedHashMap<>();

  private record Square(Role role, int age, @Nullable Integer year) {}

  /** One number, with its place and the label of its age. */
  record Cell(Role role, AgeLabel age, @Nullable Integer year, double value, int row, int column) {
    Cell with(double otherValue, int otherRow) {
      return new Cell(role, age, year, otherValue, otherRow, column);
    }
  }

  RowReader(
      Layout layout,
      CellNumbers numbers,
      String file,
      LoadOptions options,
      @Nullable Sex sex,
      List<Heading> columns) {
    this.layout = layout;
    this.sheet = layout.sheet();
    this.numbers = numbers;
    this.file = file;
    this.options = options;
    this.sex = sex;
    this.columns = columns;
    this.problems = new Problems(sheet, file);
    this.raw = new RawCounts(layout, problems);
  }

  Observations read(Monitor monitor) {
    Map<Heading, Double> units = new LinkedHashMap<>();
    columns.forEach(column -> units.put(column, divisor(column)));
    int first = columns.get(0).column();
    Heading ages = requireNonNull(layout.key(Role.AGE, first));
    Heading years = layout.key(Role.YEAR, first);
    Heading sexes = layout.key(Role.SEX, first);
    for (int row = layout.firstRow(); row < sheet.height(); row++) {
      readRow(row, ages, years, sexes, units);
    }
    checkLives();
    problems.throwIfAny();
    if (cells.values().stream().allMatch(cell -> Double.isNaN(cell.value()))) {
      throw new MortException(
          "There are no numbers under the headings in " + sheet.in(file) + ".",
          "Check that the file was saved whole.");
    }
    checkScaleOfRates();
    return new Tabulator(raw.withUnknown(cells.values(), monitor), sheet, file)
        .tabulate(origin(ages, units));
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
            : layout.titles().stream()
                .filter(title -> !title.contains("%") || title.matches("(?s).*(in %|\\(%\\)).*"))
                .map(Unit::per)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    return Stream.of(options.per(), column.per(), inTitle)
        .filter(Objects::nonNull)
        .findFirst()
        .orElse(1.0);
  }

  private void readRow(
      int row,
      Heading ages,
      @Nullable Heading years,
      @Nullable Heading sexes,
      Map<Heading, Double> units) {
    AgeLabel age = AgeLabel.parse(sheet.text(row, ages.column()));
    boolean unknown =
        age == null
            && Vocabulary.is(sheet.text(row, ages.column()), "unknown_age")
            && columns.stream().anyMatch(column -> column.role() == Role.DEATHS);
    if (raw.isUnused(row)) {
      return;
    }
    if (age == null && !unknown) {
      boolean hasNumbers =
          columns.stream().anyMatch(column -> numbers.isNumber(row, column.column()));
      if (hasNumbers
          && !Vocabulary.startsNote(sheet.text(row))
          && !Vocabulary.startsNote(sheet.text(row, ages.column()))) {
        problems.add(
            row,
            ages.column(),
            sheet.isBlank(row, ages.column())
                ? "the age is empty"
                : Words.quote(sheet.text(row, ages.column())) + " is not a whole age",
            "An age is written as 65, \"65 years\", \"0–1\" or \"100+\". " + AS_TABLE);
      }
      return;
    }
    boolean empty = columns.stream().allMatch(column -> numbers.isMissing(row, column.column()));
    Integer year = years == null ? null : Heading.year(sheet.text(row, years.column()));
    // A row of totals may have added up the ages too.
    boolean total =
        years != null && year == null && Vocabulary.startsNote(sheet.text(row, years.column()));
    if (total
        || (empty && sheet.filled(row) == 1)
        || !problems.checkWidth(row, layout.headings().size())
        || !isChosenSex(row, sexes)) {
      return;
    }
    if (years != null && year == null) {
      problems.add(
          row,
          years.column(),
          Words.quote(sheet.text(row, years.column())) + " is not a year",
          "Give each row one year, in four digits.");
      return;
    }
    if (age != null && options.wants(age.from(), year)) {
      raw.check(row);
    }
    units.forEach(
        (column, divisor) -> {
          Integer cellYear = year == null ? column.year() : year;
          if (age != null) {
            readCell(row, column, divisor, raw.widened(row, age), cellYear, ages);
          } else if (column.role() == Role.DEATHS
              && numbers.isNumber(row, column.column())
              && options.wantsYear(cellYear)) {
            raw.addUnknown(cellYear, read(row, column, divisor, true));
          }
        });
  }

  private boolean isChosenSex(int row, @Nullable Heading sexes) {
    if (sexes == null) {
      return true;
    }
    String text = sheet.text(row, sexes.column());
    Optional<Sex> code =
        sexCodes.computeIfAbsent(text, key -> Optional.ofNullable(Vocabulary.sexCode(key)));
    if (code.isEmpty()) {
      problems.add(
          row,
          sexes.column(),
          Words.quote(text) + " is not a sex",
          "Write female, male or total, or f, m or t.");
    }
    return code.isPresent() && code.get() == sex;
  }

  /** A cell's number; NaN if it is missing or bad. */
  private double read(int row, Heading column, double divisor, boolean wanted) {
    Role role = requireNonNull(column.role());
    double value = Double.NaN;
    try {
      value = numbers.read(row, column.column());
      if (divisor != 1 && !Double.isNaN(value) && !numbers.hasUnit(row, column.column())) {
        value =
            BigDecimal.valueOf(value)
                .divide(BigDecimal.valueOf(divisor), MathContext.DECIMAL128)
                .doubleValue();
      }
    } catch (CellNumbers.NotANumber bad) {
      if (wanted) {
        problems.add(row, column.column(), bad);
      }
    }
    if (value < 0 || (role == Role.Q && value > 1)) {
      if (wanted) {
        problems.add(
            row,
            column.column(),
            "%s is %s, which is %s"
                .formatted(
                    role.symbol(),
                    sheet.text(row, column.column()),
                    value < 0 ? "negative" : "above 1"),
            value < 0
                ? "No count or rate can be negative."
                : "If the rates are per 1,000 or in percent, say so with `per: 1000` or `per:"
                    + " 100`.");
      }
      value = Double.NaN;
    }
    return value;
  }

  private void readCell(
      int row, Heading column, double divisor, AgeLabel age, @Nullable Integer year, Heading ages) {
    Role role = requireNonNull(column.role());
    boolean wanted = options.wants(age.from(), year);
    double value = read(row, column, divisor, wanted);
    Square square = new Square(role, age.from(), year);
    Cell earlier =
        cells.putIfAbsent(square, new Cell(role, age, year, value, row, column.column()));
    if (earlier != null
        && !role.isRate()
        && raw.areHalves(row, earlier.row())
        && joined.add(square)) {
      cells.put(square, earlier.with(earlier.value() + value, row));
    } else if (earlier != null && wanted && column.equals(columns.get(0))) {
      problems.add(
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

  private void checkLives() {
    for (Cell cell : cells.values()) {
      Cell younger =
          cell.role() == Role.LIVES
              ? cells.get(new Square(Role.LIVES, cell.age().from() - 1, cell.year()))
              : null;
      if (younger != null && younger.value() > 0 && cell.value() > younger.value()) {
        problems.add(
            cell.row(),
            cell.column(),
            "lx rises from %s to %s"
                .formatted(Numbers.plain(younger.value()), Numbers.plain(cell.value())),
            "The number of survivors cannot rise with age. " + AS_TABLE);
      }
    }
  }

  /**
   * No people dies at a central rate above 1 before the very top ages, so such rates have a unit.
   */
  private void checkScaleOfRates() {
    List<Cell> rates =
        cells.values().stream()
            .filter(cell -> cell.role() == Role.M && cell.age().from() < 90 && cell.value() > 0)
            .toList();
    List<Cell> high = rates.stream().filter(cell -> cell.value() > 1).toList();
    if (options.per() == null && high.size() * 10 > rates.size()) {
      Cell cell = high.get(0);
      problems.add(
          cell.row(),
          cell.column(),
          "mx is %s at age %s, so the rates seem to have a unit"
              .formatted(Numbers.plain(cell.value()), cell.age().from()),
          "Say what they are counted per, as in `per: 1000`, or `per: 1` if they are right as they"
              + " stand.");
      problems.throwIfAny();
    }
  }

  private String origin(Heading ages, Map<Heading, Double> units) {
    IntSummaryStatistics rows = cells.values().stream().mapToInt(Cell::row).summaryStatistics();
    int last = columns.get(columns.size() - 1).column();
    Set<String> read = new LinkedHashSet<>();
    units.forEach(
        (column, divisor) ->
            read.add(
                requireNonNull(column.role()).symbol()
                    + (divisor > 1
                        ? " per " + Numbers.grouped(divisor)
                        : divisor < 1 ? " in thousands" : "")));
    return "%s, %s: %s%s"
        .formatted(
            sheet.in(file),
            sheet.place(
                rows.getMin(),
                Math.min(ages.column(), columns.get(0).column()),
                rows.getMax(),
                Math.max(ages.column(), last)),
            sex == null ? "" : sex.word() + " ",
            Words.list(read, "and"));
  }
}
