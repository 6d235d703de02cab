package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Words;
import org.mortlang.internal.excel.formula.SheetRange;

/** Cells of one sheet, kept as runs of rows in each column, so that a long table is small. */
final class CellSet {
  private static final int MOST_NAMED = 5;

  /** By column and then by the first row of each run, its last row. */
  private final NavigableMap<Integer, NavigableMap<Integer, int[]>> columns = new TreeMap<>();

  static CellSet of(Collection<Area> areas) {
    CellSet cells = new CellSet();
    areas.forEach(cells::add);
    return cells;
  }

  void add(int row, int column) {
    add(row, row, column);
  }

  void add(Area area) {
    for (int column = area.left(); column <= area.right(); column++) {
      add(area.top(), area.bottom(), column);
    }
  }

  private void add(int top, int bottom, int column) {
    NavigableMap<Integer, int[]> runs = columns.computeIfAbsent(column, key -> new TreeMap<>());
    Map.Entry<Integer, int[]> above = runs.floorEntry(top);
    int[] end;
    if (above != null && above.getValue()[0] >= top - 1) {
      end = above.getValue();
      end[0] = Math.max(end[0], bottom);
    } else {
      end = new int[] {bottom};
      runs.put(top, end);
    }
    for (Map.Entry<Integer, int[]> next = runs.higherEntry(top);
        next != null && next.getKey() <= end[0] + 1;
        next = runs.higherEntry(top)) {
      end[0] = Math.max(end[0], next.getValue()[0]);
      runs.remove(next.getKey());
    }
  }

  void addAll(CellSet other) {
    other.runs().forEach(this::add);
  }

  CellSet copy() {
    return of(runs());
  }

  /** The rows that have any of these cells, from one column to another. */
  CellSet acrossColumns(int left, int right) {
    return of(
        runs().stream().map(run -> new Area("", run.top(), left, run.bottom(), right)).toList());
  }

  CellSet plus(CellSet other) {
    CellSet both = copy();
    both.addAll(other);
    return both;
  }

  CellSet minus(CellSet other) {
    CellSet rest = new CellSet();
    for (Area run : runs()) {
      NavigableMap<Integer, int[]> gaps =
          other.columns.getOrDefault(run.left(), Collections.emptyNavigableMap());
      int top = run.top();
      int first = Objects.requireNonNullElse(gaps.floorKey(top), top);
      for (Map.Entry<Integer, int[]> gap :
          gaps.subMap(first, true, run.bottom(), true).entrySet()) {
        if (gap.getKey() > top) {
          rest.add(top, gap.getKey() - 1, run.left());
        }
        top = Math.max(top, gap.getValue()[0] + 1);
      }
      if (top <= run.bottom()) {
        rest.add(top, run.bottom(), run.left());
      }
    }
    return rest;
  }

  CellSet within(CellSet other) {
    return minus(minus(other));
  }

  boolean isEmpty() {
    return columns.isEmpty();
  }

  boolean contains(int row, int column) {
    NavigableMap<Integer, int[]> runs = columns.get(column);
    return runs != null && meets(runs, row, row);
  }

  boolean meets(Area area) {
    return meets(SheetRange.of(0, area));
  }

  boolean meets(SheetRange range) {
    for (Map.Entry<Integer, NavigableMap<Integer, int[]>> column =
            columns.ceilingEntry(range.left());
        column != null && column.getKey() <= range.right();
        column = columns.higherEntry(column.getKey())) {
      if (meets(column.getValue(), range.top(), range.bottom())) {
        return true;
      }
    }
    return false;
  }

  private static boolean meets(NavigableMap<Integer, int[]> runs, int top, int bottom) {
    Map.Entry<Integer, int[]> run = runs.floorEntry(bottom);
    return run != null && run.getValue()[0] >= top;
  }

  private List<Area> runs() {
    List<Area> all = new ArrayList<>();
    columns.forEach(
        (column, runs) ->
            runs.forEach((top, end) -> all.add(new Area("", top, column, end[0], column))));
    return all;
  }

  /** As blocks, in which equal runs of neighbouring columns are joined. */
  List<Area> areas(String sheet) {
    List<Area> areas = new ArrayList<>();
    for (Area run :
        runs().stream()
            .sorted(Comparator.comparingInt(Area::top).thenComparingInt(Area::bottom))
            .toList()) {
      Area last = areas.isEmpty() ? null : areas.get(areas.size() - 1);
      int left = run.left();
      if (last != null
          && last.top() == run.top()
          && last.bottom() == run.bottom()
          && last.right() + 1 == left) {
        left = areas.remove(areas.size() - 1).left();
      }
      areas.add(new Area(sheet, run.top(), left, run.bottom(), run.right()));
    }
    return areas;
  }

  long size() {
    return runs().stream().mapToLong(run -> run.bottom() - run.top() + 1L).sum();
  }

  /** As in "A7:B7 and D9". */
  @Override
  public String toString() {
    List<Area> areas = areas("");
    List<String> named =
        new ArrayList<>(areas.stream().limit(MOST_NAMED).map(Area::toString).toList());
    if (areas.size() > MOST_NAMED) {
      named.add("more");
    }
    return Words.list(named, "and");
  }
}
