package org.mortlang.internal.layout;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;
import org.mortlang.internal.statistics.Samples;

/** The columns whose numbers could be chances of dying, where no heading says what they are. */
final class Chances {
  /** A column of rates without a name has one for each age. */
  private static final int MOST_JUDGED = Limits.AGE + 1;

  private final Layout layout;
  private final CellNumbers numbers;
  private final @Nullable Double per;
  private final Map<Heading, double[]> columns = new LinkedHashMap<>();

  Chances(Layout layout, CellNumbers numbers, @Nullable Double per) {
    this.layout = layout;
    this.numbers = numbers;
    this.per = per;
  }

  void consider(Heading heading) {
    double[] column = numbersOf(heading);
    if (column.length >= 3 && Samples.min(column) >= 0 && Samples.max(column) <= 1) {
      columns.put(heading, column);
    }
  }

  List<Heading> withRole(@Nullable Role role) {
    return columns.keySet().stream().filter(heading -> heading.role() == role).toList();
  }

  /** Rates that rise to exactly 1 at the last age are chances, and so are their neighbours. */
  boolean close() {
    return columns.values().stream()
        .anyMatch(
            column ->
                column.length >= 10
                    && column[column.length - 1] == 1
                    && Samples.quantile(column, 0.25) < 0.2);
  }

  boolean reachOldAge() {
    return layout.dataRows().mapToObj(this::age).anyMatch(age -> age != null && age.from() >= 95);
  }

  private @Nullable AgeLabel age(int row) {
    return AgeLabel.at(layout.sheet(), row, layout.ages().column());
  }

  /** The numbers of a column, without those that cannot be read. */
  private double[] numbersOf(Heading heading) {
    double unit =
        Stream.of(per, heading.per(), layout.inTitles(Unit::per))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(1.0);
    return layout
        .dataRows()
        .limit(MOST_JUDGED)
        .filter(row -> age(row) != null)
        .mapToDouble(
            row ->
                numbers.readOrMissing(row, heading.column())
                    / (numbers.hasUnit(row, heading.column()) ? 1 : unit))
        .filter(number -> !Double.isNaN(number))
        .toArray();
  }
}
