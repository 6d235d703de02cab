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
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/**
 * The blocks of a file that together hold one table: pages, sexes, years, or deaths and exposures.
 */
final class TableAssembler {
  private final String file;
  private final LoadOptions options;
  private final List<ResolvedBlock> blocks;
  private final List<ResolvedBlock> unread;
  private final Map<ResolvedBlock, Set<Sex>> sexes = new HashMap<>();

  /** What the file states outright, so that no evidence is needed for it. */
  private final Set<Declared> declared;

  enum Declared {
    AGE_GROUPS,
    SELECTION_AGES
  }

  TableAssembler(
      String file, LoadOptions options, List<ResolvedBlock> all, Set<Declared> declared) {
    this.file = file;
    this.options = options;
    this.declared = declared;
    this.blocks =
        all.stream().filter(block -> block.roles().stream().anyMatch(Role::isMeasure)).toList();
    this.unread = all.stream().filter(block -> !blocks.contains(block)).toList();
    blocks.forEach(block -> sexes.put(block, block.sexes(false)));
    if (sexes.values().stream().anyMatch(some -> !some.isEmpty())) {
      sexes.replaceAll((block, some) -> block.layout.has(Role.SEX) ? some : block.sexes(true));
    }
  }

  /**
   * The mortality data on these sheets, which may be none.
   *
   * @param expected what bare columns hold if nothing else says
   */
  static TableAssembler of(
      String file,
      List<Sheet> sheets,
      LoadOptions options,
      @Nullable Role expected,
      Monitor monitor) {
    List<ResolvedBlock> blocks = new ArrayList<>();
    Map<String, UserError> doubts = new LinkedHashMap<>();
    List<HeadingNames.Unknown> unknown = new ArrayList<>();
    for (Sheet sheet : sheets) {
      monitor.checkCancelled();
      try {
        blocks.addAll(blocksOf(sheet, file, options, expected));
      } catch (HeadingNames.Unknown e) {
        unknown.add(e);
      } catch (UserError e) {
        doubts.put(sheet.name(), e);
      }
    }
    TableAssembler reading = new TableAssembler(file, options, blocks, Set.of());
    Set<String> names =
        reading.blocks.stream().map(TableAssembler::sheet).collect(Collectors.toSet());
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
    if (reading.isEmpty() && !unknown.isEmpty()) {
      throw unknown.get(0);
    }
    reading.requireOneKind();
    return reading;
  }

  /** A block that lacks what the script names is not the one that it means. */
  private static List<ResolvedBlock> blocksOf(
      Sheet sheet, String file, LoadOptions options, @Nullable Role expected) {
    List<ResolvedBlock> blocks = new ArrayList<>();
    if (MemberRecords.fill(sheet, file, options)) {
      return blocks;
    }
    HeadingNames.Unknown unknown = null;
    for (BlockLayout layout : BlockSplitter.of(sheet, file, options)) {
      try {
        if (options.mortalityOption().isPresent() || !MemberRecords.are(layout)) {
          blocks.add(RoleResolver.settle(layout, file, options, expected));
        }
      } catch (HeadingNames.Unknown e) {
        unknown = unknown == null ? e : unknown;
      }
    }
    if (blocks.isEmpty() && unknown != null) {
      throw unknown;
    }
    return blocks;
  }

  static UserError whichSheet(String file, List<String> names) {
    return new UserError(
        "More than one sheet of " + file + " holds a table, and none was chosen.",
        "Add the option `sheet:` with " + Words.choices(names) + ".");
  }

  private static String sheet(ResolvedBlock block) {
    return block.layout.sheet().name();
  }

  private Set<Sex> sexes(ResolvedBlock block) {
    return requireNonNull(sexes.get(block));
  }

  /** What tells a block from those on other sheets. */
  private record SheetSignature(
      String sheet, @Nullable YearLabel year, Set<Sex> sexes, Set<Role> roles) {
    /** Sheets go together if each is another year or sex, or one has deaths and one exposures. */
    boolean competes(SheetSignature other) {
      boolean otherYear =
          year != null && other.year != null && year.middle() != other.year.middle();
      boolean otherSex =
          !sexes.isEmpty() && !other.sexes.isEmpty() && Collections.disjoint(sexes, other.sexes);
      boolean counts =
          Set.copyOf(List.of(roles, other.roles))
              .equals(Set.of(Set.of(Role.DEATHS), Set.of(Role.EXPOSURE)));
      return !sheet.equals(other.sheet) && !otherYear && !otherSex && !counts;
    }
  }

  private boolean sheetsCompete() {
    List<SheetSignature> all =
        blocks.stream()
            .filter(
                block ->
                    options.sex() == null
                        || options.sex() == Sex.TOTAL
                        || sexes(block).isEmpty()
                        || sexes(block).contains(options.sex()))
            .map(
                block ->
                    new SheetSignature(
                        sheet(block), block.sheetYear(), sexes(block), block.roles()))
            .distinct()
            .toList();
    return all.stream().anyMatch(one -> all.stream().anyMatch(one::competes));
  }

  boolean isEmpty() {
    return blocks.isEmpty();
  }

  List<ResolvedBlock> blocks() {
    return blocks;
  }

  /** The blocks by age in which no column is known to hold mortality. */
  List<ResolvedBlock> unread() {
    return unread;
  }

  boolean has(Role role) {
    return blocks.stream().anyMatch(block -> block.roles().contains(role));
  }

  boolean isSelect() {
    return blocks.get(0).select;
  }

  /** Pages of one table all go by duration, or all hold improvements, or none does. */
  private void requireOneKind() {
    Function<ResolvedBlock, List<Boolean>> kind =
        block -> List.of(block.select, block.roles().contains(Role.IMPROVEMENT));
    for (ResolvedBlock block : blocks) {
      if (!kind.apply(block).equals(kind.apply(blocks.get(0)))) {
        throw new UserError(
            "There are tables of different kinds in " + where() + ", and none was chosen.",
            sheet(block).equals(sheet(blocks.get(0)))
                ? "Choose one with its headings, as in `range: \"%s\"` or `range: \"%s\"`."
                    .formatted(blocks.get(0).layout.area(), block.layout.area())
                : "Add the option `sheet:` with "
                    + Words.choices(blocks.stream().map(TableAssembler::sheet).distinct().toList())
                    + ".");
      }
    }
  }

  private String where() {
    return blocks.stream().map(TableAssembler::sheet).distinct().count() == 1
        ? blocks.get(0).place()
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
    TableReader table = read(chosenSex(monitor), monitor);
    return table.selectTable(declared.contains(Declared.SELECTION_AGES), monitor);
  }

  private Set<Sex> allSexes() {
    Set<Sex> all = EnumSet.noneOf(Sex.class);
    sexes.values().forEach(all::addAll);
    // Beside the men's and the women's, a block that names no sex is that of both.
    if (all.containsAll(List.of(Sex.FEMALE, Sex.MALE))
        && blocks.stream()
            .anyMatch(
                block ->
                    sexes(block).isEmpty()
                        && block.roles().stream().anyMatch(role -> role != Role.EXPOSURE))) {
      all.add(Sex.TOTAL);
    }
    return all;
  }

  private @Nullable Sex chosenSex(Monitor monitor) {
    Set<Sex> all = allSexes();
    Sex wanted = options.sex();
    String choices = Words.choices(all.stream().map(Sex::word).toList());
    if (wanted == null && all.size() > 1) {
      throw new UserError(
          "There is more than one sex in " + where() + ", and none was chosen.",
          "Add the option `sex:` with " + choices + ".");
    }
    if (wanted != null && all.isEmpty()) {
      monitor.warn(
          "Nothing in %s says which sex it holds, so all of it was taken as %s."
              .formatted(where(), Words.quote(wanted.word())));
    } else if (wanted != null && !all.contains(wanted)) {
      throw new UserError(
          "There are no data for %s in %s.".formatted(Words.quote(wanted.word()), where()),
          "It holds " + choices + ".");
    }
    return all.stream().filter(sex -> wanted == null || sex == wanted).findFirst().orElse(null);
  }

  private Observations tabulate(@Nullable Sex sex, Monitor monitor) {
    TableReader table = read(sex, monitor);
    return table
        .observations(declared.contains(Declared.AGE_GROUPS), isByBirth(table.layout()), monitor)
        .of(sex == null ? options.sex() : sex);
  }

  private boolean isByBirth(BlockLayout layout) {
    boolean column = layout.has(Role.BIRTH_YEAR) && !layout.has(Role.YEAR);
    if (options.by() != null || column || options.columns().containsKey(Role.YEAR)) {
      return options.by() == null ? column : options.byBirth();
    }
    if (blocks.get(0).hasYears()
        && !layout.has(Role.BIRTH_YEAR)
        && (layout.mentions("by_birth") || Vocabulary.says(layout.sheet().name(), "by_birth"))
        && !layout.mentions("by_period")) {
      throw new UserError(
          "The years in %s may be years of birth, as its titles suggest, or calendar years."
              .formatted(where()),
          "Say which, with `by: \"birth_year\"` or `by: \"year\"`.");
    }
    return false;
  }

  private TableReader read(@Nullable Sex sex, Monitor monitor) {
    boolean both = allSexes().containsAll(List.of(Sex.FEMALE, Sex.MALE));
    List<ResolvedBlock> chosen =
        blocks.stream()
            .filter(
                block ->
                    sexes(block).isEmpty() ? !both || sex == Sex.TOTAL : sexes(block).contains(sex))
            .toList();
    TableDraft into = new TableDraft(file, options, sex);
    Set<String> sheets = chosen.stream().map(TableAssembler::sheet).collect(Collectors.toSet());
    unread.stream()
        .filter(block -> sheets.contains(sheet(block)))
        .forEach(block -> Leftovers.checkBlock(block, into));
    return new TableReader(chosen, into, monitor);
  }
}
