package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Objects;
import java.util.TreeSet;
import org.mortlang.internal.core.UserError;

/**
 * Decides what plain ages that go up in steps are: the starts of groups, or chosen single ages. The
 * groups get labels with their ends.
 */
final class AgeSteps {
  /** A table that goes from birth to this age ends in an open group, whether it says so or not. */
  private static final int OLD_AGE = 80;

  private final List<TableEntry> cells;
  private final TableDraft read;
  private final NavigableSet<Integer> starts = new TreeSet<>();

  private AgeSteps(List<TableEntry> cells, TableDraft read) {
    this.cells = cells;
    this.read = read;
    cells.stream()
        .filter(cell -> read.options.wantsYear(cell.year()) || read.options.byBirth())
        .forEach(cell -> starts.add(cell.age().from()));
  }

  /**
   * The cells, as groups if they are.
   *
   * @param declared whether the file itself says that they are
   */
  static List<TableEntry> apply(List<TableEntry> cells, TableDraft read, boolean declared) {
    AgeSteps steps = new AgeSteps(cells, read);
    Boolean grouped = read.options.grouped();
    if (grouped != null) {
      return grouped ? steps.asGroups() : cells;
    }
    if (!steps.areSteps()) {
      return cells;
    }
    if (declared || steps.areGroups()) {
      return steps.asGroups();
    }
    throw new UserError(
        "The ages in %s go up in steps of several years, so they seem to be groups, but may be chosen single ages."
            .formatted(cells.get(0).sheet().in(read.file)),
        "Say `grouped: true` if each is the first age of a group, or else `grouped: false`.");
  }

  private boolean areSteps() {
    long wide = starts.stream().filter(age -> step(age) >= 5).count();
    long narrow = starts.stream().filter(age -> step(age) == 1).count();
    return starts.size() > 2
        && (narrow * 2 < starts.size() - 1 || wide >= 4)
        && cells.stream().allMatch(cell -> cell.age().to() == cell.age().from());
  }

  private int step(int age) {
    Integer next = starts.higher(age);
    return next == null ? 0 : next - age;
  }

  private AgeProfile numbers(Role role) {
    return AgeProfile.of(cells.stream().filter(cell -> cell.role() == role));
  }

  private boolean areGroups() {
    AgeProfile q = numbers(Role.Q);
    AgeProfile lives = numbers(Role.LIVES);
    if (lives.size() > 0) {
      // Ages such as 2, 7 and 12 are more likely the middles of groups than their starts.
      boolean middles =
          starts.stream().filter(age -> age > 5).allMatch(age -> age % 5 == 2 || age % 5 == 3);
      return !middles && (q.size() == 0 || q.distance(lives.chances()) < 0.1);
    }
    if (!starts.stream().allMatch(age -> age < 5 || age % 5 == 0 || step(age) == 1)) {
      return false;
    }
    BlockLayout layout = cells.get(0).block();
    boolean usual = starts.containsAll(List.of(0, 1, 5, 10)) && !starts.contains(6);
    boolean said =
        layout.mentions("age_groups") || cells.stream().anyMatch(cell -> cell.age().open());
    if (q.size() == 0) {
      // Nobody publishes the counts of only every fifth age.
      return said || usual || numbers(Role.M).size() + numbers(Role.IMPROVEMENT).size() == 0;
    }
    // All are dead by 110, so a q that reaches 1 earlier is that of an open group.
    return said || (usual && q.values().lastKey() <= 100 && q.values().lastEntry().getValue() == 1);
  }

  private List<TableEntry> asGroups() {
    Map<Integer, NavigableSet<Integer>> byYear = new HashMap<>();
    cells.forEach(
        cell -> byYear.computeIfAbsent(year(cell), key -> new TreeSet<>()).add(cell.age().from()));
    boolean lifeTable =
        cells.stream().anyMatch(cell -> cell.role() == Role.LIVES || cell.role() == Role.Q);
    read.findings.add("ages as the starts of groups");
    return cells.stream()
        .map(
            cell ->
                cell.age().isBare()
                    ? group(cell, requireNonNull(byYear.get(year(cell))), lifeTable)
                    : cell)
        .toList();
  }

  private TableEntry group(TableEntry cell, NavigableSet<Integer> ages, boolean lifeTable) {
    int age = cell.age().from();
    Integer next = ages.higher(age);
    if (next != null) {
      return cell.at(new AgeLabel(age, next - 1, false));
    }
    Integer before = ages.lower(age);
    if (before == null) {
      return cell;
    }
    boolean inDoubt = !lifeTable && age >= OLD_AGE;
    boolean open = inDoubt && ages.first() == 0;
    AgeLabel group = open ? AgeLabel.openFrom(age) : new AgeLabel(age, 2 * age - before - 1, false);
    if (inDoubt && read.options.wants(cell)) {
      read.warnings.add(
          "The last group in %s has no stated end, and was taken as %s; `ages` can leave it out."
              .formatted(
                  cell.sheet().in(read.file),
                  open ? age + " and over" : age + " to " + group.to()));
    }
    return cell.at(group);
  }

  private static int year(TableEntry cell) {
    return Objects.requireNonNullElse(cell.year(), 0);
  }
}
