package org.mortlang.internal.preparation;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.mortlang.internal.basis.AgeYearDomain;
import org.mortlang.internal.core.Monitor;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.core.Words;

/**
 * Watches the smoothed rates at the ages above a year's last few deaths. Nothing but the penalty
 * shapes the curve there, and its parabola in ln m may dive to 0 or soar.
 */
final class TopAges {
  private static final int FEW_DEATHS = 20;

  /** Only in adults is mortality known to rise with age. */
  private static final int LEAST_AGE = 40;

  /** An m at which 95% die within the year. */
  private static final double ABSURD = 3;

  private final AgeYearDomain frame;
  private final double[] rates;

  /** In each year whose curve runs off, the cell of the last age that rests on data. */
  private final List<Integer> anchors = new ArrayList<>();

  /**
   * Looks at the rates.
   *
   * @param rates the smoothed m in the cells of the frame, which {@link #hold} changes
   */
  TopAges(AgeYearDomain frame, double[] deaths, double[] rates) {
    this.frame = frame;
    this.rates = rates;
    for (int year = 0; year < frame.width(); year++) {
      int age = frame.ages().last() + 1;
      double above = 0;
      while (above < FEW_DEATHS && age > frame.ages().first()) {
        double count = deaths[frame.cell(--age, year)];
        above += Double.isNaN(count) ? 0 : count;
      }
      int anchor = frame.cell(age, year);
      if (above >= FEW_DEATHS
          && age >= LEAST_AGE
          && above(anchor).anyMatch(cell -> runsOff(cell, anchor))) {
        anchors.add(anchor);
      }
    }
  }

  private IntStream above(int anchor) {
    return IntStream.iterate(
        anchor + frame.width(), cell -> cell < rates.length, cell -> cell + frame.width());
  }

  private boolean runsOff(int cell, int anchor) {
    return rates[cell] < rates[anchor] / 2 || rates[cell] > Math.max(ABSURD, rates[anchor]);
  }

  /**
   * Warns of curves that run off.
   *
   * @param held whether {@link #hold} follows
   */
  void warn(boolean held, Monitor monitor) {
    if (anchors.isEmpty()) {
      return;
    }
    int anchor = anchors.get(anchors.size() - 1);
    int worst = above(anchor).filter(cell -> runsOff(cell, anchor)).max().orElseThrow();
    monitor.warn(
        "Too few die at the top ages%s to guide the smoothing, which takes m from %s at age %s to %s at %s%s; close(…) the result to replace those rates."
            .formatted(
                anchors.size() > 1
                    ? " in " + Words.runs(anchors.stream().map(frame::yearOf).toList())
                    : "",
                Numbers.significant(rates[anchor], 2),
                frame.ageOf(anchor),
                Numbers.significant(rates[worst], 2),
                frame.place(worst),
                held ? ", so there it was kept from falling and from rising above 1" : ""));
  }

  /** Where a curve runs off, keeps it from falling and from rising above Kannisto's limit of 1. */
  void hold() {
    for (int anchor : anchors) {
      above(anchor)
          .forEach(
              cell ->
                  rates[cell] = Math.max(rates[cell - frame.width()], Math.min(1, rates[cell])));
    }
  }
}
