package org.mortlang.internal.layout;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Set;
import java.util.function.Consumer;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.UserError;

/**
 * Checks that the numbers have the shape of what they were named. If only a heading or a title
 * names them, a wrong shape is an error; if the script does, it is a warning.
 */
final class ShapeCheck {
  private final List<TableEntry> cells;
  private final TableDraft read;
  private final String place;

  private ShapeCheck(List<TableEntry> cells, TableDraft read) {
    this.cells =
        cells.stream().filter(cell -> !cell.isMissing() && read.options.wants(cell)).toList();
    this.read = read;
    this.place = cells.get(0).sheet().in(read.file);
  }

  /**
   * Checks one table.
   *
   * @param units what the columns were divided by
   */
  static void apply(List<TableEntry> cells, TableDraft read, Map<Heading, Double> units) {
    ShapeCheck check = new ShapeCheck(cells, read);
    Role leading = check.numbers(Role.Q).size() > 0 ? Role.Q : Role.M;
    check.checkAges(leading);
    if (!check.cells.isEmpty()) {
      check.checkYears(leading, units.keySet());
    }
    check.checkRates(leading);
    units.entrySet().stream()
        .filter(unit -> unit.getKey().role() == leading && unit.getValue() > 1)
        .findFirst()
        .ifPresent(unit -> check.checkUnit(leading, unit.getValue()));
    check.checkLevel(leading);
    check.checkEndOfQ();
    check.checkCounts();
  }

  private AgeProfile numbers(Role role) {
    return AgeProfile.of(cells.stream().filter(cell -> cell.role() == role));
  }

  private void object(Role role, String finding, String remedy) {
    String sentence = "In %s, %s".formatted(place, finding);
    if (!read.options.names(role) && read.options.column() == null) {
      throw new UserError(
          sentence + ".",
          remedy + " `as: \"%s\"` takes them as they stand.".formatted(role.symbol()));
    }
    read.warnings.add(sentence + "; check that it is the right column.");
  }

  /** Ages that stop before 30, where people already die as the old do, number the age groups. */
  private void checkAges(Role leading) {
    AgeProfile all = AgeProfile.of(cells.stream());
    if (all.size() < 8
        || all.values().firstKey() > 1
        || all.values().lastKey() > 30
        || read.options.ages() != null
        || read.options.columns().containsKey(Role.AGE)
        || !cells.stream().allMatch(cell -> cell.age().isBare())) {
      return;
    }
    AgeProfile rates =
        numbers(leading).size() > 0
            ? numbers(leading)
            : numbers(Role.DEATHS).over(numbers(Role.EXPOSURE));
    Heading ages = cells.get(0).block().ages();
    boolean steep = rates.third(2).median() > Math.max(0.02, 10 * rates.third(0).median());
    if (steep || Vocabulary.says(ages.label(), "age_groups")) {
      throw new UserError(
          "In %s, the numbers %s to %s in %s seem to count the age groups, and not to be ages."
              .formatted(
                  place, all.values().firstKey(), all.values().lastKey(), HeadingNames.of(ages)),
          "Write the groups as \"5-9\"; or, if they are ages, say `columns: {age: \"%s\"}`."
              .formatted(Sheet.letters(ages.column())));
    }
  }

  private static boolean fallsFrom1(AgeProfile rates) {
    double young = rates.third(0).median();
    return rates.size() >= 6 && young > 0.5 && young <= 1 && rates.third(2).median() < young;
  }

  /** Ages and rates that go by months would pass for years in every other way. */
  private void checkYears(Role leading, Set<Heading> used) {
    Heading ages = cells.get(0).block().ages();
    if (Vocabulary.says(ages.own(), "part_of_year") && !Vocabulary.says(ages.own(), "year_word")) {
      throw new UserError(
          "The ages in %s are headed %s, and Mort needs them in years."
              .formatted(place, HeadingNames.of(ages)),
          "Load it with `as: \"table\"`.");
    }
    if (used.stream()
        .anyMatch(each -> each.role() == leading && Vocabulary.says(each.label(), "monthly"))) {
      object(
          leading,
          "the rates are headed as monthly ones, and Mort needs yearly ones",
          "Load it with `as: \"table\"`, and give from_qx(…) the yearly rates.");
    }
  }

  private void checkRates(Role role) {
    AgeProfile rates = numbers(role);
    if (fallsFrom1(rates)) {
      object(
          role,
          "%s starts near 1 and falls, as survivors or chances of surviving do"
              .formatted(role.symbol()),
          "If the numbers are survivors, say `as: \"lx\"`; for anything else, `as: \"table\"`.");
    } else if (rates.sinksInOldAge()) {
      object(
          role,
          "%s is lower in old age than in early adult life, as no death rate is"
              .formatted(role.symbol()),
          "If the numbers are rates of improvement, say `as: \"improvement\"`; for anything else,"
              + " `as: \"table\"`.");
    }
  }

  /** A unit in a title may not apply to the cells, which then hold plain rates. */
  private void checkUnit(Role role, double unit) {
    AgeProfile old = numbers(role).between(65, 90);
    boolean plausible = old.median() * unit > 0.005 && numbers(role).max() * unit <= 1;
    if (read.options.per() == null && old.median() < 0.002 && plausible) {
      throw new UserError(
          "In %s, the rates are said to be per %s, but look like plain ones."
              .formatted(place, Numbers.grouped(unit)),
          "Say which they are, with `per: 1` or `per: %s`.".formatted(Numbers.exact(unit)));
    }
  }

  /** Up to age 60, rates in percent are all below 1, so that only their level gives them away. */
  private void checkLevel(Role role) {
    AgeProfile rates = numbers(role);
    double typical = (role == Role.Q ? rates.perYear() : rates).between(20, 60).median();
    if (read.options.per() == null
        && numbers(Role.LIVES).size() == 0
        && typical > (rates.risesLikeMortality() ? 0.05 : 0.25)
        && !fallsFrom1(rates)) {
      read.warnings.add(
          "In %s, %s is typically %s at ages 20 to 60, so it may have a unit; say `per: 100` or `per: 1000`, or `per: 1` if it is right."
              .formatted(place, role.symbol(), Numbers.significant(typical, 2)));
    }
  }

  /** Zeros that pad a column, or a slip in its last cell, would let the oldest live on. */
  private void checkEndOfQ() {
    NavigableMap<Integer, Double> q = numbers(Role.Q).values();
    if (q.size() < 10) {
      return;
    }
    Map.Entry<Integer, Double> last = q.lastEntry();
    Map.Entry<Integer, Double> high = last;
    while (high != null && high.getValue() < 0.001) {
      high = q.lowerEntry(high.getKey());
    }
    if (high != null
        && high.getKey() < last.getKey()
        && high.getValue() > 0.05
        && high.getValue() < 0.999) {
      read.warnings.add(
          "In %s, qx drops from %s at age %s to %s at the end, so the oldest would hardly die; keep `ages: %s..%s`."
              .formatted(
                  place,
                  Numbers.plain(high.getValue()),
                  high.getKey(),
                  Numbers.plain(last.getValue()),
                  q.firstKey(),
                  high.getKey()));
    }
  }

  private void checkCounts() {
    AgeProfile deaths = numbers(Role.DEATHS);
    // Deaths peak before age 95, as few are left by then.
    boolean neverPeaks =
        deaths.between(95, Limits.AGE).max() == deaths.max()
            && !deaths.numbers().allMatch(Numbers::isWhole)
            && numbers(Role.EXPOSURE).size() == 0;
    if (deaths.size() >= 10 && (deaths.max() <= 1 || neverPeaks) && deaths.risesLikeMortality()) {
      object(
          Role.DEATHS,
          "the deaths are fractions that rise to the last age, as rates do",
          "If they are rates, say `as: \"qx\"` or `as: \"mx\"`.");
    }
    checkExposure(deaths, numbers(Role.EXPOSURE), place, read.warnings::add);
  }

  /** No people loses a third of its young and middle-aged in a year. */
  static void checkExposure(
      AgeProfile deaths, AgeProfile exposure, String place, Consumer<String> warn) {
    AgeProfile rates = deaths.over(exposure).between(0, 75);
    if (rates.size() >= 5 && rates.median() > 0.3) {
      warn.accept(
          "In %s, the deaths before age 75 are typically %s times the exposure, which may have a unit; if so, add it to its heading, as in \"(thousands)\"."
              .formatted(place, Numbers.significant(rates.median(), 2)));
    }
  }
}
