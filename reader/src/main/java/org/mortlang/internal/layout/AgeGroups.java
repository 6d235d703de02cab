package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** How many ages each row of a table stands for, which its neighbours have to tell. */
final class AgeGroups {
  private final Map<Integer, NavigableMap<Integer, AgeLabel>> byYear = new HashMap<>();
  private final boolean unitSteps;

  AgeGroups(List<TableEntry> cells) {
    cells.forEach(
        cell ->
            byYear
                .computeIfAbsent(year(cell), key -> new TreeMap<>())
                .put(cell.age().from(), cell.age()));
    unitSteps =
        byYear.values().stream()
            .anyMatch(
                ages ->
                    ages.values().stream()
                        .anyMatch(age -> age.to() == age.from() + 1 && ages.containsKey(age.to())));
  }

  private static int year(TableEntry cell) {
    return Objects.requireNonNullElse(cell.year(), 0);
  }

  /** The next age that this cell's year has, if any. */
  @Nullable Integer next(TableEntry cell) {
    return requireNonNull(byYear.get(year(cell))).higherKey(cell.age().from());
  }

  /** "1–5" ends before 5 if the next row starts there, and takes it in if that starts at 6. */
  double width(TableEntry cell) {
    AgeLabel age = cell.age();
    int span = age.to() - age.from();
    if (age.open()) {
      return Double.POSITIVE_INFINITY;
    }
    if (span == 0) {
      return 1;
    }
    return endsBefore(cell) || (span == 1 && unitSteps) ? span : span + 1;
  }

  private boolean endsBefore(TableEntry cell) {
    AgeLabel age = cell.age();
    Integer next = next(cell);
    if (next != null) {
      return next == age.to();
    }
    Map.Entry<Integer, AgeLabel> before =
        requireNonNull(byYear.get(year(cell))).lowerEntry(age.from());
    return before != null
        && (before.getValue().to() == age.from()
            || (age.to() == age.from() + 1 && before.getKey() == age.from() - 1));
  }
}
