package org.mortlang.internal.statistics;

import org.mortlang.internal.core.Numbers;

/** Intervals of one width, each of which includes its lower end; the last includes both. */
public record Bins(double start, double width, int count) {
  /** Numbers closer than this are too fine to have a round step between them. */
  public static final double NOTHING = 1e-290;

  /** Exactly this many bins from the least value to the greatest. */
  public static Bins exactly(double least, double greatest, int count) {
    return greatest - least <= NOTHING
        ? round(least, greatest, count)
        : new Bins(least, Samples.finite(greatest - least) / count, count);
  }

  /** At most about this many bins, with round edges. */
  public static Bins round(double least, double greatest, int most) {
    double span = greatest - least;
    Samples.finite(4 * Math.max(Math.abs(least), Math.abs(greatest)));
    // Values that differ only by rounding are one value.
    double scale = Math.max(Math.abs(least), Math.abs(greatest));
    double forOneValue = scale > NOTHING ? scale / 100 : 1;
    double width = roundStep(span > Math.max(1e-12 * scale, NOTHING) ? span / most : forOneValue);
    double start = Math.floor(least / width + 1e-9) * width;
    return new Bins(start, width, (int) Math.floor((greatest - start) / width + 1e-9) + 1);
  }

  /** The least of 1, 2 or 5 times a power of ten that is no smaller than this step. */
  public static double roundStep(double step) {
    double power = Math.pow(10, Math.floor(Math.log10(step)));
    double digit = step / power - 1e-9;
    for (int round : new int[] {1, 2, 5}) {
      if (digit <= round) {
        return power * round;
      }
    }
    return power * 10;
  }

  /** The point this many widths above the start, rounded so that 0.3 is not 0.30000000000000004. */
  public double edge(double position) {
    return Numbers.round(start + position * width, 9 - (int) Math.floor(Math.log10(width)));
  }

  public double[] counts(double[] sample) {
    double[] counts = new double[count];
    for (double value : sample) {
      counts[Math.max(0, Math.min(count - 1, (int) Math.floor((value - start) / width + 1e-9)))]++;
    }
    return counts;
  }
}
