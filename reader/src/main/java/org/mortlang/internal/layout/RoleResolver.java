package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Settles which columns of a table hold mortality, where a heading alone does not. */
final class RoleResolver {
  /** Past so many columns without a role, they are years or regions, and no life table. */
  private static final int MOST_COMPARED = 60;

  private final BlockLayout layout;
  private final ValueColumns columns;
  private final String file;
  private final LoadOptions options;
  private final @Nullable Role expected;
  private final List<String> assumptions;

  private RoleResolver(
      BlockLayout layout, String file, LoadOptions options, @Nullable Role expected) {
    this.layout = layout;
    this.file = file;
    this.options = options;
    this.expected = expected;
    this.assumptions = new ArrayList<>(layout.assumptions());
    List<Heading> values =
        layout.headings().stream().filter(heading -> !heading.isKey() && !isIdle(heading)).toList();
    this.columns =
        new ValueColumns(
            layout,
            HeadingContext.symbols(LongFormatSplitter.spread(layout, values, options)).stream()
                .map(this::withoutFalseLives)
                .toList());
  }

  /**
   * The block with roles for the columns to be read.
   *
   * @param expected what bare columns hold if nothing else says
   */
  static ResolvedBlock settle(
      BlockLayout layout, String file, LoadOptions options, @Nullable Role expected) {
    RoleResolver roles = new RoleResolver(layout, file, options, expected);
    String column = options.column();
    if (column != null
        && HeadingNames.columns(column, roles.columns.all()).isEmpty()
        && HeadingNames.columns(column, layout.headings()).isEmpty()) {
      BlockLayout rows = ColumnOptions.rowsNamed(column, layout);
      if (rows != null) {
        return new RoleResolver(rows, file, options, expected).settle(null);
      }
    }
    return roles.settle(column);
  }

  private ResolvedBlock settle(@Nullable String column) {
    tellYearsLivedFromLives();
    Role as = options.as();
    List<Heading> durations =
        as == null || as == Role.Q ? SelectHeadings.mark(columns.all(), layout) : null;
    if (durations != null && !options.choosesColumns()) {
      durations.forEach(columns::set);
      return finish(true);
    }
    if (durations != null) {
      durations.forEach(heading -> columns.set(heading.in(null)));
    }
    ColumnOptions chosen = new ColumnOptions(columns, options, place());
    chosen.applyColumns();
    nameByTitles();
    if (as == null) {
      nameByIdentities();
    }
    if (column != null) {
      chosen.applyColumn(column, heading -> titled(List.of(heading)));
    }
    if (as != null) {
      chosen.applyAs(as, assumptions::add);
    }
    nameByShape(column);
    if (Stream.concat(layout.wording(), columns.all().stream().map(Heading::label))
        .anyMatch(Unit::isPerHead)) {
      columns.having(Role.RATE).forEach(heading -> columns.set(heading.as(Role.M)));
    }
    keepOneKind();
    return finish(columns.has(Role.Q) && hasSeveralDurations());
  }

  /** One life's rates, year after year, have a duration too, and are no select table. */
  private boolean hasSeveralDurations() {
    Heading durations = layout.key(Role.DURATION, 0);
    int ages =
        requireNonNull(layout.key(Role.AGE, columns.having(Role.Q).get(0).column())).column();
    Map<String, String> first = new HashMap<>();
    return durations != null
        && layout
            .ageRows()
            .anyMatch(
                row -> {
                  String duration = layout.sheet().text(row, durations.column());
                  return !first
                      .computeIfAbsent(layout.sheet().text(row, ages), age -> duration)
                      .equals(duration);
                });
  }

  private String place() {
    return layout.sheet().in(file);
  }

  /** A column that the script picks also picks its sex. */
  private void dropOtherSexes() {
    List<@Nullable Sex> chosen =
        columns.all().stream().filter(columns::isChosen).map(Heading::sex).distinct().toList();
    if (chosen.size() == 1 && chosen.get(0) != null) {
      columns.rename(
          heading -> heading.sex() != null && heading.sex() != chosen.get(0), Role.OTHER);
    }
  }

  private ResolvedBlock finish(boolean select) {
    dropOtherSexes();
    Set<Sex> sexes = EnumSet.noneOf(Sex.class);
    columns.all().stream()
        .filter(heading -> !columns.has(Role.IMPROVEMENT) || heading.role() == Role.IMPROVEMENT)
        .map(Heading::sex)
        .filter(Objects::nonNull)
        .forEach(sexes::add);
    boolean female = sexes.contains(Sex.FEMALE);
    boolean male = sexes.contains(Sex.MALE);
    for (Heading heading : columns.all()) {
      if (!female
          && !male
          && heading.sex() != null
          && !Vocabulary.says(heading.label(), "both_sexes")) {
        // Without a sex beside it, "total" is just a word, as in "Total deaths".
        columns.set(heading.of(null));
      } else if (female && male && heading.sex() == null && !columns.isChosen(heading)) {
        columns.set(heading.of(Sex.TOTAL));
      }
    }
    return new ResolvedBlock(columns, file, options, select, assumptions);
  }

  /** Whether a column is empty, or only labels or flags the numbers beside it. */
  private boolean isIdle(Heading heading) {
    if (layout.hasNumbers(heading)) {
      return false;
    }
    Set<String> texts = layout.texts(heading.column(), 100);
    return heading.own().isEmpty()
        || heading.role() == null
        || !heading.role().isMeasure()
        || texts.stream().noneMatch(text -> text.length() > 2 && text.matches("(?s).*[\\d#].*"));
  }

  /** "Survivors" may be widows, and the column their death rates. */
  private Heading withoutFalseLives(Heading heading) {
    boolean rates =
        heading.role() == Role.LIVES
            && heading.year() == null
            && AgeProfile.of(layout, heading).risesLikeMortality();
    return rates ? heading.as(null) : heading;
  }

  /** Where the case was lost, the numbers tell L from l. */
  private void tellYearsLivedFromLives() {
    List<Heading> lives = columns.having(Role.LIVES);
    for (int i = 1; i < lives.size(); i++) {
      Heading later = lives.get(i);
      if (lives.subList(Math.max(0, i - 3), i).stream()
          .anyMatch(
              earlier ->
                  earlier.isAlongside(later)
                      && Vocabulary.words(earlier.own()).equals(Vocabulary.words(later.own()))
                      && columns.profile(later).isYearsLivedBy(columns.profile(earlier)))) {
        columns.set(later.as(Role.YEARS_LIVED));
      }
    }
  }

  /** Columns headed only by a sex or a year hold what a title or the file's name says. */
  private void nameByTitles() {
    if (options.as() != null) {
      return;
    }
    if (columns.any(role -> role.isMeasure() && role != Role.IMPROVEMENT)) {
      List<Heading> rates = columns.having(Role.RATE);
      if (!rates.isEmpty() && !columns.any(Role::makesLifeTable) && titled(rates) == Role.Q) {
        columns.rename(Role.RATE, Role.Q);
      }
      return;
    }
    List<Heading> bare = LongFormatSplitter.bare(layout, columns.all());
    if (bare.isEmpty()) {
      // A name of its own, such as a region's, outweighs a title unless the numbers bear it out.
      for (Heading heading : columns.having((Role) null)) {
        Role role = titled(List.of(heading));
        if (role != null && role.isRate() && columns.profile(heading).risesLikeMortality()) {
          columns.set(heading.as(role));
        }
      }
      return;
    }
    Role said = titled(bare);
    // Rates under M and F are not left as a plain table, as M alone would be read as a rate.
    boolean lettered =
        bare.stream()
            .anyMatch(each -> each.own().equalsIgnoreCase("M") && columns.profile(each).max() <= 1);
    Role role = said == null && lettered ? Role.RATE : said;
    if (role == null
        && !columns.has(Role.IMPROVEMENT)
        && options.column() == null
        && bare.stream().filter(heading -> heading.year() != null).count() > 1) {
      if (looksLikeImprovement(bare)) {
        assumptions.add(
            "The numbers in %s were taken for rates of improvement; say so with `as: \"improvement\"`."
                .formatted(place()));
        bare.forEach(heading -> columns.set(heading.as(Role.IMPROVEMENT)));
        return;
      }
      throw new UserError(
          "Nothing in " + place() + " says what its numbers by age and year are.",
          "Say it with `as: \"qx\"`, `as: \"mx\"`, `as: \"lx\"`, `as: \"deaths\"` or `as:"
              + " \"improvement\"`, or load it with `as: \"table\"`.");
    }
    bare.forEach(heading -> columns.set(heading.as(role)));
  }

  /** A scale's rates are small, and either negative somewhere or level by age in its last year. */
  private boolean looksLikeImprovement(List<Heading> years) {
    DoubleSummaryStatistics all =
        years.stream().flatMapToDouble(year -> columns.profile(year).numbers()).summaryStatistics();
    return all.getMin() > -0.5
        && all.getMax() < 0.5
        && (all.getMin() < 0 || columns.profile(years.get(years.size() - 1)).staysLevel());
  }

  /**
   * The measure that the nearest title names, or else a column that has one text for all rows, the
   * sheet or the file. Of several in one text, the numbers have to bear out just one.
   */
  private @Nullable Role titled(List<Heading> headings) {
    Function<String, @Nullable List<Role>> named =
        text -> {
          List<Role> roles = Vocabulary.measures(text);
          if (Unit.inTitle(text) != null && roles.stream().anyMatch(Role::isRate)) {
            roles = roles.stream().filter(Role::isRate).toList();
          }
          return roles.isEmpty() || roles.get(0) == Role.OTHER ? null : roles;
        };
    List<List<Role>> said = new ArrayList<>();
    List<String> texts = new ArrayList<>(layout.titles());
    Collections.reverse(texts);
    texts.addAll(layout.constants());
    texts.addAll(
        List.of(
            layout.sheet().name(),
            Loader.lastName(file).replaceAll("\\d+|(?<=[qml]x)(?=\\p{Lu})", " ")));
    texts.stream().distinct().map(named).filter(Objects::nonNull).forEach(said::add);
    // A publisher's name, such as "Population Division", says nothing about the numbers.
    List<Role> roles =
        said.stream()
            .min(Comparator.comparing(some -> some.equals(List.of(Role.POPULATION))))
            .orElse(List.of());
    if (roles.size() > 1) {
      AgeProfile numbers = columns.profile(headings.get(0));
      roles = roles.stream().filter(role -> fits(role, numbers)).toList();
    }
    if (roles.size() == 2 && roles.contains(Role.RATE)) {
      roles = roles.stream().filter(role -> role == Role.Q || role == Role.M).toList();
    }
    return roles.size() == 1 ? roles.get(0) : expected;
  }

  private static boolean fits(Role role, AgeProfile numbers) {
    boolean whole = numbers.numbers().allMatch(Numbers::isWhole);
    return switch (role) {
      case DEATHS -> numbers.max() > 1 && (whole || !numbers.risesLikeMortality());
      case EXPOSURE, POPULATION ->
          numbers.max() > 1
              && numbers.sinksInOldAge()
              && numbers.between(5, 15).median() > numbers.between(60, 80).median() / 5;
      case LIVES -> numbers.onlyFalls();
      case Q, M, RATE -> numbers.max() <= 1 || (!whole && numbers.risesLikeMortality());
      default -> role == Role.IMPROVEMENT;
    };
  }

  /**
   * In any language, a column is q if it is the share of another that falls away from each age to
   * the next, and that other is l.
   */
  private void nameByIdentities() {
    List<Heading> rates =
        columns.having(null, Role.RATE, Role.M).stream()
            .filter(heading -> heading.role() != Role.M || isWordedOnly(heading))
            .toList();
    List<Heading> lives = columns.having(null, Role.LIVES);
    if (columns.having((Role) null).size() > MOST_COMPARED || columns.has(Role.Q)) {
      return;
    }
    for (Heading rate : rates) {
      lives.stream()
          .filter(other -> other.isAlongside(rate) && !other.isSame(rate))
          .filter(other -> columns.profile(other).onlyFalls())
          .filter(other -> columns.profile(rate).isQOf(columns.profile(other)))
          .findFirst()
          .ifPresent(
              other -> {
                columns.rename(rate::isSame, Role.Q);
                columns.rename(other::isSame, Role.LIVES);
              });
    }
  }

  /** Many call q a "death rate", so only a symbol or "central" makes sure of m. */
  private boolean isWordedOnly(Heading heading) {
    return !Vocabulary.says(heading.label(), "central")
        && !columns.isChosen(heading)
        && options.as() != Role.M
        && !layout.mentions("central");
  }

  /**
   * Rates that rise to exactly 1 at the last age are chances, and so are their like beside them.
   */
  private void nameByShape(@Nullable String column) {
    if (columns.any(role -> role.isCount() || role == Role.Q)
        || options.as() == Role.IMPROVEMENT
        || (columns.has(Role.LIVES) && column == null)) {
      return;
    }
    List<Heading> candidates = columns.having(Role.RATE, Role.M);
    if (candidates.stream().anyMatch(each -> each.role() == Role.M && !isWordedOnly(each))) {
      return;
    }
    boolean named = !candidates.isEmpty();
    boolean closes =
        columns.asHeaded.stream()
            .filter(heading -> heading.role() == null || heading.role().isRate())
            .map(heading -> Map.entry(columns.profile(heading), layout.per(heading, options)))
            .anyMatch(
                each ->
                    each.getKey().closesAt(each.getValue())
                        && (named || each.getKey().values().lastKey() >= 95));
    for (Heading heading : named ? candidates : columns.having((Role) null)) {
      AgeProfile numbers = columns.profile(heading);
      if (column != null && heading.role() == Role.RATE && numbers.looksLikeSurvivors()) {
        columns.set(heading.as(Role.LIVES));
        assumptions.add(
            "The column %s was taken for survivors; say so with `as: \"lx\"`."
                .formatted(Words.quote(column)));
        continue;
      }
      if (numbers.size() < 3
          || numbers.max() > layout.per(heading, options)
          || numbers.numbers().anyMatch(value -> value < 0)) {
        continue;
      }
      if (closes
          && numbers.third(0).median() < 0.5 * layout.per(heading, options)
          && !numbers.sinksInOldAge()
          && !numbers.onlyFalls()) {
        columns.set(heading.as(Role.Q));
      } else if (column != null && heading.role() == Role.RATE) {
        columns.set(heading.as(Role.Q));
        assumptions.add(
            "The column %s was taken for chances of dying; say so with `as: \"qx\"`, or give `as: \"mx\"` for central rates."
                .formatted(Words.quote(column)));
      }
    }
  }

  /** Deaths with exposures are experience; failing that, q, m or l make a life table. */
  private void keepOneKind() {
    if (columns.has(Role.LIVES)) {
      columns.rename(
          heading -> heading.role() == Role.EXPOSURE && Vocabulary.core(heading.own()).equals("e"),
          Role.EXPECTANCY);
    }
    // Counts tell more than a crude rate that was worked out from them, in whatever unit.
    if (columns.has(Role.DEATHS)
        && columns.has(Role.POPULATION)
        && options.per() == null
        && !columns.has(Role.Q)
        && !columns.has(Role.LIVES)) {
      columns.rename(heading -> heading.role() == Role.M && isWordedOnly(heading), Role.OTHER);
    }
    boolean lifeTable = columns.any(Role::makesLifeTable);
    if (!lifeTable || columns.has(Role.EXPOSURE)) {
      readAsCounts();
    }
    boolean experience = columns.has(Role.DEATHS) && columns.has(Role.EXPOSURE);
    boolean chosenRate = columns.having(Role.RATE).stream().anyMatch(columns::isChosen);
    Set<Role> kept = EnumSet.of(Role.DEATHS, Role.EXPOSURE);
    if (columns.has(Role.RATE) && (chosenRate || (!experience && !lifeTable))) {
      kept = EnumSet.of(Role.RATE);
    } else if (lifeTable && !experience) {
      columns.rename(this::holdsYearsOfDying, Role.YEARS_OF_DYING);
      kept =
          EnumSet.of(
              Role.Q, Role.M, Role.LIVES, Role.YEARS_LIVED, Role.YEARS_OF_DYING, Role.EXPECTANCY);
      if (columns.has(Role.LIVES)) {
        columns.having(Role.DEATHS).forEach(heading -> columns.set(heading.as(Role.TABLE_DEATHS)));
        kept.add(Role.TABLE_DEATHS);
      }
    } else if (columns.has(Role.IMPROVEMENT) && !experience) {
      kept = EnumSet.of(Role.IMPROVEMENT);
    }
    for (Heading heading : columns.all()) {
      if (heading.role() != null && !kept.contains(heading.role())) {
        columns.set(heading.as(Role.OTHER));
      }
    }
  }

  /** Actuaries write ax for an annuity and Ax for an insurance, so the numbers have to agree. */
  private boolean holdsYearsOfDying(Heading heading) {
    if (heading.role() != Role.OTHER
        || !Vocabulary.says(heading.label(), "ax")
        || Vocabulary.says(heading.label(), "derived")) {
      return false;
    }
    AgeProfile numbers = columns.profile(heading);
    // In most rows it is about half the width, which is 1, 5 or 10.
    return DoubleStream.of(1, 5, 10)
        .anyMatch(
            width ->
                2 * numbers.numbers().filter(a -> Math.abs(a / width - 0.5) <= 0.1).count()
                    > numbers.size());
  }

  private void readAsCounts() {
    if (!columns.has(Role.DEATHS)) {
      columns.rename(Role.TABLE_DEATHS, Role.DEATHS);
    }
    if (columns.has(Role.DEATHS) && !columns.has(Role.EXPOSURE)) {
      columns.rename(Role.YEARS_LIVED, Role.EXPOSURE);
      columns.rename(heading -> Vocabulary.words(heading.own()).equals("ex"), Role.EXPOSURE);
    }
    if (!columns.has(Role.EXPOSURE) && options.exposures() == null) {
      columns.takePopulationForExposure();
    }
  }
}
