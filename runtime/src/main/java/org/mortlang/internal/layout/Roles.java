package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/** Settles which columns of a table hold mortality, where a heading alone does not. */
final class Roles {
  static final Set<Role> LIFE_TABLE = EnumSet.of(Role.Q, Role.M, Role.LIVES);

  private final Layout layout;
  private final CellNumbers numbers;
  private final String file;
  private final LoadOptions options;
  private final List<Heading> headings;
  private final List<String> assumptions = new ArrayList<>();

  private Roles(Layout layout, CellNumbers numbers, String file, LoadOptions options) {
    this.layout = layout;
    this.numbers = numbers;
    this.file = file;
    this.options = options;
    this.headings = new ArrayList<>(layout.headings());
  }

  /**
   * The block with roles only for its keys and for the columns to be read; several if its rows hold
   * different measures.
   *
   * @param expected what bare columns hold if nothing else says
   */
  static List<Population> settle(
      Layout layout,
      CellNumbers numbers,
      String file,
      LoadOptions options,
      @Nullable Role expected) {
    Roles roles = new Roles(layout, numbers, file, options);
    roles.headings.replaceAll(
        heading ->
            heading.role() != Role.AGE && roles.isIdle(heading) ? heading.as(Role.OTHER) : heading);
    roles.tellWidthsFromAges();
    roles.tellYearsLivedFromLives();
    roles.applyColumnsOption();
    roles.dropOnePeriod();
    if (layout.assumedAges()) {
      roles.assumptions.add(
          "Nothing in %s says where the ages are, so the numbers that count up from %s were taken for them."
              .formatted(
                  layout.sheet().in(file),
                  layout.sheet().place(layout.firstRow(), layout.ages().column())));
    }
    List<Layout> measures = Measures.split(roles.settled(), numbers, options);
    if (!measures.isEmpty()) {
      return measures.stream()
          .map(measure -> new Population(measure, numbers, file, false, roles.assumptions))
          .toList();
    }
    List<Heading> durations =
        options.as() == null || options.as() == Role.Q ? Durations.mark(roles.headings) : null;
    if (durations != null && options.column() == null) {
      Collections.copy(roles.headings, durations);
      roles.rename(Role.OTHER, null);
      return List.of(new Population(roles.settled(), numbers, file, true, roles.assumptions));
    }
    roles.nameBareColumns(expected);
    roles.applyColumnAndAs();
    roles.judgeByNumbers();
    roles.keepOneKind();
    return List.of(
        new Population(
            roles.settled(),
            numbers,
            file,
            roles.has(Role.DURATION) && roles.has(Role.Q),
            roles.assumptions));
  }

  /** Without a sex beside it, "total" is just a word, as in "Total deaths". */
  private Layout settled() {
    boolean sexes =
        headings.stream()
            .anyMatch(heading -> heading.sex() == Sex.FEMALE || heading.sex() == Sex.MALE);
    return layout.with(
        headings.stream().map(heading -> sexes ? heading : heading.of(null)).toList());
  }

  /** Whether a column is empty, or only flags the numbers beside it. */
  private boolean isIdle(Heading heading) {
    boolean key = heading.role() != null && heading.role().isKey();
    return layout.dataRows().allMatch(row -> layout.sheet().isBlank(row, heading.column()))
        || (!key
            && !hasNumbers(heading)
            && (heading.own().isEmpty()
                || heading.role() == null
                || layout.sheet().text(layout.firstRow(), heading.column()).length() < 3));
  }

  /** A column that gives every row the same span, such as 2018-2020, says nothing about years. */
  private void dropOnePeriod() {
    Heading years = layout.with(headings).key(Role.YEAR, 0);
    String first = years == null ? "" : layout.sheet().text(layout.firstRow(), years.column());
    if (years != null
        && first.matches("\\d{4} ?[-–/] ?\\d{2,4}")
        && layout
            .dataRows()
            .filter(row -> layout.sheet().filled(row) > 2)
            .allMatch(row -> layout.sheet().text(row, years.column()).equals(first))) {
      rename(Role.YEAR, Role.OTHER);
    }
  }

  private void judgeByNumbers() {
    if (LIFE_TABLE.stream().anyMatch(this::has)
        || has(Role.DEATHS)
        || has(Role.EXPOSURE)
        || has(Role.IMPROVEMENT)) {
      return;
    }
    Chances chances = new Chances(layout, numbers, options.per());
    layout.headings().stream()
        .filter(heading -> heading.role() == null || heading.role() == Role.RATE)
        .map(heading -> headings.get(heading.column()))
        .filter(heading -> heading.role() == null || !heading.role().isKey())
        .forEach(chances::consider);
    List<Heading> taken = chances.withRole(has(Role.RATE) ? Role.RATE : null);
    if ((chances.close() && (has(Role.RATE) || chances.reachOldAge()))
        || (options.column() != null && !taken.isEmpty())) {
      taken.forEach(heading -> headings.set(heading.column(), heading.as(Role.Q)));
      if (!chances.close()) {
        assumptions.add(
            "The column %s was taken for chances of dying; say so with `as: \"qx\"`, or give `as: \"mx\"` for central rates."
                .formatted(Words.quote(requireNonNull(options.column()))));
      }
    }
  }

  static boolean isCapitalL(String heading) {
    return heading.matches("(?s)(.*\\W)?n?L[_( ]*[xX].*");
  }

  private boolean hasNumbers(Heading heading) {
    return layout.dataRows().anyMatch(row -> numbers.isNumber(row, heading.column()));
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
        headings.stream()
            .anyMatch(
                heading -> heading.label().matches("(?s)(.*\\W)?n?[qmlde][_( ]*[xX](\\W.*)?"));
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
        if (repeats || (caseKept && isCapitalL(heading.label()))) {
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
                (role == Role.AGE ? named(name) : namedBesideAges(name))
                    .forEach(heading -> headings.set(heading.column(), heading.as(role))));
  }

  private List<Heading> namedBesideAges(String name) {
    List<Heading> found = named(name);
    if (headings.stream().filter(heading -> heading.role() == Role.AGE).allMatch(found::contains)) {
      throw new MortException(
          "The column %s of %s holds the ages."
              .formatted(Words.quote(name), layout.sheet().in(file)),
          "Name another, or say where the ages are with `columns: {age: \"…\"}`.");
    }
    return found;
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
    Function<String, @Nullable Role> named =
        text ->
            Optional.ofNullable(Vocabulary.role(text)).filter(role -> !role.isKey()).orElse(null);
    Role said =
        Stream.of(
                layout.inTitles(named),
                named.apply(layout.sheet().name()),
                named.apply(Loader.lastName(file)),
                expected)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    Role role = options.as() != null ? options.as() : said;
    if (role == null && headings.stream().filter(heading -> heading.year() != null).count() > 1) {
      throw new MortException(
          "Nothing in " + layout.sheet().in(file) + " says what its numbers by age and year are.",
          "Say it with `as: \"qx\"`, `as: \"mx\"`, `as: \"lx\"` or `as: \"improvement\"`, or load"
              + " it with `as: \"table\"`.");
    }
    headings.replaceAll(heading -> heading.isBare() ? heading.as(role) : heading);
  }

  private void applyColumnAndAs() {
    Role as = options.as();
    if (options.column() != null) {
      List<Heading> chosen = namedBesideAges(options.column());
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
      (as == Role.IMPROVEMENT
              ? LIFE_TABLE.stream()
              : Stream.of(Role.EXPOSURE, Role.Q, as == Role.LIVES ? Role.M : Role.Q))
          .filter(role -> role != as)
          .forEach(role -> rename(role, Role.OTHER));
    }
  }

  /** Deaths with exposures are experience; failing that, q, m or l make a life table. */
  private void keepOneKind() {
    if (has(Role.LIVES)) {
      headings.replaceAll(
          heading ->
              heading.role() == Role.EXPOSURE && Vocabulary.core(heading.own()).equals("e")
                  ? heading.as(Role.EXPECTANCY)
                  : heading);
    }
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
    Set<Role> kept =
        has(Role.IMPROVEMENT) && !experience
            ? EnumSet.of(Role.IMPROVEMENT)
            : EnumSet.of(Role.DEATHS, Role.EXPOSURE);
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
