package org.mortlang.internal.layout;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.core.Numbers;

/** What a user is told when a count of people stands in for the years that they lived. */
final class PopulationCounts {
  private PopulationCounts() {}

  static String besideDeaths(ResolvedBlock block, List<Heading> populations, Set<Heading> used) {
    Heading column = populations.get(0);
    String taken = "The population in %s was taken for the exposure".formatted(block.place());
    YearLabel span =
        used.stream()
            .filter(each -> each.role() == Role.DEATHS)
            .map(each -> YearLabel.onlyIn(each.label()))
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (span != null && span.isSpan() && !span.equals(YearLabel.onlyIn(column.label()))) {
      return taken
          + ", but the deaths are those of %s; if it is one year's, the rates are about %s times too high."
              .formatted(span, span.last() - span.first() + 1);
    }
    if (block.layout.mentions("new_year")) {
      return taken
          + ", but it is counted at the turn of the year; the years lived are nearer to the mean of"
          + " two such counts, above all at old ages.";
    }
    List<Heading> all = block.columns.all();
    String name = HeadingNames.distinct(all).get(all.indexOf(column));
    return taken
        + ", which is right for a mid-year or an average population"
        + (block.columns.having(Role.EXPOSURE).size() > 1
            ? "."
            : "; `columns: {exposure: %s}` confirms it.".formatted(HeadingNames.literal(name)));
  }

  /** The warning for a file of its own that was given as the exposures. */
  static String asExposures(
      ResolvedBlock block, String file, AgeYearDomain frame, double[] counts) {
    boolean newYear =
        block.layout.mentions("new_year") || Vocabulary.says(Loader.lastName(file), "new_year");
    if (!newYear) {
      return "%s holds a population, which was taken for the exposure; that is right for a mid-year or an average one, and not for a count on 1 January."
          .formatted(file);
    }
    return "%s holds the population on 1 January, not the years lived in the year%s. Give a file of exposures, or of mid-year populations."
        .formatted(file, greatestGap(frame, counts));
  }

  /** The years lived are about the mean of the counts at the start and the end of the year. */
  private static String greatestGap(AgeYearDomain frame, double[] counts) {
    double greatest = 0;
    int worst = -1;
    for (int cell = 0; cell + 1 < counts.length; cell++) {
      boolean next =
          frame.ageOf(cell + 1) == frame.ageOf(cell)
              && frame.yearOf(cell + 1) == frame.yearOf(cell) + 1;
      double gap = Math.abs((counts[cell] + counts[cell + 1]) / 2 / counts[cell] - 1);
      // Among a handful of people, any change is a large share.
      if (next && counts[cell] >= 100 && gap > greatest) {
        greatest = gap;
        worst = cell;
      }
    }
    return worst < 0
        ? ""
        : ", so the rates are off by up to %s (at %s)"
            .formatted(Numbers.percent(greatest, 1), frame.place(worst));
  }
}
