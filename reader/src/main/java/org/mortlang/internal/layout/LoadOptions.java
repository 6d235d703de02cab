package org.mortlang.internal.layout;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.core.Range;

/**
 * What a script says about a file that it loads; null or empty where it says nothing.
 *
 * @param column the heading of the one to take among several columns of rates
 * @param columns for some roles, the heading or the letters of the column that has it
 * @param per what the rates are counted per, such as 1000
 * @param as what the numbers are, or {@link Role#OTHER} for a plain table
 * @param decimal the decimal mark
 * @param range cells in A1 style, a defined name or a table
 * @param where for some columns, what the rows to keep have in them
 * @param codes what a column of sexes holds for each
 * @param grouped whether ages that go up in steps are the starts of groups
 */
public record LoadOptions(
    @Nullable Sex sex,
    @Nullable Range ages,
    @Nullable Range years,
    @Nullable Integer year,
    @Nullable String exposures,
    @Nullable String sheet,
    @Nullable String column,
    Map<Role, String> columns,
    @Nullable Double per,
    @Nullable String encoding,
    @Nullable Role as,
    @Nullable String decimal,
    @Nullable String range,
    @Nullable By by,
    Map<String, String> where,
    Map<Sex, String> codes,
    @Nullable Boolean grouped) {

  /** What a file's years are, or the ages of a select table's rows. */
  public enum By {
    YEAR,
    BIRTH_YEAR,
    ATTAINED_AGE,
    SELECTION_AGE;

    boolean isForSelectTable() {
      return this == ATTAINED_AGE || this == SELECTION_AGE;
    }
  }

  /**
   * The options that also hold for the second file of a pair of deaths and exposures.
   *
   * @param hasColumn whether that file has a column that `where` names; it has none for a cause
   */
  LoadOptions forSecondFile(Predicate<String> hasColumn) {
    Map<String, String> shared = new LinkedHashMap<>(where);
    shared.keySet().removeIf(hasColumn.negate());
    return new LoadOptions(
        sex, ages, years, year, null, null, null, Map.of(), null, encoding, null, decimal, null, by,
        shared, codes, grouped);
  }

  boolean byBirth() {
    return by == By.BIRTH_YEAR;
  }

  boolean choosesYears() {
    return year != null || years != null;
  }

  /** Whether the script itself says that a column holds this. */
  boolean names(Role role) {
    return as == role || columns.containsKey(role);
  }

  /** Whether the script picks the columns of numbers. */
  boolean choosesColumns() {
    return column != null || columns.keySet().stream().anyMatch(role -> !role.isKey());
  }

  /** Whether a cell at this age and year was asked for; a fault in another does no harm. */
  boolean wants(int age, @Nullable Integer cellYear) {
    return wantsYear(cellYear != null && byBirth() ? (Integer) (cellYear + age) : cellYear)
        && (ages == null || ages.contains(age));
  }

  boolean wants(TableEntry cell) {
    return wants(cell.age().from(), cell.year());
  }

  boolean wantsYear(@Nullable Integer cellYear) {
    return cellYear == null
        || ((years == null || years.contains(cellYear)) && (year == null || year.equals(cellYear)));
  }

  /** The first option given that only makes sense for mortality data, if any. */
  Optional<String> mortalityOption() {
    Map<String, Boolean> given = new LinkedHashMap<>();
    given.put("sex", sex != null);
    given.put("ages", ages != null);
    given.put("years", years != null);
    given.put("year", year != null);
    given.put("exposures", exposures != null);
    given.put("column", column != null);
    given.put("columns", !columns.isEmpty());
    given.put("per", per != null);
    given.put("by", by != null);
    given.put("codes", !codes.isEmpty());
    given.put("grouped", grouped != null);
    given.put("as", as != null && as != Role.OTHER);
    return given.entrySet().stream().filter(Map.Entry::getValue).map(Map.Entry::getKey).findFirst();
  }
}
