package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** How many ages each row of a table stands for, which its neighbours have to tell. */
final class AgeGroups {
  private final Map<Integer, NavigableMap<Integer, AgeLabel>> byYear = new HashMap<>();
  private final boolean unitSteps;
  private final boolean bareSteps;

  AgeGroups(List<Cell> cells) {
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
    Set<Integer> starts = cells.stream().map(cell -> cell.age().from()).collect(Collectors.toSet());
    bareSteps =
        starts.size() > 2
            && starts.stream().filter(age -> starts.contains(age + 1)).count() * 2
                < starts.size() - 1
            && cells.stream().allMatch(cell -> cell.age().to() == cell.age().from());
  }

  private static int year(Cell cell) {
    return Objects.requireNonNullElse(cell.year(), 0);
  }

  /** Whether the ages are plain numbers that mostly go up by more than 1. */
  boolean hasBareSteps() {
    return bareSteps;
  }

  /** The next age that this cell's year has, if any. */
  @Nullable Integer next(Cell cell) {
    return requireNonNull(byYear.get(year(cell))).higherKey(cell.age().from());
  }

  /** "1–5" ends before 5 if the next row starts there, and takes it in if that starts at 6. */
  double width(Cell cell) {
    AgeLabel age = cell.age();
    Integer next = next(cell);
    Map.Entry<Integer, AgeLabel> before =
        requireNonNull(byYear.get(year(cell))).lowerEntry(age.from());
    int span = age.to() - age.from();
    if (age.open()) {
      return Double.POSITIVE_INFINITY;
    }
    if (span == 0) {
      return !bareSteps
          ? 1
          : next != null ? next - age.from() : before == null ? 1 : age.from() - before.getKey();
    }
    boolean endsBefore =
        next != null
            ? next == age.to()
            : before != null
                && (before.getValue().to() == age.from()
                    || (span == 1 && before.getKey() == age.from() - 1));
    return endsBefore || (span == 1 && unitSteps) ? span : span + 1;
  }
}
