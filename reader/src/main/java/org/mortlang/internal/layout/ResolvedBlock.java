package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.core.UserError;

/** One block whose roles are settled: whose numbers it holds, and of which year. */
final class ResolvedBlock {
  private static final int MOST_CODES = 50;

  final BlockLayout layout;
  final ValueColumns columns;
  final boolean select;

  /** What was taken for granted about it, which the user must hear if it is read. */
  final List<String> assumptions;

  /** The other parts of its file that the script left out. */
  final List<String> unused = new ArrayList<>();

  private final String file;
  private final LoadOptions options;
  private final List<Heading> values;
  private final Map<Integer, SexCodes> codes = new HashMap<>();

  ResolvedBlock(
      ValueColumns columns,
      String file,
      LoadOptions options,
      boolean select,
      List<String> assumptions) {
    this.layout = columns.layout;
    this.columns = columns;
    this.file = file;
    this.options = options;
    this.select = select;
    this.assumptions = assumptions;
    this.values =
        columns.all().stream()
            .filter(heading -> heading.role() != null && heading.role() != Role.OTHER)
            .toList();
  }

  String place() {
    return layout.sheet().in(file);
  }

  Set<Role> roles() {
    return values.stream().map(Heading::role).collect(Collectors.toSet());
  }

  /**
   * Whether a column was taken for exposures though it counts people, and not the years they lived.
   */
  boolean isPopulation(Heading heading) {
    return columns.wasPopulation(heading) && !columns.isChosen(heading);
  }

  boolean hasYears() {
    return select
        || layout.has(Role.YEAR)
        || layout.has(Role.BIRTH_YEAR)
        || values.stream().anyMatch(heading -> heading.year() != null);
  }

  /**
   * The year that its sheet is named by, with at most a sex beside it. If the script asks for a
   * year, a span or a year among other words will do.
   */
  @Nullable YearLabel sheetYear() {
    if (hasYears()) {
      return null;
    }
    YearLabel year = Heading.yearBesideSex(layout.sheet().name());
    if (options.choosesYears()) {
      return year != null ? year : YearLabel.onlyIn(layout.sheet().name());
    }
    return year != null && year.isSpan() ? null : year;
  }

  /** The year of the nearest title that has just one. */
  @Nullable YearLabel titleYear() {
    return hasYears() ? null : layout.inTitles(YearLabel::onlyIn);
  }

  /** The year that the script asks for, if a block without years says that it is its own. */
  @Nullable YearLabel statedYear() {
    if (hasYears() || !options.choosesYears()) {
      return null;
    }
    return Stream.of(
            layout.wording(), layout.constants().stream(), Stream.of(Loader.lastName(file)))
        .flatMap(texts -> texts)
        .flatMap(text -> YearLabel.allIn(text).stream())
        .filter(year -> options.wantsYear(year.middle()))
        .findFirst()
        .orElse(null);
  }

  SexCodes codes(Heading column) {
    return codes.computeIfAbsent(
        column.column(),
        key -> new SexCodes(layout.texts(key, MOST_CODES), column.label(), options.codes()));
  }

  /**
   * The sexes that the column of sexes names, or else the headings, the titles, the sheet or the
   * file.
   *
   * @param besideOthers whether other blocks name a sex, so that a word such as "total" is one too
   */
  Set<Sex> sexes(boolean besideOthers) {
    Set<Sex> sexes = EnumSet.noneOf(Sex.class);
    for (Heading column : layout.headings()) {
      if (column.role() == Role.SEX) {
        sexes.addAll(sexesIn(column));
      }
    }
    if (layout.has(Role.SEX)) {
      return sexes;
    }
    values.stream()
        .filter(heading -> heading.sex() != null && requireNonNull(heading.role()).isMeasure())
        .forEach(heading -> sexes.add(heading.sex()));
    if (sexes.isEmpty()) {
      Function<String, @Nullable Sex> named = text -> sexOf(text, besideOthers);
      Stream.of(
              named.apply(layout.ages().label()),
              layout.inTitles(named),
              named.apply(layout.sheet().name()),
              named.apply(Loader.lastName(file)))
          .filter(Objects::nonNull)
          .findFirst()
          .ifPresent(sexes::add);
    }
    return sexes;
  }

  private static @Nullable Sex sexOf(String title, boolean besideOthers) {
    Sex sex = Vocabulary.sexOfColumn(title);
    if (sex != Sex.TOTAL || Vocabulary.says(title, "both_sexes")) {
      return sex;
    }
    // "Total" and "Men and women" are a sex only if they are all that the title says.
    String rest = Vocabulary.core(YearLabel.removeFrom(title));
    return besideOthers && rest.length() <= 3 ? sex : null;
  }

  private Set<Sex> sexesIn(Heading column) {
    SexCodes read = codes(column);
    boolean lone = layout.texts(column.column(), 2).size() < 2;
    if (read.all().isEmpty() && (!lone || options.sex() != null || !options.codes().isEmpty())) {
      throw new UserError(
          "Nothing in %s says which sex each code in the column %s stands for."
              .formatted(place(), HeadingNames.of(column)),
          read.hint());
    }
    if (read.isConventional() && womenDieFaster(column, read)) {
      throw new UserError(
          "By convention, %s in the column %s of %s, but then the women there die faster than the men."
              .formatted(read.inWords(), HeadingNames.of(column), place()),
          read.hint());
    }
    return read.all();
  }

  private boolean womenDieFaster(Heading column, SexCodes read) {
    Function<Sex, AgeProfile> mortality =
        sex ->
            mortality(
                layout.only(row -> read.of(layout.sheet().text(row, column.column())) == sex));
    AgeProfile ratios = mortality.apply(Sex.FEMALE).over(mortality.apply(Sex.MALE)).between(15, 80);
    return ratios.size() >= 8 && ratios.median() > 1.15;
  }

  /** Some measure of how fast the people in these rows die. */
  private AgeProfile mortality(BlockLayout rows) {
    Function<Role, AgeProfile> numbers = role -> AgeProfile.of(rows, columns.having(role).get(0));
    if (columns.has(Role.Q) || columns.has(Role.M)) {
      return numbers.apply(columns.has(Role.Q) ? Role.Q : Role.M);
    }
    if (columns.has(Role.LIVES)) {
      return numbers.apply(Role.LIVES).chances();
    }
    return columns.has(Role.DEATHS) && columns.has(Role.EXPOSURE)
        ? numbers.apply(Role.DEATHS).over(numbers.apply(Role.EXPOSURE))
        : new AgeProfile(new TreeMap<>());
  }

  /** Whether a column's heading leaves it to this sex. */
  boolean isOf(Heading heading, @Nullable Sex sex) {
    return layout.has(Role.SEX) || heading.sex() == null || heading.sex() == sex;
  }

  /** The columns to read for a sex. */
  List<Heading> columns(@Nullable Sex sex) {
    return new RivalColumns(this)
        .resolve(values.stream().filter(heading -> isOf(heading, sex)).toList());
  }
}
