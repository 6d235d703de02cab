package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Reads one sex's blocks into cells, checks them, and says in words what it made of them. */
final class TableReader {
  private static final int MOST_NAMED = 6;

  private final List<ResolvedBlock> blocks;
  private final TableDraft into;
  private final List<String> places = new ArrayList<>();
  private final Set<String> sheets = new LinkedHashSet<>();
  private final Map<Heading, Double> units = new LinkedHashMap<>();

  TableReader(List<ResolvedBlock> blocks, TableDraft into, Monitor monitor) {
    this.blocks = blocks;
    this.into = into;
    boolean titled =
        blocks.stream().map(block -> block.layout.sheet().name()).distinct().count() == 1
            && blocks.stream().map(ResolvedBlock::titleYear).distinct().count() > 1;
    for (ResolvedBlock block : blocks) {
      monitor.checkCancelled();
      YearLabel year = titled ? block.titleYear() : block.sheetYear();
      read(block, year == null ? block.statedYear() : year);
    }
  }

  private void read(ResolvedBlock block, @Nullable YearLabel year) {
    RowReader reader;
    try {
      reader = new RowReader(block, year, into);
    } catch (UserError e) {
      if (year == null || into.options.wantsYear(year.middle())) {
        throw e;
      }
      return; // What is unclear in another year does not matter.
    }
    reader.read();
    if (!reader.place().isEmpty()
        && (year == null || into.options.wantsYear(year.middle()) || into.options.byBirth())) {
      places.add(reader.place());
      sheets.add(block.layout.sheet().name());
      units.putAll(reader.units());
      into.warnings.addAll(block.assumptions);
      into.unused.addAll(block.unused);
      notePopulation(block, reader.units().keySet());
    }
  }

  private void notePopulation(ResolvedBlock block, Set<Heading> used) {
    boolean deaths = blocks.stream().anyMatch(other -> other.roles().contains(Role.DEATHS));
    List<Heading> populations =
        used.stream()
            .filter(each -> each.role() == Role.EXPOSURE && block.isPopulation(each))
            .toList();
    if (deaths && !populations.isEmpty()) {
      into.warnings.add(PopulationCounts.besideDeaths(block, populations, used));
    }
  }

  /** An initial exposure counts those who die for the whole year, of which they live about half. */
  private List<TableEntry> withCentralExposure(List<TableEntry> cells) {
    boolean initial =
        units.keySet().stream()
                .anyMatch(
                    each ->
                        each.role() == Role.EXPOSURE && Vocabulary.says(each.label(), "initial"))
            || (units.keySet().stream().anyMatch(each -> each.role() == Role.EXPOSURE)
                && layout().constants().stream().anyMatch(text -> Vocabulary.is(text, "initial")));
    Map<TableEntry.Key, Double> deaths = new HashMap<>();
    cells.stream()
        .filter(cell -> initial && cell.role() == Role.DEATHS)
        .forEach(cell -> deaths.put(cell.key(), cell.value()));
    if (deaths.isEmpty()) {
      return cells;
    }
    into.warnings.add(
        "The exposure in %s is an initial one, so half the deaths were taken off it to give the years lived."
            .formatted(blocks.get(0).place()));
    ToDoubleFunction<TableEntry> half =
        cell ->
            deaths.getOrDefault(
                    new TableEntry.Key(Role.DEATHS, cell.age().from(), cell.year()), Double.NaN)
                / 2;
    return cells.stream()
        .map(
            cell ->
                cell.role() == Role.EXPOSURE
                    ? cell.with(Math.max(0, cell.value() - half.applyAsDouble(cell)))
                    : cell)
        .toList();
  }

  BlockLayout layout() {
    return blocks.get(0).layout;
  }

  Observations observations(boolean declaredGroups, boolean byBirth, Monitor monitor) {
    into.requireMiddleYear();
    RawCounts.readDashesAsNil(into);
    List<TableEntry> cells = Subtotals.remove(into);
    if (cells.stream().anyMatch(cell -> !cell.isMissing())) {
      cells = into.problems.isEmpty() ? AgeSteps.apply(cells, into, declaredGroups) : cells;
    }
    cells = checked(cells);
    ShapeCheck.apply(cells, into, units);
    cells = RawCounts.withUnknown(withCentralExposure(cells), into);
    Observations read =
        byBirth
            ? CohortToPeriod.tabulate(cells, into.file, origin())
            : new Tabulator(withoutFaultyYears(cells), into.file).tabulate(origin());
    into.warnings.forEach(monitor::warn);
    return read;
  }

  /** Other years keep their place among the years, but their age groups cannot get in the way. */
  private List<TableEntry> withoutFaultyYears(List<TableEntry> cells) {
    List<TableEntry> wanted =
        cells.stream().filter(cell -> into.options.wantsYear(cell.year())).toList();
    if (wanted.isEmpty() || wanted.size() == cells.size()) {
      return cells;
    }
    TableEntry model = wanted.get(0);
    List<TableEntry> kept = new ArrayList<>(wanted);
    cells.stream()
        .map(TableEntry::year)
        .filter(year -> !into.options.wantsYear(year))
        .distinct()
        .forEach(year -> kept.add(model.as(model.role(), year, Double.NaN)));
    return kept;
  }

  SelectTable selectTable(boolean declared, Monitor monitor) {
    List<TableEntry> cells = checked(List.copyOf(into.cells.values()));
    List<TableEntry> newlySelected =
        cells.stream().filter(cell -> Objects.equals(cell.year(), cells.get(0).year())).toList();
    ShapeCheck.apply(newlySelected, into, units);
    SelectTable table = SelectTableBuilder.of(cells, origin(), into, declared);
    into.warnings.forEach(monitor::warn);
    return table;
  }

  private List<TableEntry> checked(List<TableEntry> read) {
    List<TableEntry> cells = CrossCheck.apply(read, into);
    if (cells.stream().allMatch(TableEntry::isMissing)) {
      throw new UserError(
          "There are no numbers under the headings in " + blocks.get(0).place() + ".",
          "Check that the file was saved whole.");
    }
    return cells;
  }

  private String origin() {
    List<String> parts = new ArrayList<>();
    parts.add(place() + ": " + (into.sex == null ? "" : into.sex.word() + " ") + contents());
    into.options.where().forEach((name, value) -> parts.add(name + " is " + Words.quote(value)));
    parts.addAll(into.findings);
    if (layout().mentions("nearest_birthday")
        && !Vocabulary.says(layout().ages().label(), "last_birthday")) {
      parts.add("ages nearest birthday");
    }
    if (layout().mentions("next_birthday")) {
      parts.add("ages next birthday");
    }
    if (layout().mentions("reached_in_year")) {
      parts.add("ages reached in the year");
    }
    if (!into.unused.isEmpty()) {
      List<String> names = new ArrayList<>(into.unused.stream().limit(MOST_NAMED).toList());
      if (into.unused.size() > names.size()) {
        names.add((into.unused.size() - names.size()) + " more");
      }
      parts.add("not used: " + Words.list(names, "and"));
    }
    return String.join("; ", parts);
  }

  private String place() {
    List<String> names = List.copyOf(sheets);
    if (names.size() > 1) {
      return "%s, %s from %s to %s"
          .formatted(
              into.file,
              Words.count(names.size(), "sheet"),
              Words.quote(names.get(0)),
              Words.quote(names.get(names.size() - 1)));
    }
    List<String> blocksRead = places.stream().distinct().toList();
    return (names.isEmpty() || names.get(0).isEmpty()
            ? into.file
            : into.file + ", sheet " + Words.quote(names.get(0)))
        + ", "
        + (blocksRead.size() > 3
            ? blocksRead.get(0) + " and " + (blocksRead.size() - 1) + " more blocks"
            : Words.list(blocksRead, "and"));
  }

  /** What the columns held, with their units. */
  private String contents() {
    Map<Role, String> contents = new LinkedHashMap<>();
    units.forEach(
        (heading, unit) -> {
          Role role = requireNonNull(heading.role());
          contents.putIfAbsent(role, role.symbol());
          if (unit != 1) {
            contents.put(role, role.symbol() + Unit.inWords(role, unit));
          }
        });
    return Words.list(contents.values(), "and");
  }
}
