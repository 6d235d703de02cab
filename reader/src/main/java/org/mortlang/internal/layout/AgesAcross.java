package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/**
 * A table whose ages run across. It is turned into one row for each number, with the labels of its
 * row and its column before it, and is then read like any long file.
 */
final class AgesAcross {
  private static final int SEARCH_ROWS = 3 * HeadingStack.DEPTH;
  private static final int SEARCH_COLUMNS = 30;

  /** Where nothing mentions age, so many numbers must count up before they pass for ages. */
  private static final int CONVINCING_RUN = 15;

  private static final Pattern PREFIXED = Pattern.compile("([\\p{L}_. ]{1,12}?)[_. ]?(\\d.*)");

  private final CellNumbers numbers;
  private final Sheet sheet;
  private final int header;
  private final int first;

  /** What stands before each age in the headings, as in qx60, qx61. */
  private final String prefix;

  private final boolean coded;

  private final List<@Nullable Object[]> rows = new ArrayList<>();
  private final List<int[]> sources = new ArrayList<>();

  private AgesAcross(CellNumbers numbers, int header, int first) {
    this.numbers = numbers;
    this.sheet = numbers.sheet();
    this.header = header;
    this.first = first;
    Matcher prefixed = PREFIXED.matcher(sheet.text(header, first));
    this.prefix = numbers.age(header, first) == null && prefixed.matches() ? prefixed.group(1) : "";
    this.coded = WhoAgeColumns.start(sheet, header, first);
  }

  /**
   * The table, if one of the first rows holds ages, with none running down beside them.
   *
   * @param rows those that are not blank
   */
  static @Nullable BlockLayout find(
      CellNumbers numbers, int[] rows, String file, Map<String, String> where) {
    Sheet sheet = numbers.sheet();
    for (int i = 0; i < Math.min(rows.length - 1, SEARCH_ROWS); i++) {
      for (int column = 1; column < Math.min(sheet.width(rows[i]) - 2, SEARCH_COLUMNS); column++) {
        AgesAcross across = new AgesAcross(numbers, rows[i], column);
        int run = across.run(rows[i]);
        if (run >= 3 && across.fillsRow()) {
          boolean named = across.isNamed(rows, i);
          // Columns such as Var1, Var2 are more often numbered than headed by ages.
          int enough = across.prefix.isEmpty() ? CONVINCING_RUN : 3 * CONVINCING_RUN;
          boolean found = (named || run >= enough) && !across.hasAgesDown(rows, i);
          return found ? across.layout(rows, i, named, file, where) : null;
        }
      }
    }
    return null;
  }

  private String label(int row, int column) {
    String text = sheet.text(row, column);
    return prefix.isEmpty() || !text.startsWith(prefix)
        ? text
        : text.substring(prefix.length()).replaceFirst("^[_. ]", "");
  }

  private @Nullable AgeLabel age(int row, int column) {
    return prefix.isEmpty() ? numbers.age(row, column) : AgeLabel.parse(label(row, column));
  }

  /** How many different ages follow on from one another in a row. */
  private int run(int row) {
    AgeLabel last = age(row, first);
    int count = last == null ? 0 : 1;
    for (int column = first + 1; last != null && column < sheet.width(row); column++) {
      AgeLabel next = sheet.isBlank(row, column) ? last : age(row, column);
      if (next == null || (!next.equals(last) && !TableFinder.follows(next, last))) {
        break;
      }
      count += next.equals(last) ? 0 : 1;
      last = next;
    }
    return count;
  }

  /** A row of ages has little else after its start, such as a total for each sex. */
  private boolean fillsRow() {
    long others =
        IntStream.range(first, sheet.width(header))
            .filter(column -> !sheet.isBlank(header, column) && age(header, column) == null)
            .count();
    return (coded || others * 5 <= sheet.width(header) - first)
        && numbers.numbersIn(header).allMatch(column -> age(header, column) != null)
        && age(header, first - 1) == null;
  }

  private boolean isNamed(int[] filled, int position) {
    String third = label(header, first + 2);
    return coded
        || Vocabulary.says(sheet.text(header).replaceAll("\\d", " "), "age_word")
        || (position > 0 && Vocabulary.says(sheet.text(filled[position - 1]), "age_word"))
        || (prefix.isEmpty() && Vocabulary.says(third.replaceAll("\\d", " "), "age_unit"))
        || (run(header) >= 5 && third.matches("\\d+ ?[-–] ?\\d+"));
  }

  /** With ages down the side, the numbers across are durations or terms. */
  private boolean hasAgesDown(int[] filled, int position) {
    int[] below =
        Arrays.stream(filled, position + 1, filled.length)
            .filter(this::hasNumbers)
            .limit(3)
            .toArray();
    boolean bare = (!prefix.isEmpty() && !coded) || numbers.isNumber(header, first + 2);
    for (int column = 0; column < first && below.length > 0; column++) {
      int c = column;
      String heading =
          IntStream.range(Math.max(0, header - 1), below[0])
              .filter(row -> sheet.filled(row) > 1)
              .mapToObj(row -> sheet.text(row, c))
              .collect(Collectors.joining(" "));
      List<AgeLabel> ages =
          Arrays.stream(below)
              .mapToObj(row -> numbers.age(row, c))
              .filter(Objects::nonNull)
              .toList();
      boolean named = Vocabulary.says(heading, "age_word") || Vocabulary.role(heading) == Role.AGE;
      boolean rising =
          IntStream.range(1, ages.size())
              .allMatch(i -> ages.get(i).from() > ages.get(i - 1).from());
      if ((named && !ages.isEmpty())
          || (bare
              && ages.size() == below.length
              && rising
              && !Vocabulary.says(heading, "not_age"))) {
        return true;
      }
    }
    return below.length == 0;
  }

  private boolean hasNumbers(int row) {
    return numbers.numbersIn(row).anyMatch(column -> column >= first);
  }

  /** Whether a row has a label, such as a sex or a year, over several groups of the columns. */
  private boolean isLevel(int row) {
    List<String> texts =
        IntStream.range(first - 1, sheet.width(row))
            .filter(column -> column >= first || row < header)
            .mapToObj(column -> sheet.text(row, column))
            .filter(text -> !text.isEmpty())
            .toList();
    return sheet.style() != Sheet.Style.SPACES
        && sheet.width(row) > first + 1
        && texts.size() > 1
        && numbers
            .numbersIn(row)
            .allMatch(column -> YearLabel.parse(sheet.text(row, column)) != null);
  }

  private BlockLayout layout(
      int[] filled, int position, boolean named, String file, Map<String, String> where) {
    int top = position;
    while (top > 0 && isLevel(filled[top - 1])) {
      top--;
    }
    int data = position + 1;
    while (data < filled.length - 1 && isLevel(filled[data])) {
      data++;
    }
    int[] levels = Arrays.stream(filled, top, data).filter(row -> row != header).toArray();
    List<String> titles =
        new ArrayList<>(Arrays.stream(filled, 0, top).mapToObj(sheet::text).toList());
    while (data < filled.length - 1 && !hasNumbers(filled[data])) {
      titles.add(sheet.text(filled[data++]));
    }
    List<Heading> headings =
        headings(levels.length, Arrays.copyOfRange(filled, Math.max(0, top - 1), position + 1));
    turn(filled[data], levels, file, wanted(headings, where));
    Sheet turned =
        new Sheet(
            sheet.name(),
            rows,
            sheet.style(),
            sheet.lines(),
            (row, column) -> source(row, column, first + levels.length));
    BlockLayout layout = BlockLayout.of(numbers.on(turned), titles, headings, 1);
    return named
        ? layout
        : layout.assuming(
            "Nothing in %s says where the ages are, so the numbers that count up from %s were taken for them."
                .formatted(sheet.in(file), sheet.place(header, first)));
  }

  private Area source(int row, int column, int ages) {
    int[] number = sources.get(row);
    int sourceRow = column == ages && row > 0 ? number[2] : number[0];
    int sourceColumn = column < first ? column : number[1];
    return new Area(sheet.name(), sourceRow, sourceColumn, sourceRow, sourceColumn);
  }

  /** The name of a column of labels may stand in any of the rows of headings. */
  private List<Heading> headings(int levels, int[] headingRows) {
    List<Heading> headings = new ArrayList<>();
    for (int column = 0; column < first + levels; column++) {
      String text = "";
      for (int row : headingRows) {
        boolean names =
            column < first
                && (row == header || column < first - 1 || first == 1)
                && sheet.filled(row) > 1;
        text = names && !sheet.isBlank(row, column) ? sheet.text(row, column) : text;
      }
      boolean blank = text.isEmpty() || Vocabulary.role(text) == Role.AGE;
      Heading heading = Heading.of(column, blank ? List.of() : List.of(text), List.of());
      headings.add(heading.isKey() ? heading : heading.as(Role.OTHER));
    }
    headings.add(Heading.of(headings.size(), List.of(), List.of()).as(Role.AGE));
    boolean measure = Vocabulary.measures(prefix).stream().anyMatch(Role::isMeasure);
    headings.add(Heading.of(headings.size(), measure ? List.of(prefix) : List.of(), List.of()));
    return headings;
  }

  /**
   * Passes over the rows that `where` is sure to leave out, which in a file of all countries are
   * most. The option is applied in full afterwards.
   */
  private Predicate<String[]> wanted(List<Heading> headings, Map<String, String> where) {
    Predicate<String[]> wanted = keys -> true;
    for (Map.Entry<String, String> condition : where.entrySet()) {
      for (Heading heading : HeadingNames.columns(condition.getKey(), headings.subList(0, first))) {
        int column = heading.column();
        if (IntStream.range(header, sheet.height())
            .anyMatch(row -> sheet.text(row, column).equals(condition.getValue()))) {
          wanted = wanted.and(keys -> keys[column].equals(condition.getValue()));
        }
      }
    }
    return wanted;
  }

  private void turn(int from, int[] levels, String file, Predicate<String[]> wanted) {
    add(new Object[0], header, first, header);
    CellErrors problems = new CellErrors(file);
    String[] keys = new String[first];
    int ages = header;
    String[][] labels = labels(ages, levels);
    for (int row = from; row < sheet.height(); row++) {
      if (isHeader(row)) {
        ages = row;
        labels = labels(ages, levels);
      } else if (hasNumbers(row) && (sheet.filled(row) > 1 || sheet.width(ages) == first + 1)) {
        problems.checkWidth(sheet, row, sheet.width(ages));
        fillDown(keys, row);
        if (wanted.test(keys) || rows.size() == 1) {
          addNumbers(row, keys, labels, ages);
        }
      } else if (sheet.width(row) > 0) {
        add(new Object[] {sheet.text(row)}, row, 0, row);
      }
    }
    problems.throwIfAny();
  }

  private void addNumbers(int row, String[] keys, String[][] labels, int ages) {
    if (rows.size() > Limits.NUMBERS_ACROSS) {
      throw new UserError(
          "A table with its ages across may have %s numbers, and this one has more."
              .formatted(Numbers.grouped(Limits.NUMBERS_ACROSS)),
          "Pick its rows with `where`.");
    }
    int end = coded ? first + WhoAgeColumns.COUNT : labels.length;
    for (int column = first; column < end; column++) {
      @Nullable Object[] cells =
          Arrays.copyOf(keys, first + labels[column].length + 1, Object[].class);
      System.arraycopy(labels[column], 0, cells, first, labels[column].length);
      if (coded) {
        cells[cells.length - 2] = WhoAgeColumns.label(sheet, row, first, column);
      }
      cells[cells.length - 1] = sheet.cell(row, column);
      if (!coded || !sheet.isBlank(row, column)) {
        add(cells, row, column, ages);
      }
    }
  }

  /** The ages stand again above each section, or go on where the page was too narrow. */
  private boolean isHeader(int row) {
    return !coded
        && run(row) >= 3
        && IntStream.range(0, first)
            .allMatch(column -> sheet.text(row, column).equals(sheet.text(header, column)));
  }

  /** For each column, its other labels and then its age; each reaches over blanks to its right. */
  private String[][] labels(int ages, int[] levels) {
    String[][] labels = new String[sheet.width(ages)][];
    String[] reaching = new String[levels.length + 1];
    for (int column = first - 1; column < labels.length; column++) {
      for (int level = 0; level < reaching.length; level++) {
        String text =
            level < levels.length ? sheet.text(levels[level], column) : label(ages, column);
        reaching[level] = text.isEmpty() && reaching[level] != null ? reaching[level] : text;
      }
      labels[column] = reaching.clone();
    }
    return labels;
  }

  /** Labels that are blank at the start of a row are those of the row above. */
  private void fillDown(String[] keys, int row) {
    boolean started = false;
    for (int column = 0; column < first; column++) {
      started |= !sheet.isBlank(row, column) || keys[column] == null;
      if (started) {
        keys[column] = sheet.text(row, column);
      }
    }
  }

  private void add(@Nullable Object[] cells, int row, int column, int ages) {
    rows.add(cells);
    sources.add(new int[] {row, column, ages});
  }
}
