package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import org.mortlang.internal.basis.Frame;

/**
 * The numbers of one population, as read from a sheet.
 *
 * @param cells for each role, the numbers in the order of the frame
 * @param origin what was read, in words
 */
record Observations(Frame frame, Map<Role, double[]> cells, String origin) {
  /** The total of two populations' counts. */
  Observations plus(Observations other, String totalOrigin) {
    Map<Role, double[]> sums = new EnumMap<>(Role.class);
    cells.forEach(
        (role, own) -> {
          double[] sum = frame.take(other.frame, requireNonNull(other.cells.get(role)));
          Arrays.setAll(sum, cell -> sum[cell] + own[cell]);
          sums.put(role, sum);
        });
    return new Observations(frame, sums, totalOrigin);
  }
}
