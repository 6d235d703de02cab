package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Words;

/** Finds the rows of a plain table that are no records: one of units at its top, and totals. */
final class SummaryRows {
  private static final int SAMPLE_ROWS = 200;

  private final CellNumbers numbers;
  private final Sheet sheet;
  private final int[] rows;
  private final BitSet left = new BitSet();

  SummaryRows(CellNumbers numbers, int[] rows) {
    this.numbers = numbers;
    this.sheet = numbers.sheet();
    this.rows = rows;
  }

  /** Whether all that a row has is units and formats, such as "EUR a year" or "(dd/mm/yyyy)". */
  static boolean holdsUnits(Sheet sheet, int row) {
    return IntStream.range(0, sheet.width(row))
        .mapToObj(column -> sheet.text(row, column))
        .allMatch(
            text ->
                text.matches("\\(.*\\)|\\[.*]")
                    || Vocabulary.without(Vocabulary.words(text), "unit").isEmpty());
  }

  /** Marks such rows, and names them. */
  List<String> find() {
    List<String> found = new ArrayList<>();
    if (rows.length > 1 && isUnits(rows[0])) {
      left.set(0);
      found.add("the row of units (" + sheet.place(rows[0]) + ")");
    }
    List<String> totals = new ArrayList<>();
    for (int i = 1, since = 0; i < rows.length; i++) {
      if (isLabelledSum(rows[i]) ? isTotal(i, since) : i == rows.length - 1 && isBareTotal(i)) {
        left.set(i);
        totals.add(sheet.place(rows[i]));
        since = i + 1;
      }
    }
    if (!totals.isEmpty()) {
      found.add(
          (totals.size() == 1 ? "the row" : "each row")
              + " of totals ("
              + Words.list(totals, "and")
              + ")");
    }
    return found;
  }

  int[] rest() {
    return IntStream.range(0, rows.length).filter(i -> !left.get(i)).map(i -> rows[i]).toArray();
  }

  /** It has no number, and words over a column that has nothing else. */
  private boolean isUnits(int row) {
    return numbers.numbersIn(row).findAny().isEmpty()
        && holdsUnits(sheet, row)
        && IntStream.range(0, sheet.width(row))
            .anyMatch(column -> !numbers.isMissing(row, column) && isNumeric(column, 0));
  }

  /** Whether a column has numbers and no text, apart from one position. */
  private boolean isNumeric(int column, int except) {
    int[] filled =
        IntStream.range(0, Math.min(rows.length, SAMPLE_ROWS))
            .filter(i -> i != except && !left.get(i) && !numbers.isMissing(rows[i], column))
            .toArray();
    return filled.length > 0
        && Arrays.stream(filled).allMatch(i -> numbers.isNumber(rows[i], column));
  }

  /** Whether the first text of a row says "total". */
  private boolean isLabelledSum(int row) {
    for (int column = 0; column < Math.min(sheet.width(row), 4); column++) {
      if (sheet.cell(row, column) instanceof String text && !text.isBlank()) {
        return text.length() < 40 && !Character.isDigit(text.charAt(0)) && isSumWord(text);
      }
    }
    return false;
  }

  private final Map<String, Boolean> sumWords = new HashMap<>();

  private boolean isSumWord(String text) {
    if (sumWords.size() > 1_000) {
      sumWords.clear();
    }
    return sumWords.computeIfAbsent(text, Vocabulary::startsSum);
  }

  /** A member may be called "Total", so the row must add up the others or be last and sparse. */
  private boolean isTotal(int position, int since) {
    int row = rows[position];
    boolean last = position == rows.length - 1;
    boolean sparse = sheet.filled(row) < sheet.filled(rows[position - 1]);
    if (!last && !sparse) {
      return false;
    }
    return (last && sparse)
        || numbers
            .numbersIn(row)
            .anyMatch(
                column -> addsUp(column, since, position) || (last && addsUp(column, 0, position)));
  }

  /** A last row without any label is a total if it has nothing but the sums of its columns. */
  private boolean isBareTotal(int position) {
    int row = rows[position];
    return position >= 3
        && sheet.isBlank(row, 0)
        && numbers.numbersIn(row).count() == sheet.filled(row)
        && numbers.numbersIn(row).allMatch(column -> addsUp(column, 0, position));
  }

  private boolean addsUp(int column, int from, int position) {
    double sum =
        IntStream.range(from, position)
            .filter(i -> !left.get(i))
            .mapToDouble(i -> numbers.readOrMissing(rows[i], column))
            .filter(value -> !Double.isNaN(value))
            .sum();
    double total = numbers.readOrMissing(rows[position], column);
    return total != 0 && Math.abs(total - sum) <= 1e-4 * Math.abs(total);
  }
}
