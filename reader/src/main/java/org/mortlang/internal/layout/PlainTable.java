package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.data.DateOrder;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.RowPlaces;
import org.mortlang.internal.data.Table;

/** Reads a sheet as named columns, without asking what they mean. */
final class PlainTable {
  private static final int SAMPLE_ROWS = 500;

  private final Sheet sheet;
  private final CellNumbers numbers;
  private final String file;
  private final CellErrors problems;

  PlainTable(CellNumbers numbers, String file) {
    this.sheet = numbers.sheet();
    this.numbers = numbers;
    this.file = file;
    this.problems = new CellErrors(file);
  }

  /**
   * Reads the table.
   *
   * @param where for some columns, what the rows to keep have in them
   */
  Table read(Map<String, String> where, Monitor monitor) {
    int[] rows = IntStream.range(0, sheet.height()).filter(row -> sheet.width(row) > 0).toArray();
    int header = sheet.isExact() ? 0 : findHeader(rows);
    int headerRow = rows[header];
    int width =
        Arrays.stream(rows, header, sheet.isText() ? header + 1 : rows.length)
            .map(sheet::width)
            .max()
            .orElse(0);
    int[] all =
        sheet.isExact()
            ? IntStream.rangeClosed(headerRow + 1, rows[rows.length - 1]).toArray()
            : Arrays.stream(rows, header + 1, endBeforeNotes(rows, header, width))
                .filter(row -> !repeats(row, headerRow))
                .toArray();
    SummaryRows summaries = new SummaryRows(numbers, all);
    List<String> notes = sheet.isExact() ? List.of() : summaries.find();
    notes.forEach(note -> monitor.warn("In %s, %s was left out.".formatted(sheet.in(file), note)));
    int[] data = pick(summaries.rest(), where, rows, header, width);
    Arrays.stream(data).forEach(row -> problems.checkWidth(sheet, row, width));
    Map<String, ListValue> columns = new LinkedHashMap<>();
    for (int column = 0; column < width; column++) {
      int c = column;
      if (!sheet.isBlank(headerRow, c)
          || Arrays.stream(data).anyMatch(row -> !sheet.isBlank(row, c))) {
        String name = name(rows, header, c);
        if (columns.containsKey(name)) {
          String unique = name + " (" + Sheet.letters(c) + ")";
          monitor.warn(
              "In %s, the heading %s occurs again, so that column is named %s."
                  .formatted(sheet.in(file), Words.quote(name), Words.quote(unique)));
          name = unique;
        }
        columns.put(name, column(data, c));
      }
    }
    problems.throwIfAny();
    int bottom = data.length == 0 ? headerRow : data[data.length - 1];
    return new Table(
        columns,
        null,
        sheet.in(file)
            + ", "
            + sheet.place(headerRow, 0, bottom, width - 1)
            + notes.stream().map(note -> ", without " + note).collect(Collectors.joining()));
  }

  private int[] pick(int[] data, Map<String, String> where, int[] rows, int header, int width) {
    List<Heading> headings =
        IntStream.range(0, where.isEmpty() ? 0 : width)
            .mapToObj(column -> Heading.of(column, List.of(name(rows, header, column)), List.of()))
            .toList();
    int[] kept = data;
    for (Map.Entry<String, String> condition : where.entrySet()) {
      List<Heading> named = HeadingNames.columns(condition.getKey(), headings);
      if (named.isEmpty()) {
        throw new HeadingNames.Unknown(condition.getKey(), sheet.in(file), headings);
      }
      int column = named.get(0).column();
      Set<String> texts = new LinkedHashSet<>();
      Arrays.stream(kept).forEach(row -> texts.add(sheet.text(row, column)));
      Set<String> wanted =
          WhereOption.matching(condition.getKey(), condition.getValue(), texts, sheet.in(file));
      kept = Arrays.stream(kept).filter(row -> wanted.contains(sheet.text(row, column))).toArray();
    }
    return kept;
  }

  private boolean repeats(int row, int header) {
    return Objects.equals(sheet.cell(row, 0), sheet.cell(header, 0))
        && sheet.width(header) > 1
        && IntStream.range(0, sheet.width(header))
            .allMatch(
                column -> Objects.equals(sheet.cell(row, column), sheet.cell(header, column)));
  }

  /**
   * The headings are the last full row of text before the first row with a number. In a table of
   * text alone, they are the first row as full as most are.
   */
  private int findHeader(int[] rows) {
    int sample = Math.min(rows.length, SAMPLE_ROWS);
    int usual =
        IntStream.range(0, sample)
            .mapToObj(i -> sheet.filled(rows[i]))
            .collect(
                Collectors.groupingBy(filled -> filled, Collectors.summingInt(filled -> filled)))
            .entrySet()
            .stream()
            .max(
                Map.Entry.<Integer, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .orElse(1);
    IntPredicate full = i -> sheet.filled(rows[i]) >= Math.min(usual, Math.max(2, usual - 1));
    int firstFull = IntStream.range(0, sample).filter(full).findFirst().orElse(0);
    int firstData =
        IntStream.range(firstFull, sample)
            .filter(i -> full.test(i) && isData(rows[i]))
            .findFirst()
            .orElse(-1);
    if (firstData == 0) {
      throw new UserError(
          "The table in " + sheet.in(file) + " starts with numbers, not with headings.",
          "Put a row of headings above it, or say which columns hold what, as in `columns: {age:"
              + " \"A\", qx: \"B\"}`.");
    }
    // A row of text that lacks only its numbers is data, so only fuller rows displace the first.
    int header = firstData == firstFull ? firstFull - 1 : firstFull;
    for (int i = firstFull + 1; i < firstData; i++) {
      int row = rows[i];
      boolean complete =
          IntStream.range(0, sheet.width(rows[firstData]))
              .noneMatch(
                  column ->
                      numbers.isNumber(rows[firstData], column) && numbers.isMissing(row, column));
      boolean sparser = sheet.filled(row) < sheet.filled(rows[header]);
      boolean record =
          IntStream.range(0, sheet.width(row))
              .anyMatch(
                  column ->
                      sheet.cell(row, column) instanceof Sheet.Fault
                          || (isDate(row, column) && isDate(rows[firstData], column)));
      header = complete && !sparser && !record && !SummaryRows.holdsUnits(sheet, row) ? i : header;
    }
    return header;
  }

  private boolean isDate(int row, int column) {
    return DateOrder.holdsDates(sheet.text(row, column));
  }

  /** Whether a row has a number that is not a heading such as a year, nor a word of a title. */
  private boolean isData(int row) {
    long count =
        IntStream.range(0, sheet.width(row))
            .filter(column -> numbers.isNumber(row, column))
            .count();
    long years =
        IntStream.range(0, sheet.width(row)).filter(column -> year(row, column) != null).count();
    boolean yearsAcross =
        years > 1
            && years == count
            && IntStream.range(1, sheet.width(row))
                .allMatch(
                    column ->
                        !numbers.isNumber(row, column - 1)
                            || Objects.equals(
                                year(row, column), (int) numbers.read(row, column - 1) + 1));
    return count > 0
        && !yearsAcross
        && (sheet.style() != Sheet.Style.SPACES || count * 2 >= sheet.filled(row));
  }

  private @Nullable Integer year(int row, int column) {
    YearLabel label =
        numbers.isNumber(row, column) ? YearLabel.parse(sheet.text(row, column)) : null;
    return label == null ? null : label.first();
  }

  /** Trailing rows are notes if they say so, or if they hold one text and stand apart. */
  private int endBeforeNotes(int[] rows, int header, int width) {
    int end = rows.length;
    for (int i = rows.length - 1; i > header + 1; i--) {
      int row = rows[i];
      boolean hasNumber =
          IntStream.range(0, sheet.width(row)).anyMatch(column -> numbers.isNumber(row, column));
      boolean lone = sheet.filled(row) == 1 && width > 1 && !hasNumber;
      boolean labelled =
          (Vocabulary.startsNote(sheet.text(row))
                  || (lone && Vocabulary.startsSum(sheet.text(row))))
              && (lone
                  || (sheet.text(row, 0).contains(":")
                      && (!hasNumber || sheet.filled(row) != width)));
      if (labelled || (lone && rows[i - 1] < row - 1)) {
        end = i;
      } else if (!lone) {
        break;
      }
    }
    return end;
  }

  private String name(int[] rows, int header, int column) {
    if (sheet.isExact() && sheet.cell(rows[header], column) instanceof String exact) {
      return exact;
    }
    return IntStream.of(header, Math.max(0, header - 1))
        .mapToObj(i -> i == header || sheet.filled(rows[i]) > 1 ? sheet.text(rows[i], column) : "")
        .filter(text -> !text.isEmpty())
        .findFirst()
        .orElse(Sheet.letters(column));
  }

  private ListValue column(int[] rows, int column) {
    int[] firsts = sheet.firstsAlike(rows, column);
    int[] different =
        IntStream.range(0, rows.length).filter(i -> firsts[i] == i).map(i -> rows[i]).toArray();
    ColumnType type = typeOf(different, column);
    BitSet bad = new BitSet();
    ListValue items =
        ListValue.of(
            different.length,
            i -> {
              Object item = item(different[i], column, type);
              if (item instanceof Sheet.Fault) {
                bad.set(i);
                return null;
              }
              return item;
            },
            RowPlaces.BY_POSITION);
    int[] positions = new int[rows.length];
    for (int i = 0, next = 0; i < rows.length; i++) {
      positions[i] = firsts[i] == i ? next++ : positions[firsts[i]];
      if (firsts[i] < i && bad.get(positions[i])) {
        // A bad cell is reported wherever it comes again.
        item(rows[i], column, type);
      }
    }
    return (different.length == rows.length ? items : items.select(positions))
        .placed(sheet.places(file, rows, column));
  }

  /**
   * What a column's cells say about one another.
   *
   * @param codes whether digits are text
   * @param words whether "NA" and "-" are text, and not marks for missing cells
   * @param truths whether all are true or false
   */
  private record ColumnType(boolean codes, boolean words, boolean truths) {}

  private ColumnType typeOf(int[] rows, int column) {
    // Leading zeros and very long digits mark a code, which would not survive as a number.
    boolean codes =
        !sheet.isExact() && Arrays.stream(rows).anyMatch(row -> isCode(sheet.cell(row, column)));
    boolean words =
        (codes || Arrays.stream(rows).noneMatch(row -> numbers.isNumber(row, column)))
            && !Arrays.stream(rows).allMatch(row -> numbers.isMissing(row, column));
    boolean truths =
        !sheet.isExact()
            && Arrays.stream(rows)
                .allMatch(
                    row ->
                        numbers.isMissing(row, column)
                            || sheet.text(row, column).equalsIgnoreCase("true")
                            || sheet.text(row, column).equalsIgnoreCase("false"));
    // Among dates and among truth values, as among numbers, such marks stand for missing cells.
    boolean dates =
        Arrays.stream(rows).allMatch(row -> numbers.isMissing(row, column) || isDate(row, column));
    return new ColumnType(codes, words && !truths && !dates, truths);
  }

  /** A cell's item: null if it is missing, and a fault if it is bad, which is then noted. */
  private @Nullable Object item(int row, int column, ColumnType type) {
    Object cell = sheet.cell(row, column);
    if (cell instanceof Sheet.Fault fault) {
      problems.add(
          sheet,
          row,
          column,
          fault.text() + " is an error, not a value",
          "Correct such a cell, or empty it if there is no data.");
      return fault;
    }
    if (cell instanceof String text && !type.codes && !sheet.isExact() && numbers.isPlain(text)) {
      return numbers.read(row, column);
    }
    if (cell == null
        || (numbers.isMissing(row, column) && (!type.words || sheet.isBlank(row, column)))) {
      return null;
    }
    if (!(type.codes && cell instanceof String) && numbers.isNumber(row, column)) {
      return number(row, column);
    }
    if (type.truths) {
      return Boolean.valueOf(sheet.text(row, column));
    }
    return cell instanceof Boolean || sheet.isExact() ? cell : sheet.text(row, column);
  }

  private static boolean isCode(@Nullable Object cell) {
    return cell instanceof String text
        && (text.startsWith("0") ? text.length() > 1 : text.length() > 15)
        && text.chars().allMatch(Character::isDigit);
  }

  private Object number(int row, int column) {
    try {
      return numbers.read(row, column);
    } catch (CellNumbers.NotANumber bad) {
      problems.add(sheet, row, column, bad);
      return new Sheet.Fault(bad.reason);
    }
  }
}
