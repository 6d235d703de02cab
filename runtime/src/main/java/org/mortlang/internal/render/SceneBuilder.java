package org.mortlang.internal.render;

import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.function.DoubleToIntFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.report.Axis;
import org.mortlang.internal.report.ReportTable;
import org.mortlang.internal.report.ResolvedChart;
import org.mortlang.internal.statistics.Bins;

/** Lays one chart out as shapes, so that every kind of picture shows the same. */
final class SceneBuilder {
  private static final int RULE = 0xD9D9D9;
  private static final int BLUE = 0x2F67AD;
  private static final int RED = 0xC8452A;
  private static final int MOST_LABELS = 10;
  private static final double LEFT = 84;
  private static final double RIGHT = Scene.WIDTH - 28;

  /** About how wide a letter of a label is. */
  private static final double LETTER = 6.4;

  private final List<Scene.Shape> shapes;
  private final double top;
  private final double bottom;

  SceneBuilder(List<Scene.Shape> shapes, double offset) {
    this.shapes = shapes;
    this.top = offset + 48;
    this.bottom = offset + Scene.PANEL - 96;
  }

  private void label(String text, double x, double y, double anchor) {
    shapes.add(new Scene.Text(text, x, y, 12, false, anchor, false));
  }

  private void box(
      double left, double upper, double right, double lower, int colour, double opacity) {
    shapes.add(
        new Scene.Patch(
            new double[] {left, upper, right, upper, right, lower, left, lower}, colour, opacity));
  }

  private void titles(String title, String across, String up) {
    shapes.add(new Scene.Text(title, Scene.WIDTH / 2.0, top - 20, 16, true, 0.5, false));
    label(across, (LEFT + RIGHT) / 2, bottom + 38, 0.5);
    shapes.add(new Scene.Text(up, 20, (top + bottom) / 2, 12, false, 0.5, true));
  }

  private static double share(Axis axis, double value) {
    return axis.log()
        ? (Math.log10(value) - Math.log10(axis.min())) / decades(axis)
        : (value - axis.min()) / (axis.max() - axis.min());
  }

  private static double decades(Axis axis) {
    return Math.log10(axis.max()) - Math.log10(axis.min());
  }

  private static double[] ticks(Axis axis) {
    int count =
        (int) Math.rint(axis.log() ? decades(axis) : (axis.max() - axis.min()) / axis.step());
    return IntStream.rangeClosed(0, count)
        .filter(i -> i % (1 + count / 16) == 0)
        .mapToDouble(
            i ->
                axis.log()
                    ? Axis.power(Math.rint(Math.log10(axis.min())) + i)
                    : axis.min() + i * axis.step())
        .toArray();
  }

  private static String tick(Axis axis, double value) {
    return axis.log() || Math.abs(axis.max()) > 1e9 || axis.decimals() > 6
        ? Numbers.significant(value, 4)
        : Numbers.fixed(value, axis.decimals());
  }

  void plot(ResolvedChart plot) {
    titles(plot.title(), plot.xTitle(), plot.yTitle());
    label(plot.note(), LEFT, bottom + 90, 0);
    Axis up = plot.yAxis();
    DoubleUnaryOperator y = value -> bottom - (bottom - top) * share(up, value);
    for (double value : ticks(up)) {
      shapes.add(
          new Scene.Line(
              new double[] {LEFT, y.applyAsDouble(value), RIGHT, y.applyAsDouble(value)}, RULE, 1));
      label(Numbers.group(tick(up, value)), LEFT - 8, y.applyAsDouble(value) + 4, 1);
    }
    Axis across = plot.xAxis();
    ListValue categories = plot.traces().get(0).x();
    double slot = (RIGHT - LEFT) / categories.size();
    if (across == null) {
      categories(categories.stream().map(Kinds::inline).toList());
    } else {
      Arrays.stream(ticks(across))
          .forEach(
              value ->
                  label(
                      tick(across, value),
                      LEFT + (RIGHT - LEFT) * share(across, value),
                      bottom + 18,
                      0.5));
    }
    List<ResolvedChart.Trace> bars =
        plot.traces().stream().filter(trace -> trace.kind() == ResolvedChart.Kind.BARS).toList();
    double[] stack = new double[categories.size()];
    for (ResolvedChart.Trace trace :
        plot.traces().stream()
            .sorted(
                Comparator.comparing(
                    each ->
                        each.kind() == ResolvedChart.Kind.LINE
                            || each.kind() == ResolvedChart.Kind.POINTS))
            .toList()) {
      IntToDoubleFunction x =
          i ->
              across == null
                  ? LEFT + slot * (i + 0.5)
                  : LEFT + (RIGHT - LEFT) * share(across, ((Column) trace.x()).get(i));
      int[] present =
          IntStream.range(0, trace.y().size()).filter(i -> !trace.y().isMissing(i)).toArray();
      double base = y.applyAsDouble(up.log() ? up.min() : 0);
      double width =
          trace.kind() == ResolvedChart.Kind.BINS
              ? 0.94 * slot
              : 0.7 * slot / Math.max(1, bars.size());
      double shift =
          trace.kind() == ResolvedChart.Kind.BINS
              ? -width / 2
              : width * bars.indexOf(trace) - 0.35 * slot;
      switch (trace.kind()) {
        case FOOT -> Arrays.setAll(stack, trace.y()::get);
        case BAND -> band(trace, present, stack, x, y);
        case BARS, BINS ->
            Arrays.stream(present)
                .forEach(
                    i ->
                        box(
                            x.applyAsDouble(i) + shift,
                            y.applyAsDouble(trace.y().get(i)),
                            x.applyAsDouble(i) + shift + width,
                            base,
                            trace.rgb(),
                            opacity(trace)));
        case POINTS ->
            Arrays.stream(present)
                .forEach(
                    i ->
                        shapes.add(
                            new Scene.Dot(
                                x.applyAsDouble(i),
                                y.applyAsDouble(trace.y().get(i)),
                                present.length > 500 ? 1.2 : 2.4,
                                trace.rgb())));
        case LIMIT -> limits(trace, plot.traces().get(0).y(), x, y);
        case LINE -> lines(trace, x, y);
      }
    }
    legend(plot.traces().stream().filter(ResolvedChart.Trace::inLegend).toList());
  }

  /** Draws a whisker from each point to one end of its interval. */
  private void limits(
      ResolvedChart.Trace trace, Column points, IntToDoubleFunction x, DoubleUnaryOperator y) {
    for (int i = 0; i < points.size(); i++) {
      double middle = x.applyAsDouble(i);
      double from = y.applyAsDouble(points.get(i));
      double end = y.applyAsDouble(trace.y().get(i));
      if (!Double.isNaN(from + end)) {
        shapes.add(new Scene.Line(new double[] {middle, from, middle, end}, trace.rgb(), 1));
        shapes.add(new Scene.Line(new double[] {middle - 4, end, middle + 4, end}, trace.rgb(), 1));
      }
    }
  }

  /** Draws a band on top of those before it, and raises the stack by its height. */
  private void band(
      ResolvedChart.Trace trace,
      int[] present,
      double[] stack,
      IntToDoubleFunction x,
      DoubleUnaryOperator y) {
    double[] lower =
        Arrays.stream(present)
            .boxed()
            .sorted(Comparator.reverseOrder())
            .flatMapToDouble(i -> DoubleStream.of(x.applyAsDouble(i), y.applyAsDouble(stack[i])))
            .toArray();
    Arrays.stream(present).forEach(i -> stack[i] += trace.y().get(i));
    DoubleStream upper =
        Arrays.stream(present)
            .boxed()
            .flatMapToDouble(i -> DoubleStream.of(x.applyAsDouble(i), y.applyAsDouble(stack[i])));
    shapes.add(
        new Scene.Patch(
            DoubleStream.concat(upper, Arrays.stream(lower)).toArray(),
            trace.rgb(),
            opacity(trace)));
  }

  private static double opacity(ResolvedChart.Trace trace) {
    return switch (trace.kind()) {
      case BAND -> 0.16 * trace.shade();
      case BINS -> 0.75;
      default -> 1;
    };
  }

  private void categories(List<String> names) {
    double longest = LETTER * (2 + names.stream().mapToInt(String::length).max().orElse(0));
    int every =
        (int)
            Math.max(
                1,
                Bins.roundStep(
                    Math.max(0.5, names.size() / Math.min(MOST_LABELS, (RIGHT - LEFT) / longest))));
    for (int i = 0; i < names.size(); i += every) {
      label(names.get(i), LEFT + (RIGHT - LEFT) * (i + 0.5) / names.size(), bottom + 18, 0.5);
    }
  }

  /** A line breaks where a value is missing, and a value by itself is a point. */
  private void lines(ResolvedChart.Trace trace, IntToDoubleFunction x, DoubleUnaryOperator y) {
    for (int from = 0, to; from < trace.y().size(); from = to + 1) {
      to =
          IntStream.range(from, trace.y().size())
              .filter(trace.y()::isMissing)
              .findFirst()
              .orElse(trace.y().size());
      double[] points =
          IntStream.range(from, to)
              .boxed()
              .flatMapToDouble(
                  i -> DoubleStream.of(x.applyAsDouble(i), y.applyAsDouble(trace.y().get(i))))
              .toArray();
      if (points.length == 2) {
        shapes.add(new Scene.Dot(points[0], points[1], 2.4, trace.rgb()));
      } else if (points.length > 2) {
        shapes.add(new Scene.Line(points, trace.rgb(), trace.shade() == 0 ? 2 : 1));
      }
    }
  }

  private void legend(List<ResolvedChart.Trace> traces) {
    double x = LEFT;
    double y = bottom + 58;
    for (ResolvedChart.Trace trace : traces.size() > 1 ? traces : List.<ResolvedChart.Trace>of()) {
      double width = 34 + LETTER * trace.name().length();
      if (x > LEFT && x + width > RIGHT) {
        x = LEFT;
        y += 16;
      }
      box(x, y - 9, x + 12, y, trace.rgb(), opacity(trace));
      label(trace.name(), x + 17, y, 0);
      x += width;
    }
  }

  /** From blue through white at zero to red if there are both signs, and otherwise white to red. */
  private static int heatColour(double value, double low, double high, boolean signed) {
    if (signed) {
      return ResolvedChart.tint(value < 0 ? BLUE : RED, Math.abs(value) / Math.max(-low, high));
    }
    return ResolvedChart.tint(RED, high > low ? (value - low) / (high - low) : 0.5);
  }

  void heat(ReportTable listing) {
    titles(listing.caption(), "", "");
    List<ReportTable.ReportColumn> strips = listing.strips().subList(1, listing.strips().size());
    boolean log = listing.style() == ReportTable.Style.LOG_HEAT;
    DoubleUnaryOperator scaled = value -> log ? Math.log(value) : value;
    DoubleSummaryStatistics seen =
        strips.stream()
            .flatMapToDouble(strip -> ((Column) strip.items()).present())
            .filter(value -> !log || value > 0)
            .summaryStatistics();
    double low = scaled.applyAsDouble(seen.getMin());
    double high = scaled.applyAsDouble(seen.getMax());
    boolean signed = !log && low < 0 && high > 0;
    DoubleToIntFunction colour = value -> heatColour(value, low, high, signed);
    double width = (RIGHT - LEFT) / strips.size();
    double height = (bottom - top) / listing.height();
    for (int row = 0; row < listing.height(); row++) {
      for (int column = 0; column < strips.size(); column++) {
        double value = scaled.applyAsDouble(((Column) strips.get(column).items()).get(row));
        box(
            LEFT + column * width,
            top + row * height,
            LEFT + (column + 1) * width + 0.4,
            top + (row + 1) * height + 0.4,
            Double.isFinite(value) ? colour.applyAsInt(value) : RULE,
            1);
      }
      if (row % (int) Bins.roundStep(Math.max(1, (double) listing.height() / MOST_LABELS)) == 0) {
        label(
            Kinds.inline(listing.strips().get(0).items().item(row)),
            LEFT - 8,
            top + (row + 0.5) * height + 4,
            1);
      }
    }
    categories(strips.stream().map(ReportTable.ReportColumn::heading).toList());
    if (seen.getCount() > 0) {
      IntStream.range(0, 40)
          .forEach(
              i ->
                  box(
                      300 + 5 * i,
                      bottom + 44,
                      305.4 + 5 * i,
                      bottom + 56,
                      colour.applyAsInt(low + (high - low) * i / 39),
                      1));
      label(Numbers.significant(seen.getMin(), 3), 292, bottom + 54, 1);
      label(Numbers.significant(seen.getMax(), 3), 508, bottom + 54, 0);
    }
  }
}
