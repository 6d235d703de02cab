package org.mortlang.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;

/**
 * A chart with its traces and axes worked out, so that a format only has to draw it.
 *
 * @param xAxis null if the traces share their x, which are then categories
 * @param note what the reader should know about values left out, or empty
 */
public record ResolvedChart(
    String title,
    String xTitle,
    String yTitle,
    List<Trace> traces,
    @Nullable Axis xAxis,
    Axis yAxis,
    String note) {
  /** How a trace is drawn. */
  public enum Kind {
    LINE,
    POINTS,
    /** One end of the interval around each point of the trace before. */
    LIMIT,
    BARS,
    /** Bars that touch. */
    BINS,
    /** The lowest quantile of a fan. It is not drawn; the bands are stacked on it. */
    FOOT,
    /** One band of a fan, by its height. */
    BAND
  }

  /**
   * One series of the chart.
   *
   * @param colour the position of its layer in the chart, which picks the colour
   * @param shade for a band, from 1 at the rim to 3 in the middle
   * @param inLegend false for a fan's foot and the upper half of each band
   */
  public record Trace(
      Kind kind, String name, ListValue x, Column y, int colour, int shade, boolean inLegend) {
    private static final List<Integer> COLOURS =
        List.of(0x1F5C99, 0xD9772B, 0x2E8B6F, 0xA23B52, 0x6F58A8, 0x8A7B28, 0x3FA7C4, 0x6B6B6B);

    public int rgb() {
      return COLOURS.get(colour % COLOURS.size());
    }

    Trace with(ListValue otherX, Column otherY) {
      return new Trace(kind, name, otherX, otherY, colour, shade, inLegend);
    }
  }

  public static ResolvedChart of(ChartSpec chart) {
    return new ChartResolver(chart).plot();
  }

  /** The numbers of some traces as tables, one for each x that they share. */
  public List<ReportTable> listings(String caption, List<Trace> wanted) {
    List<List<ReportTable.ReportColumn>> tables = new ArrayList<>();
    for (Trace trace : wanted) {
      List<ReportTable.ReportColumn> table =
          tables.stream()
              .filter(strips -> same(strips.get(0).items(), trace.x()))
              .findFirst()
              .orElse(null);
      if (table == null) {
        table = new ArrayList<>();
        table.add(ReportTable.ReportColumn.of(xHeading(trace), trace.x()));
        tables.add(table);
      }
      table.add(ReportTable.ReportColumn.of(trace.name(), trace.y()));
    }
    return tables.stream()
        .map(strips -> new ReportTable(caption, ReportTable.Style.TABLE, List.copyOf(strips)))
        .toList();
  }

  private String xHeading(Trace trace) {
    if (trace.kind() == Kind.BINS) {
      return "midpoint";
    }
    return xTitle.isEmpty() ? "x" : xTitle;
  }

  /** A colour mixed with white; a strength of 1 leaves it as it is. */
  public static int tint(int colour, double strength) {
    return mix(0xFFFFFF, colour, strength);
  }

  /** The colour a share of the way from one to another. */
  public static int mix(int from, int to, double share) {
    return IntStream.of(0, 8, 16)
        .map(
            shift ->
                (int) Math.rint((1 - share) * (from >> shift & 255) + share * (to >> shift & 255))
                    << shift)
        .sum();
  }

  /** Whether two lists hold the same. */
  public static boolean same(ListValue a, ListValue b) {
    if (a instanceof Column left && b instanceof Column right) {
      return left.sameNumbers(right)
          && (left.kind() == Column.Kind.TRUTHS) == (right.kind() == Column.Kind.TRUTHS);
    }
    return a.equals(b);
  }
}
