package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/** Settles which columns of a table hold mortality, where a heading alone does not. */
final class Roles {
  private static final Set<Role> LIFE_TABLE = EnumSet.of(Role.Q, Role.M, Role.LIVES);

  private final Layout layout;
  private final CellNumbers numbers;
  private final String file;
  private final LoadOptions options;
  private final List<Heading> headings;

  private Roles(Layout layout, CellNumbers numbers, String file, LoadOptions options) {
    this.layout = layout;
    this.numbers = numbers;
    this.file = file;
    this.options = options;
    this.headings = new ArrayList<>(layout.headings());
  }

  /**
   * The layout with roles only for its keys and for the columns to be read.
   *
   * @param expected what bare columns hold if nothing else says
   */
  static Layout settle(
      Layout layout,
      CellNumbers numbers,
      String file,
      LoadOptions options,
      @Nullable Role expected) {
    Roles roles = new Roles(layout, numbers, file, options);
    roles.headings.replaceAll(
        heading ->
            heading.own().isEmpty() && heading.role() != Role.AGE && !roles.hasNumbers(heading)
                ? heading.as(Role.OTHER)
                : heading);
    roles.tellWidthsFromAges();
    roles.tellYearsLivedFromLives();
    roles.applyColumnsOption();
    roles.nameBareColumns(expected);
    roles.applyColumnAndAs();
    roles.keepOneKind();
    if (roles.headings.stream()
        .noneMatch(heading -> heading.sex() == Sex.FEMALE || heading.sex() == Sex.MALE)) {
      // Without a sex beside it, "total" is just a word, as in "Total deaths".
      roles.headings.replaceAll(Heading::withoutSex);
    }
    return layout.with(List.copyOf(roles.headings));
  }

  private boolean hasNumbers(Heading heading) {
    return IntStream.range(layout.firstRow(), layout.sheet().height())
        .anyMatch(row -> numbers.isNumber(row, heading.column()));
  }

  private boolean has(Role role) {
    return headings.stream().anyMatch(heading -> heading.role() == role);
  }

  private void rename(Role from, @Nullable Role to) {
    headings.replaceAll(heading -> heading.role() == from ? heading.as(to) : heading);
  }

  /**
   * Right after the ages, a heading such as "age interval" stands over the widths of their groups.
   */
  private void tellWidthsFromAges() {
    for (int i = 1; i < headings.size(); i++) {
      if (headings.get(i - 1).role() == Role.AGE
          && Vocabulary.is(headings.get(i).own(), "group_width")) {
        headings.set(i, headings.get(i).as(Role.WIDTH));
      }
    }
  }

  /** Only a capital tells L from l; where the case was lost, L is the later of the two. */
  private void tellYearsLivedFromLives() {
    boolean caseKept =
        headings.stream().anyMatch(heading -> heading.own().matches("(?s)(.*\\W)?[qmlde][_(]?x.*"));
    Heading lives = null;
    for (int i = 0; i < headings.size(); i++) {
      Heading heading = headings.get(i);
      if (heading.role() == Role.AGE) {
        lives = null;
      } else if (heading.role() == Role.LIVES) {
        boolean repeats =
            lives != null
                && lives.sex() == heading.sex()
                && lives.answersTo(heading.own())
                && heading.answersTo("lx");
        if (repeats || (caseKept && heading.own().matches("(?s)(.*\\W)?L[_(]?x.*"))) {
          headings.set(i, heading.as(Role.YEARS_LIVED));
        } else {
          lives = heading;
        }
      }
    }
  }

  private void applyColumnsOption() {
    options.columns().keySet().stream()
        .filter(role -> role != Role.AGE)
        .forEach(role -> rename(role, Role.OTHER));
    options
        .columns()
        .forEach(
            (role, name) ->
                named(name).forEach(heading -> headings.set(heading.column(), heading.as(role))));
  }

  private List<Heading> named(String name) {
    List<Heading> found = headings.stream().filter(heading -> heading.own().equals(name)).toList();
    if (found.isEmpty()) {
      found = headings.stream().filter(heading -> heading.answersTo(name)).toList();
    }
    if (found.isEmpty()) {
      found =
          headings.stream()
              .filter(heading -> Sheet.letters(heading.column()).equals(name))
              .toList();
    }
    if (found.isEmpty()) {
      throw new MortException(
          "There is no column %s in %s.".formatted(Words.quote(name), layout.sheet().in(file)),
          "Choose from "
              + Words.choices(
                  headings.stream()
                      .map(Heading::own)
                      .filter(own -> !own.isEmpty())
                      .distinct()
                      .toList())
              + ".");
    }
    return found;
  }

  /**
   * Columns headed only by a sex or a year hold what the script, a title or the file's name says.
   */
  private void nameBareColumns(@Nullable Role expected) {
    if (headings.stream().noneMatch(Heading::isBare)
        || headings.stream()
            .anyMatch(
                heading ->
                    heading.role() != null
                        && heading.role() != Role.OTHER
                        && !heading.role().isKey())) {
      return;
    }
    Role said =
        Stream.concat(
                layout.titles().stream(), Stream.of(layout.sheet().name(), Loader.lastName(file)))
            .map(Vocabulary::role)
            .filter(role -> role != null && !role.isKey())
            .findFirst()
            .orElse(expected);
    Role role = options.as() != null ? options.as() : said;
    if (role == null && headings.stream().filter(heading -> heading.year() != null).count() > 1) {
      throw new MortException(
          "Nothing in " + layout.sheet().in(file) + " says what its numbers by age and year are.",
          "Say it with `as: \"qx\"`, `as: \"mx\"` or `as: \"lx\"`, or load it with `as:"
              + " \"table\"`.");
    }
    headings.replaceAll(heading -> heading.isBare() ? heading.as(role) : heading);
  }

  private void applyColumnAndAs() {
    Role as = options.as();
    if (options.column() != null) {
      List<Heading> chosen = named(options.column());
      Role own = chosen.get(0).role();
      Role role = as != null ? as : own == null || own == Role.OTHER ? Role.RATE : own;
      headings.replaceAll(
          heading ->
              chosen.contains(heading)
                  ? heading.as(role)
                  : heading.role() != null && (heading.role() == role || heading.role().isRate())
                      ? heading.as(Role.OTHER)
                      : heading);
    }
    if (as != null) {
      if (!has(as)) {
        boolean hasRate = has(Role.RATE);
        headings.replaceAll(
            heading ->
                (hasRate
                        ? heading.role() == Role.RATE
                        : heading.role() == null && hasNumbers(heading))
                    ? heading.as(as)
                    : heading);
      }
      if (!has(as)) {
        throw new MortException(
            "No column in %s looks like %s.".formatted(layout.sheet().in(file), as.symbol()),
            "Leave out `as`, or name the column with `column: \"…\"`.");
      }
      // What the script names is what survival follows.
      Stream.of(Role.EXPOSURE, Role.Q, as == Role.LIVES ? Role.M : Role.Q)
          .filter(role -> role != as)
          .forEach(role -> rename(role, Role.OTHER));
    }
  }

  /** Deaths with exposures are experience; failing that, q, m or l make a life table. */
  private void keepOneKind() {
    boolean lifeTable = LIFE_TABLE.stream().anyMatch(this::has);
    if (!lifeTable || has(Role.EXPOSURE)) {
      if (!has(Role.DEATHS)) {
        rename(Role.TABLE_DEATHS, Role.DEATHS);
      }
      if (has(Role.DEATHS) && !has(Role.EXPOSURE)) {
        rename(Role.YEARS_LIVED, Role.EXPOSURE);
        headings.replaceAll(
            heading -> heading.answersTo("Ex") ? heading.as(Role.EXPOSURE) : heading);
      }
    }
    boolean experience = has(Role.DEATHS) && has(Role.EXPOSURE);
    if (!experience && !lifeTable && has(Role.RATE)) {
      throw new MortException(
          "The rates in "
              + layout.sheet().in(file)
              + " may be chances of dying (q) or central rates (m), and their heading does not say"
              + " which.",
          "Say it with `as: \"qx\"` or `as: \"mx\"`.");
    }
    Set<Role> kept = EnumSet.of(Role.DEATHS, Role.EXPOSURE);
    if (lifeTable && !experience) {
      kept = EnumSet.of(Role.Q, Role.M, Role.LIVES, Role.YEARS_LIVED, Role.EXPECTANCY);
      if (has(Role.LIVES)) {
        rename(Role.DEATHS, has(Role.TABLE_DEATHS) ? Role.OTHER : Role.TABLE_DEATHS);
        kept.add(Role.TABLE_DEATHS);
      }
    }
    for (Role role : Role.values()) {
      if (!role.isKey() && !kept.contains(role)) {
        rename(role, null);
      }
    }
  }
}
