package org.mortlang.internal.study;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.core.ArgumentException;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Range;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.Labels;
import org.mortlang.internal.data.Series;
import org.mortlang.internal.statistics.Samples;

/**
 * Kaplan and Meier's estimate of survival: the product of 1 − d/n over the ages of death, where n
 * counts those who entered before that age and had not left.
 */
public final class KaplanMeier {
  /** Below this number at risk, each death moves all the later curve by a tenth or more. */
  private static final int FEW = 10;

  private KaplanMeier() {}

  /**
   * Survival to each whole age.
   *
   * @param from the age at which it is 1; null for the first entry
   */
  public static Series of(Spells spells, @Nullable Double from, Monitor monitor) {
    double[] entries = spells.ages(spells.entry());
    double[] exits = spells.ages(spells.exit());
    double first = Samples.min(entries);
    double last = Samples.max(exits);
    double start = from == null ? first : from;
    if (start < Math.floor(first) || start >= last) {
      throw new ArgumentException(
          "from",
          "The records run from age %s to age %s, so survival from %s is not known."
              .formatted(
                  Numbers.significant(first, 4),
                  Numbers.significant(last, 4),
                  Numbers.plain(start)),
          "Choose an age between them.");
    }
    double[] deaths =
        IntStream.range(0, exits.length)
            .filter(i -> spells.died()[i] && exits[i] > start)
            .mapToDouble(i -> exits[i])
            .sorted()
            .toArray();
    Arrays.sort(entries);
    Arrays.sort(exits);
    warnOfGap(entries, exits, start, monitor);
    Range ages = new Range((int) start, (int) last);
    double[] survival = new double[ages.size()];
    double alive = 1;
    int entered = 0;
    int left = 0;
    int death = 0;
    double thin = Double.NaN;
    for (int age = ages.first(); age <= ages.last(); age++) {
      while (death < deaths.length && deaths[death] <= age) {
        double time = deaths[death];
        int before = death;
        while (death < deaths.length && deaths[death] < time + Anniversaries.MOMENT) {
          death++;
        }
        entered = countBelow(entries, entered, time);
        left = countBelow(exits, left, time);
        alive *= 1 - (double) (death - before) / (entered - left);
        // Few at risk matter while most have yet to enter, since the whole curve rests on them.
        thin =
            entered - left < FEW
                    && entries.length - entered > 10 * FEW
                    && 2 * entered < entries.length
                ? time
                : thin;
      }
      survival[age - ages.first()] = alive;
    }
    if (!Double.isNaN(thin)) {
      monitor.warn(
          "Fewer than %s lives are at risk at a death at age %s, which lowers all the later curve; start it after that, as with `from: %s`."
              .formatted(FEW, Numbers.significant(thin, 4), Numbers.plain(Math.ceil(thin))));
    }
    return new Series("survival", Labels.of(Labels.AGE, Column.range(ages)), Column.of(survival));
  }

  /** How many of the ascending ages lie before a time, given that so many do. */
  private static int countBelow(double[] ages, int known, double time) {
    int count = known;
    while (count < ages.length && ages[count] < time - Anniversaries.MOMENT) {
      count++;
    }
    return count;
  }

  /** Nobody is observed while all who have entered have left. */
  private static void warnOfGap(double[] entries, double[] exits, double start, Monitor monitor) {
    IntStream.range(1, entries.length)
        .filter(i -> entries[i] > start && entries[i] > exits[i - 1] + Anniversaries.MOMENT)
        .findFirst()
        .ifPresent(
            i ->
                monitor.warn(
                    "Nobody is observed from age %s to age %s, so the curve takes it that nobody dies there; `from` starts it later."
                        .formatted(
                            Numbers.significant(exits[i - 1], 4),
                            Numbers.significant(entries[i], 4))));
  }
}
