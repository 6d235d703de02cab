package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What the headings above one column say.
 *
 * @param label the headings from top to bottom, as one text
 * @param own the lowest heading that stands in the column itself
 * @param year the year, if the column holds just one
 * @param per what its rates are counted per, if a heading says
 */
record Heading(
    int column,
    String label,
    String own,
    @Nullable Role role,
    @Nullable Sex sex,
    @Nullable Integer year,
    @Nullable Double per) {
  private static final Pattern YEAR = Pattern.compile("X?([12]\\d{3})(?:[.,]0+)? ?\\+?");

  /**
   * Reads a stack of headings.
   *
   * @param own those in the column itself, from top to bottom
   * @param spanning those that reach over it from the left
   */
  static Heading of(int column, List<String> own, List<String> spanning) {
    List<String> nearestFirst = new ArrayList<>(spanning);
    nearestFirst.addAll(own);
    String label = String.join(" ", nearestFirst);
    Collections.reverse(nearestFirst);
    // A column with a name of its own, such as "Count", is not what its neighbour's heading says.
    boolean named = !own.isEmpty() && isName(own.get(own.size() - 1));
    List<String> roleTexts = named ? nearestFirst.subList(0, own.size()) : nearestFirst;
    return new Heading(
        column,
        label,
        own.isEmpty() ? "" : own.get(own.size() - 1),
        role(roleTexts),
        first(nearestFirst, Vocabulary::sexOfColumn),
        first(nearestFirst, Heading::yearBesideSex),
        first(named ? nearestFirst.subList(0, Math.min(own.size(), 2)) : nearestFirst, Unit::per));
  }

  /** A lower heading such as "years" is a unit when a heading above it says what is counted. */
  private static @Nullable Role role(List<String> nearestFirst) {
    // Over a column of one year or one sex, "year" or "sex" only names that row of headings.
    boolean bare =
        !nearestFirst.isEmpty()
            && !isName(nearestFirst.get(0))
            && Vocabulary.role(nearestFirst.get(0)) == null;
    List<Role> roles =
        nearestFirst.stream()
            .map(Vocabulary::role)
            .filter(role -> role != null && !(bare && role.isKey()))
            .toList();
    return roles.isEmpty()
        ? null
        : roles.get(
            roles.get(0) == Role.YEAR && roles.size() > 1 && isUnit(nearestFirst.get(0)) ? 1 : 0);
  }

  private static boolean isUnit(String text) {
    return Vocabulary.words(text).equals("years");
  }

  private static boolean isName(String text) {
    return !Vocabulary.core(text).isEmpty() && yearBesideSex(text) == null;
  }

  /** The year of a heading such as "2019" or "Men 2019". */
  private static @Nullable Integer yearBesideSex(String text) {
    Integer year = year(text);
    return year != null || Vocabulary.sex(text) == null ? year : year(Vocabulary.core(text));
  }

  static @Nullable Integer year(String text) {
    Matcher year = YEAR.matcher(CellNumbers.withoutFootnote(text));
    return year.matches() ? Integer.valueOf(year.group(1)) : null;
  }

  private static <T> @Nullable T first(List<String> texts, Function<String, @Nullable T> meaning) {
    return texts.stream().map(meaning).filter(Objects::nonNull).findFirst().orElse(null);
  }

  /** Whether it only says whose or which year's numbers these are, and not what they are. */
  boolean isBare() {
    return role == null && !isName(own) && (sex != null || year != null);
  }

  /** Whether a script means this column by that heading or by those letters. */
  boolean answersTo(String name) {
    String words = Vocabulary.words(name);
    return !words.isEmpty()
        && (words.equals(Vocabulary.words(own)) || words.equals(Vocabulary.words(label)));
  }

  Heading as(@Nullable Role other) {
    return new Heading(column, label, own, other, sex, year, per);
  }

  Heading of(@Nullable Sex other) {
    return new Heading(column, label, own, role, other, year, per);
  }

  Heading in(int other) {
    return new Heading(column, label, own, role, sex, other, per);
  }

  Heading per(@Nullable Double other) {
    return new Heading(column, label, own, role, sex, year, other == null ? per : other);
  }
}
