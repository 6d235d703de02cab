package org.mortlang.internal.report;

import java.util.DoubleSummaryStatistics;
import java.util.stream.DoubleStream;
import org.mortlang.internal.statistics.Bins;

/**
 * The ends and the ticks of an axis, made to fit its data.
 *
 * @param step the distance between ticks; on a log axis they are the powers of ten
 */
public record Axis(double min, double max, double step, boolean log) {
  private static final int MOST_TICKS = 8;

  static Axis fit(DoubleStream values, boolean log, boolean fromZero) {
    DoubleSummaryStatistics seen = values.summaryStatistics();
    double least = seen.getCount() == 0 ? 1 : seen.getMin();
    double greatest = seen.getCount() == 0 ? 1 : seen.getMax();
    if (log) {
      // Bars rise from the axis, so the shortest must start below its value.
      double low = Math.floor(Math.log10(least) + (fromZero ? -1e-9 : 1e-9));
      double high = Math.max(low + 1, Math.ceil(Math.log10(greatest) - 1e-9));
      return new Axis(power(low), power(high), 10, true);
    }
    if (fromZero) {
      least = Math.min(least, 0);
      greatest = Math.max(greatest, 0);
    }
    double size = Math.max(Math.abs(least), Math.abs(greatest));
    if (greatest - least <= Math.max(1e-12 * size, Bins.NOTHING)) {
      double margin = size <= 10 * Bins.NOTHING ? 1 : size / 10;
      least -= margin;
      greatest += margin;
    }
    Bins ticks = Bins.round(least, greatest, MOST_TICKS);
    return new Axis(
        ticks.edge(0),
        ticks.edge(Math.ceil((greatest - ticks.start()) / ticks.width() - 1e-9)),
        ticks.width(),
        false);
  }

  /** The decimals that tell the ticks apart. */
  public int decimals() {
    return Math.max(0, (int) -Math.floor(Math.log10(step) + 1e-9));
  }

  /** A power of ten, kept within the range of a positive double. */
  public static double power(double exponent) {
    return Math.max(Double.MIN_VALUE, Math.min(Double.MAX_VALUE, Math.pow(10, exponent)));
  }
}
