package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Sheet;

/** Reads the rows above a block of numbers as its titles and the headings of its columns. */
final class HeadingStack {
  /** How many rows of headings may stand above, and how many below, the heading of the ages. */
  static final int DEPTH = 8;

  private HeadingStack() {}

  /**
   * Reads a block that runs to the end of its sheet.
   *
   * @param rows those that are not blank
   * @param heading the position among them of one that surely holds headings, or else of the data
   * @param data the position of the first row of data
   */
  static Layout read(
      Sheet sheet, int[] rows, int heading, int data, int ageColumn, boolean assumedAges) {
    int top = top(sheet, rows, heading, ageColumn);
    // Under the headings, a lone sex or year is the title of the first section.
    IntPredicate section =
        i -> i > heading && isSectionTitle(sheet, rows[i]) && sheet.filled(rows[heading]) > 2;
    int[] stack =
        IntStream.range(top, data)
            .filter(section.negate())
            .map(i -> rows[i])
            .filter(row -> !numbersColumns(sheet, row, ageColumn))
            .toArray();
    int named = Arrays.stream(stack).map(sheet::width).max().orElse(0);
    int width =
        stack.length == 0 || !sheet.isText()
            ? Math.max(named, sheet.width(rows[data]))
            : sheet.style() == Sheet.Style.SPACES ? sheet.width(rows[heading]) : named;
    List<Heading> headings = new ArrayList<>();
    String[] reaching = new String[stack.length];
    for (int column = 0; column < Math.max(width, ageColumn + 1); column++) {
      List<String> own = new ArrayList<>();
      List<String> spanning = new ArrayList<>();
      for (int level = 0; level < stack.length; level++) {
        String text = sheet.text(stack[level], column);
        if (!text.isEmpty()) {
          own.add(text);
          Role role = Vocabulary.role(text);
          Arrays.fill(reaching, level, stack.length, null);
          reaching[level] =
              level == stack.length - 1
                      || (role != null && role.isKey() && role != Role.BIRTH_YEAR)
                      || (column == ageColumn
                          && Vocabulary.sex(text) == null
                          && Heading.year(text) == null)
                  ? null
                  : text;
        } else if (reaching[level] != null) {
          spanning.add(reaching[level]);
        }
      }
      Heading read = Heading.of(column, own, spanning);
      headings.add(
          column == ageColumn || own.stream().anyMatch(text -> Vocabulary.role(text) == Role.AGE)
              ? read.as(Role.AGE)
              : read);
    }
    List<String> titles =
        IntStream.range(0, data)
            .filter(
                i -> (i < heading && (i < top || sheet.filled(rows[i]) == 1)) || section.test(i))
            .mapToObj(i -> sheet.text(rows[i]))
            .toList();
    return new Layout(
        sheet,
        titles,
        centreSexes(sheet, stack, headings),
        rows[data],
        sheet.height(),
        assumedAges,
        row -> true);
  }

  /** The position of the highest row of headings. */
  static int top(Sheet sheet, int[] rows, int heading, int ageColumn) {
    int top = heading;
    while (top > 0 && heading - top < DEPTH && isHeadingRow(sheet, rows[top - 1], ageColumn)) {
      top--;
    }
    return top;
  }

  /** A row with nothing to the right of the ages is a title, and so is any row split at spaces. */
  private static boolean isHeadingRow(Sheet sheet, int row, int ageColumn) {
    return sheet.style() != Sheet.Style.SPACES
        && (sheet.width(row) > ageColumn + 1
            || Vocabulary.role(sheet.text(row, ageColumn)) == Role.AGE);
  }

  private static boolean isSectionTitle(Sheet sheet, int row) {
    return sheet.filled(row) == 1 && isSectionTitle(sheet.text(row));
  }

  private static boolean isSectionTitle(String text) {
    return Heading.year(text) != null
        || (Vocabulary.sex(text) != null && Vocabulary.core(text).isEmpty());
  }

  /** Whether a row only counts the columns, as in (1), (2), (3). */
  static boolean numbersColumns(Sheet sheet, int row, int ageColumn) {
    List<String> cells =
        IntStream.range(ageColumn, sheet.width(row))
            .mapToObj(column -> sheet.text(row, column).replaceAll("[-()\\[\\]]", ""))
            .toList();
    return cells.size() > 3
        && IntStream.range(0, cells.size())
            .allMatch(i -> cells.get(i).equals(Integer.toString(i + 1)));
  }

  /**
   * A sex may stand over the middle of its columns. Where the lowest headings repeat, and each
   * repeat has one sex over it, that is the sex of all its columns.
   */
  private static List<Heading> centreSexes(Sheet sheet, int[] stack, List<Heading> headings) {
    List<Heading> values =
        headings.stream()
            .filter(heading -> heading.role() != null && !heading.role().isKey())
            .toList();
    int[] starts =
        values.stream()
            .filter(heading -> heading.own().equals(values.get(0).own()))
            .mapToInt(Heading::column)
            .toArray();
    List<Heading> centred = new ArrayList<>(headings);
    for (int i = 0; i < starts.length; i++) {
      int[] columns =
          IntStream.range(starts[i], i + 1 < starts.length ? starts[i + 1] : headings.size())
              .toArray();
      List<Sex> sexes =
          Arrays.stream(stack)
              .boxed()
              .flatMap(row -> Arrays.stream(columns).mapToObj(column -> sheet.text(row, column)))
              .filter(text -> !text.isEmpty() && Vocabulary.core(text).isEmpty())
              .map(Vocabulary::sex)
              .filter(sex -> sex == Sex.FEMALE || sex == Sex.MALE)
              .toList();
      if (sexes.size() != 1 || starts.length < 2) {
        return headings;
      }
      Arrays.stream(columns)
          .forEach(column -> centred.set(column, headings.get(column).of(sexes.get(0))));
    }
    return centred;
  }
}
