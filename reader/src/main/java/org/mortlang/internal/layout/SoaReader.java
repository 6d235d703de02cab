package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.cells.Sheet;
import org.mortlang.internal.cells.SoaTable;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** Reads a table of the Society of Actuaries by the structure that its file declares. */
final class SoaReader {
  private static final Pattern MORTALITY =
      Pattern.compile("(?is).*(mortality|cso|life table|group life).*");
  private static final Pattern IMPROVEMENT = Pattern.compile("(?is).*(projection|improvement).*");

  /** Some tables are filed under mortality, and say in their name that they are something else. */
  private static final Pattern NOT_YEARLY_RATES =
      Pattern.compile("(?i)\\b(factors|remarriage|monthly|incidence)\\b");

  private static final Pattern CENTRAL_AGES = Pattern.compile("(?i)central age");

  private final SoaTable table;
  private final String file;
  private final LoadOptions options;
  private final List<SoaTable.Part> parts;

  private SoaReader(SoaTable table, String file, LoadOptions options) {
    this.table = table;
    this.file = file;
    this.options = options;
    String sheet = options.sheet();
    List<SoaTable.Part> named =
        table.parts().stream()
            .filter(part -> sheet != null && part.sheet().name().equalsIgnoreCase(sheet.strip()))
            .toList();
    this.parts = named.isEmpty() ? table.parts() : named;
  }

  /** Whether the script leaves it to the file to say where its numbers are. */
  static boolean applies(SoaTable table, LoadOptions options) {
    String sheet = options.sheet();
    return options.range() == null
        && options.column() == null
        && options.columns().isEmpty()
        && options.where().isEmpty()
        && !table.parts().isEmpty()
        && (sheet == null
            || table.parts().size() == 1
            || table.parts().stream()
                .anyMatch(part -> part.sheet().name().equalsIgnoreCase(sheet.strip())));
  }

  /** Its mortality or improvement; none if it holds anything else. */
  static TableAssembler read(SoaTable table, String file, LoadOptions options, Monitor monitor) {
    return new SoaReader(table, file, options).read(monitor);
  }

  private TableAssembler read(Monitor monitor) {
    Role role = role();
    if (role == null) {
      return new TableAssembler(file, options, List.of(), Set.of());
    }
    List<SoaTable.Part> select = parts.stream().filter(this::isSelect).toList();
    List<SoaTable.Part> rest = parts.stream().filter(part -> !isSelect(part)).toList();
    boolean joined =
        select.isEmpty()
            ? followOn(parts)
            : followOn(select) && rest.size() <= 1 && rest.stream().allMatch(SoaReader::isByAge);
    if (!joined) {
      throw whichPart();
    }
    if (parts.stream()
            .anyMatch(
                part ->
                    part.down() != SoaTable.Dimension.AGE
                        || part.across() == SoaTable.Dimension.OTHER
                        || part.across() == SoaTable.Dimension.AGE)
        || (!select.isEmpty() && role != Role.Q)) {
      monitor.warn(
          "%s was read as a plain table, since it does not go by age and year or by age and duration; `as: \"table\"` keeps it as one."
              .formatted(file));
      return new TableAssembler(file, options, List.of(), Set.of());
    }
    requireYearlyRates();
    if (parts.stream()
            .map(part -> Vocabulary.sex(part.description()))
            .filter(sex -> sex == Sex.FEMALE || sex == Sex.MALE)
            .distinct()
            .count()
        > 1) {
      monitor.warn(
          "The parts of %s were read as one table, but their descriptions name different sexes; check it against its source."
              .formatted(file));
    }
    List<ResolvedBlock> blocks =
        parts.stream()
            .map(part -> block(part, role, !select.isEmpty(), select.contains(part)))
            .toList();
    Set<TableAssembler.Declared> declared = EnumSet.of(TableAssembler.Declared.SELECTION_AGES);
    if (parts.size() > 1
        && parts.stream().noneMatch(part -> CENTRAL_AGES.matcher(part.description()).find())) {
      declared.add(TableAssembler.Declared.AGE_GROUPS);
    }
    return new TableAssembler(file, options, blocks, declared);
  }

  private @Nullable Role role() {
    if (options.as() != null) {
      return options.as();
    }
    if (IMPROVEMENT.matcher(table.contentType()).matches()) {
      return Role.IMPROVEMENT;
    }
    if (!MORTALITY.matcher(table.contentType()).matches()) {
      return null;
    }
    // Old life tables give the survivors, which no rate can be taken for.
    SoaTable.Part first = parts.get(0);
    AgeProfile numbers =
        AgeProfile.of(layout(first, List.of()), Heading.of(1, List.of(), List.of()));
    return numbers.max() >= 100
            && numbers.numbers().findFirst().orElse(0) == numbers.max()
            && isByAge(first)
        ? Role.LIVES
        : Role.Q;
  }

  private void requireYearlyRates() {
    Matcher other = NOT_YEARLY_RATES.matcher(table.name());
    boolean found = other.find() || other.reset(parts.get(0).description()).find();
    if (found && options.as() == null && !IMPROVEMENT.matcher(table.contentType()).matches()) {
      throw new UserError(
          "%s is filed under %s, but the word %s in its name says that it holds no yearly death rates."
              .formatted(file, Words.quote(table.contentType()), Words.quote(other.group())),
          "Load it with `as: \"table\"`, or with `as: \"qx\"` if it does.");
    }
  }

  private static boolean isByAge(SoaTable.Part part) {
    return part.down() == SoaTable.Dimension.AGE && part.across() == SoaTable.Dimension.NONE;
  }

  /** Select rates for a single year may come by age alone, with the ultimate ones after them. */
  private boolean isSelect(SoaTable.Part part) {
    if (part.across() == SoaTable.Dimension.DURATION) {
      return parts.size() > 1 || part.sheet().width(SoaTable.HEADING_ROW) > 2;
    }
    return parts.size() == 2
        && part.equals(parts.get(0))
        && isByAge(part)
        && Vocabulary.says(part.description(), "select")
        && (Vocabulary.says(parts.get(1).description(), "ultimate")
            || !Vocabulary.says(parts.get(1).description(), "select"));
  }

  /** Whether each part takes up the ages where the one before leaves off. */
  private static boolean followOn(List<SoaTable.Part> parts) {
    for (int i = 1; i < parts.size(); i++) {
      SoaTable.Part before = parts.get(i - 1);
      AgeLabel last = AgeLabel.parse(before.sheet().text(before.sheet().height() - 1, 0));
      Sheet next = parts.get(i).sheet();
      AgeLabel first = next.height() > 1 ? AgeLabel.parse(next.text(1, 0)) : null;
      if (last == null
          || first == null
          || first.from() <= last.from()
          || before.across() != parts.get(i).across()) {
        return false;
      }
    }
    return true;
  }

  private UserError whichPart() {
    return new UserError(
        "%s holds %s, and none was chosen.".formatted(file, Words.count(parts.size(), "table")),
        "Add the option `sheet:` with "
            + Words.list(
                parts.stream()
                    .map(
                        part ->
                            "%s (%s)"
                                .formatted(
                                    Words.quote(part.sheet().name()), part.description().strip()))
                    .toList(),
                "or")
            + ".");
  }

  private BlockLayout layout(SoaTable.Part part, List<Heading> values) {
    List<Heading> headings = new ArrayList<>(List.of(Heading.of(0, List.of("age"), List.of())));
    headings.addAll(values);
    // A description is less reliable than the table's name, which thus stands nearer.
    List<String> titles = List.of(parts.get(0).description(), table.name());
    return BlockLayout.of(
        new CellNumbers(part.sheet(), "."), titles, headings, SoaTable.HEADING_ROW + 1);
  }

  private ResolvedBlock block(
      SoaTable.Part part, Role role, boolean inSelectTable, boolean select) {
    Sheet sheet = part.sheet();
    List<Heading> values = new ArrayList<>();
    for (int column = 1; column < sheet.width(SoaTable.HEADING_ROW); column++) {
      String label = sheet.text(SoaTable.HEADING_ROW, column);
      Integer year = null;
      if (part.across() == SoaTable.Dimension.YEAR
          || part.across() == SoaTable.Dimension.DURATION) {
        year = inSelectTable || part.across() == SoaTable.Dimension.YEAR ? whole(label) : null;
      } else if (inSelectTable) {
        year = select ? 1 : SelectHeadings.ULTIMATE_BY_OWN_AGE;
      }
      // The file's scaling factor is its unit, whatever a description says.
      values.add(Heading.of(column, List.of(), List.of()).as(role).in(year).per(1.0));
    }
    List<String> others =
        table.parts().stream()
            .filter(other -> !parts.contains(other))
            .map(other -> Words.quote(other.sheet().name()))
            .toList();
    ResolvedBlock block =
        new ResolvedBlock(
            new ValueColumns(layout(part, values), values),
            file,
            options,
            inSelectTable,
            List.of());
    block.unused.addAll(others);
    return block;
  }

  private int whole(String label) {
    if (!label.matches("\\d{1,4}")
        || (label.length() < 4 && Integer.parseInt(label) >= SelectHeadings.ULTIMATE)) {
      throw new UserError(
          "%s has a column labelled %s, which is no year or duration."
              .formatted(file, Words.quote(label)),
          "Download it again, or load it with `as: \"table\"`.");
    }
    return Integer.parseInt(label);
  }
}
