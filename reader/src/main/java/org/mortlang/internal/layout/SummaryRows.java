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
  private static final int LAST_ROWS = 3;
  private static final int MOST_TRIALS = 50;

  private final CellNumbers numbers;
  private final Sheet sheet;
  private final int[] rows;
  private final BitSet left = new BitSet();
  private final Map<String, Boolean> sumLabels = new HashMap<>();
  private int trials;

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
      if (isTotal(i, since) || (i == rows.length - 1 && isBareTotal(i))) {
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

  /** It has no number, and a known unit over one column of numbers, or any words over several. */
  private boolean isUnits(int row) {
    if (sheet.width(row) > 1
        && IntStream.range(0, sheet.width(row))
            .allMatch(column -> sheet.text(row, column).matches("-*"))) {
      return true;
    }
    long over =
        IntStream.range(0, sheet.width(row))
            .filter(column -> !numbers.isMissing(row, column) && isNumeric(column, 0))
            .count();
    return numbers.numbersIn(row).findAny().isEmpty() && over >= (holdsUnits(sheet, row) ? 1 : 2);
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

  /** A member may be called "Total", so the row must add up the others, or be last and sparse. */
  private boolean isTotal(int position, int since) {
    int row = rows[position];
    boolean atEnd = position >= rows.length - LAST_ROWS;
    boolean sparse = sheet.filled(row) < sheet.filled(rows[position - 1]);
    if ((!atEnd && !sparse) || !isLabelledSum(row)) {
      return false;
    }
    return (sparse && position == rows.length - 1)
        || numbers
            .numbersIn(row)
            .anyMatch(
                column ->
                    addsUp(column, since, position) || (atEnd && addsUp(column, 0, position)));
  }

  /** Whether the first text of a row says "total". */
  private boolean isLabelledSum(int row) {
    for (int column = 0; column < sheet.width(row); column++) {
      if (!sheet.isBlank(row, column) && !numbers.isNumber(row, column)) {
        char[] label = sheet.text(row, column).toCharArray();
        // Without their own digits, a million identifiers need the vocabulary only once.
        for (int i = 0; i < label.length; i++) {
          label[i] = Character.isDigit(label[i]) ? '0' : label[i];
        }
        return sumLabels.computeIfAbsent(new String(label), Vocabulary::startsSum);
      }
    }
    return false;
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
    // A long file with many a "Total" among its labels must not be added up again for each.
    if (position < rows.length - LAST_ROWS && ++trials > MOST_TRIALS + 10 * left.cardinality()) {
      return false;
    }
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
