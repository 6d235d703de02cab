package org.mortlang.internal.layout;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.cells.Area;

/**
 * The headings of a select table. A duration is kept where a column's year would be, counted from
 * 1.
 */
final class SelectHeadings {
  /** Stands for every duration after the select period. */
  static final int ULTIMATE = 998;

  /** The same, for rates that have a column of attained ages to themselves. */
  static final int ULTIMATE_BY_OWN_AGE = 999;

  private static final Pattern COUNTED =
      Pattern.compile("(?:(?:durations?|dur|d|year|yr|policy year|x|t|dauer|duree) ?)?(\\d\\d?)");
  private static final Pattern SYMBOL =
      Pattern.compile("(?i)[ql] ?_?\\(?\\[x(?: ?[-−] ?\\d+)?](?: ?\\+ ?(\\d+))?\\)?");

  private SelectHeadings() {}

  /** A duration in a column of them, as a year. */
  static @Nullable YearLabel parse(String text) {
    if (text.matches("\\d{1,3}") && Integer.parseInt(text) < ULTIMATE) {
      return new YearLabel(Integer.parseInt(text), Integer.parseInt(text));
    }
    boolean ultimate = text.matches("\\d\\d? ?\\+") || Vocabulary.says(text, "ultimate");
    return ultimate ? new YearLabel(ULTIMATE, ULTIMATE) : null;
  }

  private static @Nullable Integer number(Heading heading) {
    Matcher symbol = SYMBOL.matcher(heading.own());
    if (symbol.matches()) {
      return symbol.group(1) == null ? 0 : Integer.parseInt(symbol.group(1));
    }
    Matcher counted = COUNTED.matcher(Vocabulary.words(heading.own().replaceFirst("[.,]0+$", "")));
    return counted.matches() ? Integer.valueOf(counted.group(1)) : null;
  }

  private static boolean isUltimate(Heading heading) {
    return Vocabulary.says(heading.own(), "ultimate")
        || (number(heading) != null && heading.own().endsWith("+"));
  }

  /** The columns as q or l by duration, or null if they are none of a select table. */
  static @Nullable List<Heading> mark(List<Heading> headings, BlockLayout layout) {
    boolean symbols =
        headings.stream().anyMatch(heading -> SYMBOL.matcher(heading.own()).matches());
    Role role =
        symbols
                && headings.stream()
                    .noneMatch(heading -> heading.own().matches("(?is)q ?_?\\(?\\[x.*"))
            ? Role.LIVES
            : Role.Q;
    int ultimate = hasOwnAges(layout) ? ULTIMATE_BY_OWN_AGE : ULTIMATE;
    List<Heading> marked = new ArrayList<>();
    int first = -1;
    int count = 0;
    int next = -1;
    for (Heading heading : headings) {
      // After the ultimate rates, "x+2" heads their attained ages.
      boolean ended =
          !marked.isEmpty() && Objects.equals(marked.get(marked.size() - 1).year(), ultimate);
      Integer number = ended && heading.own().matches("[xy] ?\\+ ?\\d+") ? null : number(heading);
      if (heading.role() == null && number == null && Vocabulary.is(heading.own(), "select")) {
        number = 0;
      }
      if (symbols
          && heading.role() != role
          && heading.role() != null
          && heading.role().makesLifeTable()) {
        marked.add(heading.as(Role.OTHER));
      } else if (isUltimate(heading) || (symbols && number == null && heading.role() == role)) {
        marked.add(heading.in(ultimate).as(role));
        count++;
      } else if (number != null) {
        first = first < 0 ? number : first;
        if (first > 1 || (number != first && number != next)) {
          return null;
        }
        next = number + 1;
        marked.add(heading.in(next - first).as(role));
        count++;
      } else {
        marked.add(heading.as(Role.OTHER));
      }
    }
    return first >= 0 && count > 1 && !isOtherMeasure(headings, layout) ? marked : null;
  }

  /** Counts by duration, or by the numbers of regions, are no select rates. */
  private static boolean isOtherMeasure(List<Heading> headings, BlockLayout layout) {
    List<Role> titled =
        layout.inTitles(
            title -> Vocabulary.measures(title).isEmpty() ? null : Vocabulary.measures(title));
    return (titled != null && titled.equals(List.of(Role.IMPROVEMENT)))
        || headings.stream()
            .filter(heading -> number(heading) != null)
            .allMatch(heading -> heading.role() != null && heading.role().isCount());
  }

  /** Whether a second column of ages gives the attained ages of the ultimate rates. */
  private static boolean hasOwnAges(BlockLayout layout) {
    Heading last = requireNonNull(layout.key(Role.AGE, Area.COLUMNS));
    return last.column() != layout.ages().column() && Vocabulary.says(last.label(), "attained");
  }
}
