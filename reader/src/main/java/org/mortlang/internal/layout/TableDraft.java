package org.mortlang.internal.layout;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.Sex;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.core.Words;

/** What the readers of all blocks of one table fill together. */
final class TableDraft {
  final String file;
  final LoadOptions options;
  final @Nullable Sex sex;
  final Map<EntryKey, TableEntry> cells = new LinkedHashMap<>();

  /** The deaths at unknown ages by year, or at 0 without years. */
  final Map<Integer, Double> unknownAges = new HashMap<>();

  final CellErrors problems;

  /** What the printed description says besides the place and the columns. */
  final Set<String> findings = new LinkedHashSet<>();

  /** The rows and columns of numbers that were neither used nor recognised. */
  final Set<String> unused = new LinkedHashSet<>();

  final Set<String> warnings = new LinkedHashSet<>();

  private final Set<YearLabel> spans = new LinkedHashSet<>();

  /** What no two rows may share. Groups with one first age, such as 85 and 85+, differ in it. */
  record EntryKey(Role role, AgeLabel age, @Nullable Integer year) {
    static EntryKey of(TableEntry cell) {
      return new EntryKey(cell.role(), cell.age(), cell.year());
    }
  }

  TableDraft(String file, LoadOptions options, @Nullable Sex sex) {
    this.file = file;
    this.options = options;
    this.sex = sex;
    this.problems = new CellErrors(file);
  }

  /** A year within a span does not choose it, since it may lie within several. */
  void requireMiddleYear() {
    Integer year = options.year();
    if (year == null || cells.values().stream().anyMatch(cell -> year.equals(cell.year()))) {
      return;
    }
    List<String> ways =
        spans.stream()
            .filter(span -> span.first() <= year && year <= span.last())
            .map(span -> "`year: %s` for %s".formatted(span.middle(), span))
            .toList();
    if (!ways.isEmpty()) {
      throw new UserError(
          "The tables in %s are for spans of years, and %s is the middle of none."
              .formatted(file, year),
          "Say " + Words.list(ways, "or") + ".");
    }
  }

  /** Notes a span that stands for its middle year; the first that is kept serves as the example. */
  void note(@Nullable YearLabel year) {
    if (year != null
        && year.isSpan()
        && spans.add(year)
        && options.wantsYear(year.middle())
        && findings.stream().noneMatch(finding -> finding.contains(" counts as "))) {
      findings.add(year + " counts as " + year.middle());
    }
  }
}
