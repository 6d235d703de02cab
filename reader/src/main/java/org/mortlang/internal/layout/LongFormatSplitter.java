package org.mortlang.internal.layout;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;

/**
 * Tables in which one column says what each row's numbers are, as statistical databases export
 * them. Each measure becomes a column of its own, so that all else treats them alike.
 */
final class LongFormatSplitter {
  private static final int MOST = 60;

  private LongFormatSplitter() {}

  /** The columns of numbers, once for each measure if the table is of this kind. */
  static List<Heading> spread(BlockLayout layout, List<Heading> values, LoadOptions options) {
    List<Heading> bare = bare(layout, values);
    if (bare.isEmpty() && values.size() == 1 && values.get(0).role() == null) {
      bare = values;
    }
    if (bare.isEmpty()) {
      return values;
    }
    Heading best = null;
    long most = 0;
    for (Heading column : layout.headings()) {
      if (!column.isKey() && !layout.hasNumbers(column)) {
        long known = known(layout.texts(column.column(), MOST + 1), options);
        if (known > most) {
          best = column;
          most = known;
        }
      }
    }
    if (best == null) {
      return values;
    }
    List<Heading> spread = new ArrayList<>();
    for (String text : layout.texts(best.column(), MOST)) {
      Heading.MeasureRows rows = new Heading.MeasureRows(best.column(), text);
      bare.stream()
          .map(heading -> heading.within(rows))
          .map(heading -> heading.isKey() ? heading.as(null) : heading)
          .forEach(spread::add);
    }
    return spread;
  }

  /**
   * The columns whose headings do not say what they hold. Row numbers before the ages are not among
   * them, and beside a column headed "value", nor is any without a heading.
   */
  static List<Heading> bare(BlockLayout layout, List<Heading> values) {
    List<Heading> bare = values.stream().filter(Heading::isBare).toList();
    boolean headed = bare.stream().anyMatch(heading -> !heading.levels().isEmpty());
    return bare.stream()
        .filter(
            heading ->
                !heading.levels().isEmpty()
                    || (!headed && heading.column() > layout.ages().column()))
        .toList();
  }

  /** How many of a column's texts name a measure, or are named as one by the script. */
  private static long known(Set<String> texts, LoadOptions options) {
    if (texts.size() > MOST) {
      return 0;
    }
    List<Role> roles = texts.stream().map(Vocabulary::role).filter(Objects::nonNull).toList();
    long named =
        options.columns().entrySet().stream()
            .filter(each -> !each.getKey().isKey())
            .filter(each -> !HeadingNames.find(each.getValue(), texts, text -> text).isEmpty())
            .count();
    // "Total population" is as often a group of people as a count of them.
    boolean measures = roles.stream().anyMatch(role -> role.isMeasure() && role != Role.POPULATION);
    return MOST * named + (measures ? roles.stream().distinct().count() : 0);
  }
}
