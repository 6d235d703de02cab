package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.basis.SelectTable;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.MortException;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.statistics.Samples;

/**
 * The headings of a select table. A duration is kept where a column's year would be, counted from
 * 1.
 */
final class Durations {
  /** Stands for every duration after the select period. */
  static final int ULTIMATE = 999;

  private static final Pattern COUNTED =
      Pattern.compile("(?:(?:durations?|dur|d|year|yr|policy year|x|t|dauer|duree) ?)?(\\d\\d?)");
  private static final Pattern SYMBOL =
      Pattern.compile("(?i)q ?_?\\(?\\[x(?: ?[-−] ?\\d+)?](?: ?\\+ ?(\\d+))?\\)?");

  private Durations() {}

  private static @Nullable Integer number(Heading heading) {
    if (heading.role() == Role.AGE) {
      return null;
    }
    Matcher symbol = SYMBOL.matcher(heading.own());
    if (symbol.matches()) {
      return symbol.group(1) == null ? 0 : Integer.parseInt(symbol.group(1));
    }
    Matcher counted = COUNTED.matcher(Vocabulary.words(heading.own().replaceFirst("[.,]0+$", "")));
    return counted.matches() ? Integer.valueOf(counted.group(1)) : null;
  }

  private static boolean isUltimate(Heading heading) {
    return heading.role() != Role.AGE
        && (Vocabulary.mentions(Vocabulary.words(heading.own()), "ultimate")
            || (number(heading) != null && heading.own().endsWith("+")));
  }

  /** The headings as q by duration, or null if they are none of a select table. */
  static @Nullable List<Heading> mark(List<Heading> headings) {
    boolean symbols =
        headings.stream().anyMatch(heading -> SYMBOL.matcher(heading.own()).matches());
    List<Heading> marked = new ArrayList<>();
    int first = -1;
    int count = 0;
    int next = -1;
    for (Heading heading : headings) {
      Integer number = number(heading);
      if (isUltimate(heading) || (symbols && number == null && heading.role() == Role.Q)) {
        marked.add(heading.in(ULTIMATE).as(Role.Q));
        count++;
      } else if (number != null) {
        first = first < 0 ? number : first;
        if (first > 1 || (number != first && number != next)) {
          return null;
        }
        next = number + 1;
        marked.add(heading.in(next - first).as(Role.Q));
        count++;
      } else {
        marked.add(
            heading.role() == Role.AGE || heading.role() == Role.SEX
                ? heading
                : heading.as(Role.OTHER));
      }
    }
    return first >= 0 && count > 1 ? marked : null;
  }

  /**
   * Whether each row holds the rates at one attained age, and not those after one age of selection.
   */
  private static boolean isByAttainedAge(Layout layout, Collection<Cell> cells) {
    int first = cells.stream().mapToInt(cell -> cell.age().from()).min().orElseThrow();
    IntUnaryOperator filled =
        age ->
            (int)
                cells.stream()
                    .filter(cell -> cell.age().from() == age && !Double.isNaN(cell.value()))
                    .count();
    return layout.headings().stream()
            .anyMatch(heading -> heading.own().matches("(?s).*\\[x ?[-−].*"))
        || Vocabulary.mentions(Vocabulary.words(layout.ages().label()), "attained")
        || (filled.applyAsInt(first) == 1 && filled.applyAsInt(first + 1) == 2);
  }

  static SelectTable table(Layout layout, Collection<Cell> all, String origin, Monitor monitor) {
    List<Cell> cells = all.stream().filter(cell -> !Double.isNaN(cell.value())).toList();
    IntSummaryStatistics durations =
        cells.stream()
            .mapToInt(cell -> requireNonNull(cell.year()))
            .filter(duration -> duration != ULTIMATE)
            .summaryStatistics();
    boolean marked = cells.stream().anyMatch(cell -> Objects.equals(cell.year(), ULTIMATE));
    if (durations.getCount() == 0 || (!marked && durations.getMin() == durations.getMax())) {
      throw new MortException(
          "The select table in " + origin + " has too few durations with rates.",
          "It needs the year of selection, and at least one more.");
    }
    int period = durations.getMax() - durations.getMin() + (marked ? 1 : 0);
    if (!marked) {
      monitor.warn(
          "No column of the select table is headed \"ultimate\", so its last duration was taken to"
              + " hold for all later years.");
    }
    boolean attained = isByAttainedAge(layout, cells);
    boolean ownAges =
        marked
            && layout.headings().stream().filter(heading -> heading.role() == Role.AGE).count() > 1
            && Vocabulary.mentions(
                Vocabulary.words(requireNonNull(layout.key(Role.AGE, Area.COLUMNS)).label()),
                "attained");
    NavigableMap<Integer, Double> ultimate = new TreeMap<>();
    NavigableMap<Integer, double[]> select = new TreeMap<>();
    Supplier<double[]> blank = () -> Samples.filled(period, Double.NaN);
    for (Cell cell : cells) {
      int year = requireNonNull(cell.year()) - durations.getMin();
      if (year >= period) {
        ultimate.put(cell.age().from() + (attained || ownAges ? 0 : period), cell.value());
      } else if (!attained || cell.age().from() >= year) {
        select
                .computeIfAbsent(cell.age().from() - (attained ? year : 0), age -> blank.get())[
                year] =
            cell.value();
      }
    }
    Range ages = new Range(select.firstKey(), select.lastKey());
    return new SelectTable(
        ages,
        ages.stream()
            .mapToObj(age -> select.getOrDefault(age, blank.get()))
            .toArray(double[][]::new),
        ultimate,
        origin + (attained ? "; rows by attained age" : "; rows by age at selection"));
  }
}
