package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.Limits;

/** Takes out the age groups that only repeat finer ones, such as 85+ beside 85, 86 and so on. */
final class Subtotals {
  private Subtotals() {}

  static List<TableEntry> remove(TableDraft read) {
    Map<List<@Nullable Object>, List<TableEntry>> columns = new LinkedHashMap<>();
    for (TableEntry cell : read.cells.values()) {
      columns
          .computeIfAbsent(Arrays.asList(cell.role(), cell.year()), key -> new ArrayList<>())
          .add(cell);
    }
    List<TableEntry> kept = new ArrayList<>();
    for (List<TableEntry> column : columns.values()) {
      List<TableEntry> cells = withRestPlaced(column);
      cells.sort(
          Comparator.comparingInt((TableEntry cell) -> cell.age().from())
              .thenComparingInt(Subtotals::end));
      if (IntStream.range(1, cells.size()).anyMatch(i -> overlap(cells.get(i - 1), cells.get(i)))) {
        List<TableEntry> filled = cells.stream().filter(cell -> !cell.isMissing()).toList();
        cells.removeIf(
            cell -> cell.isMissing() && filled.stream().anyMatch(other -> overlap(cell, other)));
        removeSums(cells, read);
        List<TableEntry> rest = List.copyOf(cells);
        cells.removeIf(
            cell ->
                cell.isMissing()
                    && rest.stream()
                        .anyMatch(other -> end(other) < end(cell) && overlap(cell, other)));
      }
      kept.addAll(cells);
    }
    return kept;
  }

  /** An open group without a first age starts after the last age that has a number. */
  private static List<TableEntry> withRestPlaced(List<TableEntry> column) {
    List<TableEntry> cells = new ArrayList<>(column);
    cells.removeIf(cell -> cell.age().equals(AgeLabel.REST));
    int last =
        cells.stream()
            .filter(cell -> !cell.isMissing())
            .mapToInt(Subtotals::end)
            .max()
            .orElse(Limits.AGE);
    column.stream()
        .filter(
            cell -> cell.age().equals(AgeLabel.REST) && !cell.isMissing() && last < Limits.AGE - 1)
        .forEach(cell -> cells.add(cell.at(AgeLabel.openFrom(last + 1))));
    return cells;
  }

  private static int end(TableEntry cell) {
    return cell.age().open() ? Limits.AGE : cell.age().to();
  }

  /** "1–5" and "5–10" only touch. */
  private static boolean overlap(TableEntry a, TableEntry b) {
    TableEntry first = a.age().from() <= b.age().from() ? a : b;
    int second = Math.max(a.age().from(), b.age().from());
    return !a.age().equals(b.age()) && (second == first.age().from() || second < end(first));
  }

  private static void removeSums(List<TableEntry> cells, TableDraft read) {
    for (TableEntry cell : List.copyOf(cells)) {
      if (isCovered(cell, cells)) {
        cells.remove(cell);
        if (read.options.wants(cell) && !cell.isMissing()) {
          read.findings.add("groups that repeat finer ones left out");
        }
      }
    }
  }

  /** Whether finer groups start where it does, and go on without a gap to its end. */
  private static boolean isCovered(TableEntry group, List<TableEntry> cells) {
    int next = group.age().from();
    int parts = 0;
    for (TableEntry cell : cells) {
      boolean inside = cell.age().from() >= group.age().from() && end(cell) <= end(group);
      if (inside
          && !cell.age().equals(group.age())
          && cell.age().from() <= next
          && end(cell) >= next) {
        next = end(cell) + 1;
        parts++;
      }
    }
    return parts > 1 && (next >= end(group) + 1 || (group.age().open() && parts >= 5));
  }
}
