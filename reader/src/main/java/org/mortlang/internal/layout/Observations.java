package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.basis.Sex;

/**
 * The numbers of one population, as read from a sheet.
 *
 * @param cells for each role, the numbers in the order of the frame
 * @param widths as {@link org.mortlang.internal.basis.GroupedBasis#of} takes them, or null for
 *     single ages
 * @param origin what was read, in words
 */
record Observations(
    AgeYearDomain frame, Map<Role, double[]> cells, double @Nullable [] widths, String origin) {
  Observations of(@Nullable Sex sex) {
    return new Observations(frame.withSex(sex), cells, widths, origin);
  }

  /** The total of two populations' counts. */
  Observations plus(Observations other, String totalOrigin) {
    Map<Role, double[]> sums = new EnumMap<>(Role.class);
    cells.forEach(
        (role, own) -> {
          double[] sum = frame.take(other.frame, requireNonNull(other.cells.get(role)));
          Arrays.setAll(sum, cell -> sum[cell] + own[cell]);
          sums.put(role, sum);
        });
    return new Observations(frame.withSex(Sex.TOTAL), sums, widths, totalOrigin);
  }

  /** Whether the two have the same age groups wherever both have any. */
  boolean groupsMatch(Observations other) {
    if (widths == null || other.widths == null) {
      return widths == null && other.widths == null;
    }
    double[] others = frame.take(other.frame, other.widths);
    return IntStream.range(0, others.length)
        .noneMatch(cell -> Math.abs(widths[cell] - others[cell]) > 0);
  }
}
