package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/**
 * One block whose roles are settled: whose numbers it holds, and which of its columns are one
 * sex's.
 */
final class Population {
  private static final Pattern YEAR =
      Pattern.compile("(?<![\\d-/–])(1[6-9]|2[0-2])\\d\\d(?![-/–]?\\d)");

  final Layout layout;
  final CellNumbers numbers;
  final boolean select;

  /** What was taken for granted about it, which the user must hear if it is read. */
  final List<String> assumptions;

  private final String file;
  private final List<Heading> values;

  Population(
      Layout layout, CellNumbers numbers, String file, boolean select, List<String> assumptions) {
    this.layout = layout;
    this.numbers = numbers;
    this.file = file;
    this.select = select;
    this.assumptions = assumptions;
    this.values =
        layout.headings().stream()
            .filter(heading -> heading.role() != null && !heading.role().isKey())
            .toList();
  }

  Set<Role> roles() {
    return values.stream().map(Heading::role).collect(Collectors.toSet());
  }

  boolean hasYears() {
    return Stream.of(Role.YEAR, Role.BIRTH_YEAR, Role.DURATION)
            .anyMatch(role -> layout.key(role, 0) != null)
        || values.stream().anyMatch(heading -> heading.year() != null);
  }

  /** The year that its sheet is named by, with at most a sex beside it. */
  @Nullable Integer sheetYear() {
    return hasYears() ? null : Heading.year(Vocabulary.core(layout.sheet().name()));
  }

  /** The year of the nearest title that has just one. */
  @Nullable Integer titleYear() {
    return hasYears()
        ? null
        : layout.inTitles(
            title -> {
              List<String> years = YEAR.matcher(title).results().map(MatchResult::group).toList();
              return years.size() == 1 ? Integer.valueOf(years.get(0)) : null;
            });
  }

  /**
   * The sexes that the column of sexes names, or else the headings, the titles, the sheet or the
   * file.
   *
   * @param besideOthers whether other blocks name a sex, so that a word such as "total" is one too
   */
  Set<Sex> sexes(boolean besideOthers) {
    Sheet sheet = layout.sheet();
    Heading column = layout.key(Role.SEX, 0);
    Set<Sex> sexes = EnumSet.noneOf(Sex.class);
    if (column != null) {
      int ages = layout.ages().column();
      Set<String> seen = new HashSet<>();
      layout
          .dataRows()
          .filter(row -> !seen.contains(sheet.text(row, column.column())))
          .filter(
              row ->
                  values.stream().anyMatch(value -> numbers.isNumber(row, value.column()))
                      && AgeLabel.at(sheet, row, ages) != null)
          .forEach(row -> seen.add(sheet.text(row, column.column())));
      seen.stream().map(Vocabulary::sexCode).filter(Objects::nonNull).forEach(sexes::add);
      return sexes;
    }
    values.stream().map(Heading::sex).filter(Objects::nonNull).forEach(sexes::add);
    Function<String, @Nullable Sex> named =
        text -> {
          Sex sex = Vocabulary.sex(text);
          return sex != Sex.TOTAL
                  || besideOthers
                  || Vocabulary.mentions(Vocabulary.words(text), "both_sexes")
              ? sex
              : null;
        };
    if (sexes.isEmpty()) {
      Stream.of(
              layout.inTitles(named), named.apply(sheet.name()), named.apply(Loader.lastName(file)))
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(sexes::add);
    }
    return sexes;
  }

  /** The columns to read for a sex. */
  List<Heading> columns(@Nullable Sex sex) {
    boolean byRow = layout.key(Role.SEX, 0) != null;
    List<Heading> chosen =
        values.stream()
            .filter(heading -> byRow || heading.sex() == null || heading.sex() == sex)
            .toList();
    Map<List<@Nullable Object>, List<Heading>> alike = new LinkedHashMap<>();
    // Columns that go by ages of their own may be one table that is folded to fit a page.
    chosen.forEach(
        heading ->
            alike
                .computeIfAbsent(
                    Arrays.asList(heading.role(), heading.year(), firstAge(heading)),
                    key -> new ArrayList<>())
                .add(heading));
    for (List<Heading> rivals : alike.values()) {
      if (rivals.size() > 1) {
        Role role = requireNonNull(rivals.get(0).role());
        List<String> names =
            Stream.<Function<Heading, String>>of(
                    Heading::own, Heading::label, heading -> Sheet.letters(heading.column()))
                .map(
                    name ->
                        rivals.stream()
                            .map(name)
                            .filter(text -> !text.isEmpty())
                            .distinct()
                            .toList())
                .filter(all -> all.size() == rivals.size())
                .findFirst()
                .orElseThrow();
        throw new MortException(
            "More than one column in %s could be %s."
                .formatted(layout.sheet().in(file), role.symbol()),
            "Add the option `column:` with " + Words.choices(names) + ".");
      }
    }
    return chosen;
  }

  private String firstAge(Heading heading) {
    return layout
        .sheet()
        .text(layout.firstRow(), requireNonNull(layout.key(Role.AGE, heading.column())).column());
  }
}
