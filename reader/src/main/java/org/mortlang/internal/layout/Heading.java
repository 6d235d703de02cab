package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.cells.Sheet;

/**
 * What the headings above one column say.
 *
 * @param above those that reach over it from the left, from top to bottom
 * @param stack those in the column itself
 * @param named whether the lowest says more than a sex, a year or "value"
 * @param year the year, if the column holds just one; in a select table, the duration
 * @param per what its rates are counted per, if a heading says
 * @param rows the rows that hold this measure, if another column says what each row holds
 */
record Heading(
    int column,
    List<String> above,
    List<String> stack,
    boolean named,
    @Nullable Role role,
    @Nullable Sex sex,
    @Nullable Integer year,
    @Nullable Double per,
    @Nullable MeasureRows rows) {

  /** The rows that have this text in this column. */
  record MeasureRows(int column, String text) {}

  static Heading of(int column, List<String> stack, List<String> above) {
    List<String> nearestFirst = new ArrayList<>(above);
    nearestFirst.addAll(stack);
    Collections.reverse(nearestFirst);
    // A column with a name of its own, such as "Count", is not what its neighbour's heading says.
    boolean named = !stack.isEmpty() && isName(nearestFirst.get(0));
    YearLabel year = first(nearestFirst, Heading::yearBesideSex);
    return new Heading(
        column,
        List.copyOf(above),
        List.copyOf(stack),
        named && !Vocabulary.is(nearestFirst.get(0), "value"),
        role(named ? nearestFirst.subList(0, stack.size()) : nearestFirst),
        first(nearestFirst, Vocabulary::sexOfColumn),
        year == null ? null : year.middle(),
        first(named ? nearestFirst.subList(0, Math.min(stack.size(), 2)) : nearestFirst, Unit::per),
        null);
  }

  /** A lower heading such as "years" is a unit when a heading above it says what is counted. */
  private static @Nullable Role role(List<String> nearestFirst) {
    // Over a column of one year, sex or duration, "year" or "duration" only names that row of
    // headings.
    boolean bare =
        !nearestFirst.isEmpty()
            && (!isName(nearestFirst.get(0)) || nearestFirst.get(0).matches("\\d+"))
            && Vocabulary.role(nearestFirst.get(0)) == null;
    List<Role> roles =
        nearestFirst.stream()
            .map(Vocabulary::role)
            .filter(role -> role != null && !(bare && role.isKey()))
            .toList();
    if (roles.isEmpty()) {
      return null;
    }
    boolean unit =
        roles.get(0) == Role.YEAR
            && roles.size() > 1
            && Vocabulary.is(nearestFirst.get(0), "age_unit");
    return roles.get(unit ? 1 : 0);
  }

  static boolean isName(String text) {
    return !Vocabulary.core(text).isEmpty() && yearBesideSex(text) == null;
  }

  /** The year of a heading such as "2019", "Year 2019" or "Men 2019". */
  static @Nullable YearLabel yearBesideSex(String text) {
    YearLabel year = YearLabel.parse(text);
    if (year != null || YearLabel.onlyIn(text) == null) {
      return year;
    }
    String rest = Vocabulary.core(YearLabel.removeFrom(text));
    return rest.isEmpty() || Vocabulary.is(rest, "year_word") ? YearLabel.onlyIn(text) : null;
  }

  private static <T> @Nullable T first(List<String> texts, Function<String, @Nullable T> meaning) {
    return texts.stream().map(meaning).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** All its headings, from top to bottom. */
  List<String> levels() {
    return Stream.concat(above.stream(), stack.stream()).toList();
  }

  /** The same as one text. */
  String label() {
    return String.join(" ", levels());
  }

  /** The lowest heading that stands in the column itself. */
  String own() {
    return stack.isEmpty() ? "" : stack.get(stack.size() - 1);
  }

  /** The headings above that one, which it shares with the other columns of its table. */
  List<String> group() {
    return levels().subList(0, Math.max(0, levels().size() - 1));
  }

  boolean isKey() {
    return role != null && role.isKey();
  }

  /** Whether it says at most whose or which year's numbers these are, and not what they are. */
  boolean isBare() {
    return role == null && !named;
  }

  /** Whether the two hold the same sex in the same year, as far as their headings say. */
  boolean isAlongside(Heading other) {
    return sex == other.sex && Objects.equals(year, other.year);
  }

  /** Whether the two are the same numbers, whatever they are taken for. */
  boolean isSame(Heading other) {
    return column == other.column && Objects.equals(rows, other.rows);
  }

  boolean covers(Sheet sheet, int row) {
    return rows == null || sheet.text(row, rows.column).equals(rows.text);
  }

  /** What these headings would mean in other words; it keeps its own for messages. */
  Heading readAs(UnaryOperator<String> wording) {
    Heading read =
        of(column, stack.stream().map(wording).toList(), above.stream().map(wording).toList());
    return new Heading(
        column, above, stack, read.named, read.role, read.sex, read.year, read.per, rows);
  }

  /** The rows of this column that another one marks with the name of a measure. */
  Heading within(MeasureRows some) {
    Double unit = Unit.per(some.text);
    return new Heading(
        column,
        levels(),
        List.of(some.text),
        true,
        Vocabulary.role(some.text),
        sex == null || sex == Sex.TOTAL ? sexOr(some.text) : sex,
        year,
        unit == null ? per : unit,
        some);
  }

  private @Nullable Sex sexOr(String text) {
    Sex named = Vocabulary.sex(text);
    return named == null || named == Sex.TOTAL ? sex : named;
  }

  Heading as(@Nullable Role other) {
    return new Heading(column, above, stack, named, other, sex, year, per, rows);
  }

  Heading of(@Nullable Sex other) {
    return new Heading(column, above, stack, named, role, other, year, per, rows);
  }

  Heading in(@Nullable Integer other) {
    return new Heading(column, above, stack, named, role, sex, other, per, rows);
  }

  Heading per(@Nullable Double other) {
    return new Heading(
        column, above, stack, named, role, sex, year, other == null ? per : other, rows);
  }
}
