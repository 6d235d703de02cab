package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Words;

/**
 * The blocks of a file that together hold one table: pages, sexes, years, or deaths and exposures.
 */
final class Reading {
  private final String file;
  private final LoadOptions options;
  private final List<Population> blocks;
  private final Map<Population, Set<Sex>> sexes = new HashMap<>();

  private Reading(String file, LoadOptions options, List<Population> blocks) {
    this.file = file;
    this.options = options;
    this.blocks = blocks;
    blocks.forEach(block -> sexes.put(block, block.sexes(false)));
    if (sexes.values().stream().anyMatch(some -> !some.isEmpty())) {
      sexes.replaceAll((block, some) -> some.isEmpty() ? block.sexes(true) : some);
    }
  }

  /**
   * The mortality data on these sheets, if they have any.
   *
   * @param expected what bare columns hold if nothing else says
   */
  static @Nullable Reading of(
      String file,
      List<Sheet> sheets,
      LoadOptions options,
      @Nullable Role expected,
      Monitor monitor) {
    List<Population> blocks = new ArrayList<>();
    Map<String, MortException> doubts = new LinkedHashMap<>();
    for (Sheet sheet : sheets) {
      monitor.checkCancelled();
      try {
        List<Layout> layouts = Blocks.of(sheet, file, options);
        CellNumbers numbers =
            new CellNumbers(layouts.isEmpty() ? sheet : layouts.get(0).sheet(), options.decimal());
        blocks.addAll(
            layouts.stream()
                .flatMap(layout -> Roles.settle(layout, numbers, file, options, expected).stream())
                .filter(block -> !block.roles().isEmpty())
                .toList());
      } catch (MortException e) {
        doubts.put(sheet.name(), e);
      }
    }
    Set<String> names = blocks.stream().map(Reading::sheet).collect(Collectors.toSet());
    Reading reading = new Reading(file, options, blocks);
    if (names.size() + doubts.size() > 1 && (!doubts.isEmpty() || reading.sheetsCompete())) {
      throw whichSheet(
          file,
          sheets.stream()
              .map(Sheet::name)
              .filter(name -> names.contains(name) || doubts.containsKey(name))
              .toList());
    }
    if (!doubts.isEmpty()) {
      throw doubts.values().iterator().next();
    }
    reading.requireOneKind();
    return blocks.isEmpty() ? null : reading;
  }

  static MortException whichSheet(String file, List<String> names) {
    return new MortException(
        "More than one sheet of " + file + " holds a table, and none was chosen.",
        "Add the option `sheet:` with " + Words.choices(names) + ".");
  }

  private static String sheet(Population block) {
    return block.layout.sheet().name();
  }

  private Set<Sex> sexes(Population block) {
    return requireNonNull(sexes.get(block));
  }

  /**
   * Sheets go together if each is another year or another sex, or one has deaths and one exposures.
   */
  private boolean sheetsCompete() {
    return blocks.stream()
        .anyMatch(
            a ->
                blocks.stream()
                    .anyMatch(
                        b -> {
                          boolean otherYear =
                              a.sheetYear() != null
                                  && b.sheetYear() != null
                                  && !a.sheetYear().equals(b.sheetYear());
                          boolean otherSex =
                              !sexes(a).isEmpty()
                                  && !sexes(b).isEmpty()
                                  && Collections.disjoint(sexes(a), sexes(b));
                          boolean counts =
                              Set.copyOf(List.of(a.roles(), b.roles()))
                                  .equals(Set.of(Set.of(Role.DEATHS), Set.of(Role.EXPOSURE)));
                          return !sheet(a).equals(sheet(b)) && !otherYear && !otherSex && !counts;
                        }));
  }

  boolean has(Role role) {
    return blocks.stream().anyMatch(block -> block.roles().contains(role));
  }

  boolean isSelect() {
    return blocks.get(0).select;
  }

  /** Pages of one table all go by duration, or all hold improvements, or none does. */
  private void requireOneKind() {
    if (blocks.stream()
            .map(block -> List.of(block.select, block.roles().contains(Role.IMPROVEMENT)))
            .distinct()
            .count()
        > 1) {
      throw new MortException(
          "There are tables of different kinds in " + where() + ", and none was chosen.",
          "Add the option `sheet:`, or `range:` with one table's cells and headings, such as"
              + " \"A1:D90\".");
    }
  }

  private String where() {
    return blocks.stream().map(Reading::sheet).distinct().count() == 1
        ? blocks.get(0).layout.sheet().in(file)
        : file;
  }

  /** The chosen sex's numbers. */
  Observations observations(Monitor monitor) {
    Set<Sex> all = allSexes();
    if (options.sex() == Sex.TOTAL
        && all.equals(EnumSet.of(Sex.FEMALE, Sex.MALE))
        && (has(Role.DEATHS) || has(Role.EXPOSURE))) {
      Observations women = tabulate(Sex.FEMALE, monitor);
      Observations men = tabulate(Sex.MALE, monitor);
      if (women.cells().keySet().equals(men.cells().keySet())
          && women.groupsMatch(men)
          && women.frame().toString().equals(men.frame().toString())) {
        return women.plus(men, women.origin() + "; added to " + men.origin());
      }
    }
    return tabulate(chosenSex(monitor), monitor);
  }

  SelectTable selectTable(Monitor monitor) {
    Read read = read(chosenSex(monitor), monitor);
    return Durations.table(read.cells.get(0).block(), read.cells, read.origin, monitor);
  }

  private Set<Sex> allSexes() {
    return sexes.values().stream()
        .flatMap(Set::stream)
        .collect(Collectors.toCollection(() -> EnumSet.noneOf(Sex.class)));
  }

  private @Nullable Sex chosenSex(Monitor monitor) {
    Set<Sex> all = allSexes();
    Sex wanted = options.sex();
    String choices = Words.choices(all.stream().map(Sex::word).toList());
    if (wanted == null && all.size() > 1) {
      throw new MortException(
          "There is more than one sex in " + where() + ", and none was chosen.",
          "Add the option `sex:` with " + choices + ".");
    }
    if (wanted != null && all.isEmpty()) {
      monitor.warn(
          "Nothing in %s says which sex it holds, so all of it was taken as %s."
              .formatted(where(), Words.quote(wanted.word())));
    } else if (wanted != null && !all.contains(wanted)) {
      throw new MortException(
          "There are no data for %s in %s.".formatted(Words.quote(wanted.word()), where()),
          "It holds " + choices + ".");
    }
    return all.stream().filter(sex -> wanted == null || sex == wanted).findFirst().orElse(null);
  }

  private record Read(List<Cell> cells, String origin) {}

  private Observations tabulate(@Nullable Sex sex, Monitor monitor) {
    Read read = read(sex, monitor);
    boolean byBirth = isByBirth(read.cells.get(0).block());
    return byBirth
        ? Generations.tabulate(read.cells, file, read.origin)
        : new Tabulator(read.cells, file).tabulate(read.origin);
  }

  private boolean isByBirth(Layout layout) {
    boolean column = layout.key(Role.BIRTH_YEAR, 0) != null && layout.key(Role.YEAR, 0) == null;
    if (options.by() != null || column || options.columns().containsKey(Role.YEAR)) {
      return options.by() == null ? column : options.byBirth();
    }
    if (blocks.get(0).hasYears()
        && layout.key(Role.BIRTH_YEAR, 0) == null
        && layout.mentions("by_birth")
        && !layout.mentions("by_period")) {
      throw new MortException(
          "The years in "
              + where()
              + " may be years of birth, as its titles suggest, or calendar years.",
          "Say which, with `by: \"birth_year\"` or `by: \"year\"`.");
    }
    return false;
  }

  private Read read(@Nullable Sex sex, Monitor monitor) {
    List<Population> chosen =
        blocks.stream()
            .filter(block -> sexes(block).isEmpty() || sexes(block).contains(sex))
            .toList();
    boolean titled =
        chosen.stream().map(Reading::sheet).distinct().count() == 1
            && chosen.stream().map(Population::titleYear).distinct().count() > 1;
    RowReader.Gathering into =
        new RowReader.Gathering(
            file, options, sex, new LinkedHashMap<>(), new HashMap<>(), new Problems(file));
    List<RowReader> readers = new ArrayList<>();
    for (Population block : chosen) {
      monitor.checkCancelled();
      RowReader reader = new RowReader(block, titled ? block.titleYear() : block.sheetYear(), into);
      reader.read();
      readers.add(reader);
    }
    Set<String> findings = CrossCheck.apply(into, monitor);
    if (into.cells().values().stream().allMatch(cell -> Double.isNaN(cell.value()))) {
      throw new MortException(
          "There are no numbers under the headings in " + where() + ".",
          "Check that the file was saved whole.");
    }
    chosen.forEach(block -> block.assumptions.forEach(monitor::warn));
    Map.of(
            "nearest_birthday",
            "ages nearest birthday",
            "reached_in_year",
            "ages reached in the year")
        .forEach(
            (meaning, words) -> {
              if (chosen.get(0).layout.mentions(meaning)) {
                findings.add(words);
              }
            });
    List<String> sheets = chosen.stream().map(Reading::sheet).distinct().toList();
    List<String> places =
        readers.stream()
            .map(RowReader::place)
            .filter(place -> !place.isEmpty())
            .distinct()
            .toList();
    String place =
        sheets.size() > 1
            ? "%s, %s from %s to %s"
                .formatted(
                    file,
                    Words.count(sheets.size(), "sheet"),
                    Words.quote(sheets.get(0)),
                    Words.quote(sheets.get(sheets.size() - 1)))
            : chosen.get(0).layout.sheet().in(file)
                + ", "
                + (places.size() > 3
                    ? places.get(0) + " and " + (places.size() - 1) + " more blocks"
                    : Words.list(places, "and"));
    String origin =
        place
            + ": "
            + (sex == null ? "" : sex.word() + " ")
            + Words.list(
                readers.stream()
                    .flatMap(RowReader::contents)
                    .collect(
                        Collectors.toMap(
                            content -> content.split(" ", 2)[0],
                            content -> content,
                            (a, b) -> b.length() > a.length() ? b : a,
                            LinkedHashMap::new))
                    .values(),
                "and");
    return new Read(
        RawCounts.withUnknown(into.cells().values(), into.unknownAges(), monitor),
        origin + findings.stream().map(finding -> "; " + finding).collect(Collectors.joining()));
  }
}
