package org.mortlang.internal.valuation;

import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws a life's death on a basis that is not random, where all that matters is between which two
 * dates it falls. A uniform draw U outlives the dates whose chance of survival is above U, and a
 * guide table (Chen and Asau) finds how many those are in about one comparison.
 */
final class DeathDates {
  /** With more dates than this, the exact time is the quicker to find. */
  private static final int MOST_DATES = 20_000;

  /** The chance of being alive on each date, and then −1. */
  private final double[] alive;

  /** For each number of dates outlived, a time of death that stands for all such. */
  private final double[] times;

  /** For each of some equal parts of (0, 1), the dates that every draw in it outlives. */
  private final int[] guide;

  private DeathDates(double[] alive, double[] times) {
    this.alive = alive;
    this.times = times;
    this.guide = new int[8 * Integer.highestOneBit(alive.length)];
    int outlived = 0;
    for (int part = guide.length - 1; part >= 0; part--) {
      while (alive[outlived] * guide.length >= part + 1) {
        outlived++;
      }
      guide[part] = outlived;
    }
  }

  /** The dates of some covers, none of them continuous; null if there are too many. */
  static @Nullable DeathDates of(SurvivalProbability life, List<CertainPayments> covers) {
    DoubleStream.Builder alive = DoubleStream.builder();
    DoubleStream.Builder times = DoubleStream.builder();
    double date = 0;
    for (int count = 0; !life.gone(); count++) {
      double next = Double.POSITIVE_INFINITY;
      for (CertainPayments cover : covers) {
        next = Math.min(next, cover.nextDate(date));
      }
      if (Double.isInfinite(next)) {
        break;
      }
      if (count == MOST_DATES) {
        return null;
      }
      life.advanceTo(next);
      alive.add(life.alive()[0]);
      times.add((date + next) / 2);
      date = next;
    }
    return new DeathDates(
        alive.add(-1).build().toArray(),
        times.add(life.gone() ? date : Double.POSITIVE_INFINITY).build().toArray());
  }

  /** The times of death that can be drawn; infinite for outliving every date. */
  double[] times() {
    return times;
  }

  /** The position among the times of the death that a uniform draw stands for. */
  int draw(double uniform) {
    int outlived = guide[(int) (uniform * guide.length)];
    while (alive[outlived] > uniform) {
      outlived++;
    }
    return outlived;
  }
}
