package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/** Chooses one sex's columns and rows of a table, and has them read. */
final class Population {
  private final Layout layout;
  private final CellNumbers numbers;
  private final String file;
  private final LoadOptions options;
  private final List<Heading> values;

  Population(Layout layout, CellNumbers numbers, String file, LoadOptions options) {
    this.layout = layout;
    this.numbers = numbers;
    this.file = file;
    this.options = options;
    this.values =
        layout.headings().stream()
            .filter(heading -> heading.role() != null && !heading.role().isKey())
            .toList();
  }

  boolean has(Role role) {
    return values.stream().anyMatch(heading -> heading.role() == role);
  }

  boolean isEmpty() {
    return values.isEmpty();
  }

  Observations read(Monitor monitor) {
    refuseBirthYears();
    Set<Sex> sexes = sexes();
    Sex wanted = options.sex();
    String where = layout.sheet().in(file);
    String choices = Words.choices(sexes.stream().map(Sex::word).toList());
    if (wanted == null) {
      if (sexes.size() > 1) {
        throw new MortException(
            "There is more than one sex in " + where + ", and none was chosen.",
            "Add the option `sex:` with " + choices + ".");
      }
      return read(sexes.stream().findFirst().orElse(null), monitor);
    }
    if (sexes.isEmpty()) {
      monitor.warn(
          "Nothing in %s says which sex it holds, so all of it was taken as %s."
              .formatted(where, Words.quote(wanted.word())));
      return read(null, monitor);
    }
    if (sexes.contains(wanted)) {
      return read(wanted, monitor);
    }
    if (sexes.size() == 2 && wanted == Sex.TOTAL && (has(Role.DEATHS) || has(Role.EXPOSURE))) {
      Observations women = read(Sex.FEMALE, monitor);
      Observations men = read(Sex.MALE, monitor);
      if (women.cells().keySet().equals(men.cells().keySet())
          && women.groupsMatch(men)
          && women.frame().toString().equals(men.frame().toString())) {
        return women.plus(men, women.origin() + "; added to " + men.origin());
      }
    }
    throw new MortException(
        "There are no data for %s in %s.".formatted(Words.quote(wanted.word()), where),
        "It holds " + choices + ".");
  }

  private void refuseBirthYears() {
    boolean hasYears =
        layout.key(Role.YEAR, 0) != null
            || values.stream().anyMatch(heading -> heading.year() != null);
    boolean byBirth =
        hasYears
            ? !options.columns().containsKey(Role.YEAR)
                && layout.titles().stream()
                    .map(Vocabulary::words)
                    .anyMatch(
                        title ->
                            title.matches(".*\\b(cohort|year of birth|birth year)\\b.*")
                                && !title.contains("period"))
            : layout.key(Role.BIRTH_YEAR, 0) != null;
    if (byBirth) {
      throw new MortException(
          "The years in "
              + layout.sheet().in(file)
              + " seem to be years of birth, and Mort reads only calendar years.",
          "Add the age to each year of birth; if they are calendar years after all, say so with"
              + " `columns: {year: \"…\"}`.");
    }
  }

  /**
   * The sexes that the column of sexes names, or else the headings, the titles or the file's name.
   */
  private Set<Sex> sexes() {
    Sheet sheet = layout.sheet();
    Heading column = layout.key(Role.SEX, 0);
    Set<Sex> sexes = EnumSet.noneOf(Sex.class);
    if (column != null) {
      IntStream.range(layout.firstRow(), sheet.height())
          .filter(row -> values.stream().anyMatch(value -> numbers.isNumber(row, value.column())))
          .filter(
              row ->
                  AgeLabel.parse(sheet.text(row, requireNonNull(layout.key(Role.AGE, 0)).column()))
                      != null)
          .mapToObj(row -> sheet.text(row, column.column()))
          .distinct()
          .map(Vocabulary::sexCode)
          .filter(Objects::nonNull)
          .forEach(sexes::add);
      return sexes;
    }
    values.stream().map(Heading::sex).filter(Objects::nonNull).forEach(sexes::add);
    if (sexes.isEmpty()) {
      Stream.of(String.join(" ", layout.titles()), sheet.name(), Loader.lastName(file))
          .map(Vocabulary::sex)
          .filter(sex -> sex == Sex.FEMALE || sex == Sex.MALE)
          .findFirst()
          .ifPresent(sexes::add);
    }
    return sexes;
  }

  private Observations read(@Nullable Sex sex, Monitor monitor) {
    boolean byRow = layout.key(Role.SEX, 0) != null;
    List<Heading> chosen =
        values.stream()
            .filter(heading -> byRow || heading.sex() == null || heading.sex() == sex)
            .toList();
    Map<List<@Nullable Object>, List<Heading>> alike = new LinkedHashMap<>();
    chosen.forEach(
        heading ->
            alike
                .computeIfAbsent(
                    Arrays.asList(heading.role(), heading.year()), key -> new ArrayList<>())
                .add(heading));
    for (List<Heading> rivals : alike.values()) {
      if (rivals.size() > 1) {
        List<String> names = rivals.stream().map(Heading::label).distinct().toList();
        String symbol = requireNonNull(rivals.get(0).role()).symbol();
        throw new MortException(
            "More than one column in %s could be %s.".formatted(layout.sheet().in(file), symbol),
            "Add the option `column:` with "
                + Words.choices(
                    names.size() == rivals.size()
                        ? names
                        : rivals.stream().map(heading -> Sheet.letters(heading.column())).toList())
                + ".");
      }
    }
    return new RowReader(layout, numbers, file, options, sex, chosen).read(monitor);
  }
}
