package org.mortlang.internal.layout;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Range;

/**
 * What a script says about a file that it loads; null where it says nothing.
 *
 * @param column the heading of the one to take among several columns of rates
 * @param columns for some roles, the heading or the letters of the column that has it
 * @param per what the rates are counted per, such as 1000
 * @param as what the numbers are: q, m or l, or {@link Role#OTHER} for a plain table
 * @param decimal the decimal mark
 * @param range cells in A1 style, a defined name or a table
 * @param by whether its years are calendar years or years of birth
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
    @Nullable Role by) {
  /** The options that also hold for the second file of a pair of deaths and exposures. */
  LoadOptions forSecondFile() {
    return new LoadOptions(
        sex, ages, years, year, null, null, null, Map.of(), null, encoding, null, decimal, null,
        by);
  }

  boolean byBirth() {
    return by == Role.BIRTH_YEAR;
  }

  /** Whether a cell at this age and year was asked for; a fault in another does no harm. */
  boolean wants(int age, @Nullable Integer cellYear) {
    return wantsYear(cellYear != null && byBirth() ? (Integer) (cellYear + age) : cellYear)
        && (ages == null || ages.contains(age));
  }

  boolean wantsYear(@Nullable Integer cellYear) {
    return cellYear == null
        || ((years == null || years.contains(cellYear)) && (year == null || year.equals(cellYear)));
  }

  /** The first option given that only makes sense for mortality data, if any. */
  Optional<String> mortalityOption() {
    List<String> names =
        List.of("sex", "ages", "years", "year", "exposures", "column", "columns", "per", "by");
    List<@Nullable Object> values =
        Arrays.asList(
            sex, ages, years, year, exposures, column, columns.isEmpty() ? null : columns, per, by);
    return IntStream.range(0, names.size())
        .filter(i -> values.get(i) != null)
        .mapToObj(names::get)
        .findFirst();
  }
}
