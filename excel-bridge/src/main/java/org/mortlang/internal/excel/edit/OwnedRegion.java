package org.mortlang.internal.excel.edit;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.ooxml.OwnershipNames;
import org.mortlang.internal.excel.write.Shift;

/**
 * The cells and charts of one thing that Mort wrote. Names of the sheet hold the cells, so they
 * follow when rows are inserted, and the charts carry the number in their names.
 *
 * @param number 0 for the content of one of Mort's own sheets, and higher for what `at` placed
 * @param areas where each block is now, by its position from 0; one that was deleted is absent
 * @param record null in a workbook of format 1
 */
record OwnedRegion(int number, SortedMap<Integer, Area> areas, @Nullable WriteRecord record) {
  private static final Pattern NAME =
      Pattern.compile(
          "(%s|%s)(\\d{1,6})_([1-9]\\d{0,5})"
              .formatted(OwnershipNames.CELLS, OwnershipNames.RECORD));

  /** The regions of a sheet, by their numbers. */
  static NavigableMap<Integer, OwnedRegion> all(String sheet, Map<String, String> names) {
    Map<Integer, SortedMap<Integer, Area>> areas = new HashMap<>();
    Map<Integer, SortedMap<Integer, String>> records = new HashMap<>();
    names.forEach(
        (name, formula) -> {
          Matcher parts = NAME.matcher(name);
          if (parts.matches()) {
            int number = Integer.parseInt(parts.group(2));
            int index = Integer.parseInt(parts.group(3)) - 1;
            SortedMap<Integer, Area> own = areas.computeIfAbsent(number, key -> new TreeMap<>());
            Area area = Area.parse(formula);
            if (parts.group(1).equals(OwnershipNames.RECORD)) {
              records.computeIfAbsent(number, key -> new TreeMap<>()).put(index, formula);
            } else if (area != null && area.sheet().equalsIgnoreCase(sheet)) {
              own.put(index, area);
            }
          }
        });
    NavigableMap<Integer, OwnedRegion> regions = new TreeMap<>();
    areas.forEach(
        (number, own) -> {
          Collection<String> record = records.getOrDefault(number, new TreeMap<>()).values();
          regions.put(number, new OwnedRegion(number, own, WriteRecord.parse(record)));
        });
    return regions;
  }

  static OwnedRegion empty(int number) {
    return new OwnedRegion(number, new TreeMap<>(), null);
  }

  /** Where it starts now. */
  Optional<Area> corner() {
    return areas.values().stream()
        .findFirst()
        .map(area -> new Area(area.sheet(), area.top(), area.left(), area.top(), area.left()));
  }

  String chartName(String title) {
    return "Mort " + number + ": " + title;
  }

  /** How far each block has been moved; one that is gone goes with its neighbour. */
  List<Shift> shifts(List<Area> homes) {
    SortedMap<Integer, Area> known = areas.headMap(homes.size());
    List<Shift> shifts = new ArrayList<>();
    for (int i = 0; !known.isEmpty() && i <= known.lastKey(); i++) {
      int nearest = known.tailMap(i).firstKey();
      shifts.add(Shift.between(homes.get(nearest), Objects.requireNonNull(known.get(nearest))));
    }
    return shifts;
  }

  /** Whether the tables are as many and as wide as these. */
  boolean isAsWideAs(List<Area> others) {
    return areas.size() == others.size()
        && areas.lastKey() == others.size() - 1
        && areas.entrySet().stream()
            .allMatch(area -> width(area.getValue()) == width(others.get(area.getKey())));
  }

  private static int width(Area area) {
    return area.right() - area.left();
  }

  /** Makes the names stand for new content. */
  void claim(DefinedNames names, int scope, List<Area> written, WriteRecord now) {
    String cells = OwnershipNames.CELLS + number + "_";
    String records = OwnershipNames.RECORD + number + "_";
    names.remove(scope, name -> name.startsWith(cells) || name.startsWith(records));
    for (int i = 0; i < written.size(); i++) {
      names.add(scope, cells + (i + 1), written.get(i).absolute());
    }
    List<String> formulas = now.formulas();
    for (int i = 0; i < formulas.size(); i++) {
      names.add(scope, records + (i + 1), formulas.get(i)).set("hidden", 1);
    }
  }
}
