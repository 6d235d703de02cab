package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Sheet;

/** Reads the rows above a block of numbers as its titles and the headings of its columns. */
final class HeadingStack {
  /** How many rows of headings may stand above, and how many below, the heading of the ages. */
  static final int DEPTH = 8;

  /** How many rows of data are searched for columns that have no heading. */
  private static final int SAMPLE_ROWS = 300;

  private HeadingStack() {}

  /**
   * Reads a block that runs to the end of its sheet.
   *
   * @param rows those that are not blank
   * @param heading the position among them of one that surely holds headings, or else of the data
   * @param data the position of the first row of data
   */
  static BlockLayout read(CellNumbers numbers, int[] rows, int heading, int data, int ageColumn) {
    Sheet sheet = numbers.sheet();
    int top = top(sheet, rows, heading, ageColumn);
    // Under the headings, a lone sex or year is the title of the first section.
    IntPredicate section =
        i -> i > heading && isSectionTitle(sheet, rows[i], rows[heading], ageColumn);
    int[] stack =
        IntStream.range(top, data)
            .filter(section.negate())
            .map(i -> rows[i])
            .filter(row -> !numbersColumns(sheet, row, ageColumn))
            .filter(row -> row <= rows[heading] || !sharesLabels(sheet, row, rows[data]))
            .toArray();
    int width = Arrays.stream(stack).map(sheet::width).max().orElse(0);
    if (stack.length == 0 || !sheet.isText()) {
      width = Math.max(width, sheet.width(rows[data]));
    } else if (sheet.style() == Sheet.Style.SPACES) {
      width = sheet.width(rows[heading]);
    } else if (Arrays.stream(stack).anyMatch(row -> hasColumnsOfFlags(sheet, row))) {
      width++;
    }
    List<Heading> headings =
        headings(
            texts(sheet, stack, Math.max(width, ageColumn + 1), ageColumn),
            Math.max(width, ageColumn + 1),
            ageColumn);
    for (int row = rows[data]; row < Math.min(sheet.height(), rows[data] + SAMPLE_ROWS); row++) {
      while (!sheet.isText() && headings.size() < sheet.width(row)) {
        headings.add(Heading.of(headings.size(), List.of(), List.of()).as(Role.OTHER));
      }
    }
    List<String> titles =
        IntStream.range(0, data)
            .filter(
                i -> (i < heading && (i < top || sheet.filled(rows[i]) == 1)) || section.test(i))
            .mapToObj(i -> sheet.text(rows[i]))
            .toList();
    return BlockLayout.of(numbers, titles, HeadingContext.populations(headings), rows[data]);
  }

  /** A row that has the same labels as the first row of data is one without its numbers. */
  private static boolean sharesLabels(Sheet sheet, int row, int data) {
    return IntStream.range(0, sheet.width(row))
            .filter(column -> sheet.text(row, column).length() > 1)
            .filter(column -> sheet.text(row, column).equals(sheet.text(data, column)))
            .count()
        > 1;
  }

  /** Whether a blank cell follows each of a row's last headings, as over the flags of numbers. */
  private static boolean hasColumnsOfFlags(Sheet sheet, int row) {
    int width = sheet.width(row);
    return width > 2 && sheet.isBlank(row, width - 2) && sheet.rows().get(row).length > width;
  }

  /** A heading reaches over the blank cells to its right, as a merged cell does. */
  private static List<Heading> headings(String[][] stack, int width, int ageColumn) {
    List<Heading> headings = new ArrayList<>();
    String[] reaching = new String[stack.length];
    for (int column = 0; column < width; column++) {
      List<String> own = new ArrayList<>();
      List<String> above = new ArrayList<>();
      for (int level = 0; level < stack.length; level++) {
        String text = stack[level][column];
        if (!text.isEmpty()) {
          own.add(text);
          Arrays.fill(reaching, level, stack.length, null);
          boolean reaches = level < stack.length - 1 && canReach(text, column == ageColumn);
          reaching[level] = reaches ? text : null;
        } else if (reaching[level] != null) {
          above.add(reaching[level]);
        }
      }
      Heading read = Heading.of(column, own, above);
      boolean ages =
          column == ageColumn
              || (own.stream().anyMatch(text -> Vocabulary.role(text) == Role.AGE)
                  && (read.role() == null || read.isKey()));
      headings.add(ages ? read.as(Role.AGE) : read);
    }
    return headings;
  }

  private static boolean canReach(String text, boolean overAges) {
    Role role = Vocabulary.role(text);
    if (role != null && role.isKey() && role != Role.BIRTH_YEAR) {
      return false;
    }
    return !overAges || Vocabulary.sex(text) != null || YearLabel.parse(text) != null;
  }

  /** The position of the highest row of headings. */
  static int top(Sheet sheet, int[] rows, int heading, int ageColumn) {
    int top = heading;
    while (top > 0
        && heading - top < DEPTH
        && isHeadingRow(sheet, rows[top - 1], ageColumn)
        && !isRemark(sheet, rows[top - 1], rows[top], ageColumn)) {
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

  /** A name and its value, such as "Sex: Females", hold for the whole table if they stand apart. */
  private static boolean isRemark(Sheet sheet, int row, int next, int ageColumn) {
    String name =
        IntStream.rangeClosed(0, ageColumn)
            .mapToObj(column -> sheet.text(row, column))
            .collect(Collectors.joining());
    return sheet.filled(row) == 2
        && Heading.isName(name)
        && Vocabulary.sex(name) == null
        && Vocabulary.role(name) != Role.AGE
        && (name.endsWith(":") || next > row + 1);
  }

  private static boolean isSectionTitle(Sheet sheet, int row, int heading, int ageColumn) {
    if (sheet.filled(row) != 1) {
      return false;
    }
    String text = sheet.text(row);
    boolean underAges =
        sheet.width(row) == ageColumn + 1
            && !Vocabulary.says(text, "age_word")
            && !Vocabulary.says(text, "age_unit")
            && Vocabulary.role(text) != Role.AGE
            && Heading.isName(text);
    return sheet.width(row) <= ageColumn
        || underAges
        || (!Heading.isName(text)
            && (Vocabulary.sex(text) != null || YearLabel.parse(text) != null)
            && (sheet.filled(heading) > 2 || sheet.width(row) == ageColumn + 1));
  }

  /** Whether a row only counts the columns, as in (1), (2), (3). */
  static boolean numbersColumns(Sheet sheet, int row, int ageColumn) {
    int width = sheet.width(row);
    if (width - ageColumn <= 3) {
      return false;
    }
    int first = counter(sheet, row, ageColumn);
    // A count from 0 is the row of age 0, unless that follows.
    boolean beforeAge0 = row + 1 < sheet.height() && counter(sheet, row + 1, ageColumn) == 0;
    return first >= (beforeAge0 ? 0 : 1)
        && first <= ageColumn + 1
        && IntStream.range(ageColumn + 1, width)
            .allMatch(column -> counter(sheet, row, column) == first + column - ageColumn);
  }

  private static int counter(Sheet sheet, int row, int column) {
    String text = sheet.text(row, column).replaceAll("[-()\\[\\]]", "");
    return text.matches("\\d\\d?") ? Integer.parseInt(text) : -1;
  }

  /**
   * The texts of the rows of headings. Where the lowest headings repeat, and each repeat has one
   * text over any of its columns, that text moves to its first column, and so holds for all of
   * them.
   */
  private static String[][] texts(Sheet sheet, int[] stack, int width, int ageColumn) {
    String[][] texts = new String[stack.length][width];
    for (int level = 0; level < stack.length; level++) {
      int row = stack[level];
      Arrays.setAll(texts[level], column -> sheet.text(row, column));
    }
    for (int level = stack.length - 1; level > 0; level--) {
      int[] starts = repeats(texts[level], ageColumn);
      for (int higher = 0; higher < level && starts.length > 2; higher++) {
        alignLeft(texts[higher], starts);
      }
    }
    return texts;
  }

  /** The columns at which a row starts over, and then its end. */
  private static int[] repeats(String[] row, int ageColumn) {
    boolean ownAges =
        !row[ageColumn].isEmpty() && Collections.frequency(List.of(row), row[ageColumn]) > 1;
    String first =
        Arrays.stream(row, ownAges ? ageColumn : ageColumn + 1, row.length)
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse(null);
    return IntStream.rangeClosed(ageColumn, row.length)
        .filter(column -> column == row.length || row[column].equals(first))
        .toArray();
  }

  private static void alignLeft(String[] row, int[] starts) {
    List<List<String>> groups =
        IntStream.range(1, starts.length)
            .mapToObj(
                i ->
                    Arrays.stream(row, starts[i - 1], starts[i])
                        .filter(text -> !text.isEmpty())
                        .toList())
            .toList();
    if (groups.stream().allMatch(group -> group.size() == 1)) {
      Arrays.fill(row, starts[0], row.length, "");
      IntStream.range(0, groups.size()).forEach(i -> row[starts[i]] = groups.get(i).get(0));
    }
  }
}
