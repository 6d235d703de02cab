package org.mortlang.internal.render;

import java.util.ArrayList;
import java.util.List;
import org.mortlang.internal.core.UserError;
import org.mortlang.internal.kind.Kinds;
import org.mortlang.internal.report.ChartSpec;
import org.mortlang.internal.report.PageElement;
import org.mortlang.internal.report.ReportTable;
import org.mortlang.internal.report.ResolvedChart;

/** A picture as plain shapes, in points from its top left corner. Colours are 0xRRGGBB. */
record Scene(int width, int height, List<Shape> shapes) {
  static final int WIDTH = 760;
  static final int PANEL = 440;
  private static final int MOST_PANELS = 20;

  sealed interface Shape {}

  /** A filled polygon; the points are x and y in turn. */
  record Patch(double[] points, int colour, double opacity) implements Shape {}

  record Line(double[] points, int colour, double width) implements Shape {}

  record Dot(double x, double y, double radius, int colour) implements Shape {}

  /**
   * A text on its baseline.
   *
   * @param anchor the share of its length that lies before the point: 0, 0.5 or 1
   * @param upright whether it reads from the bottom up
   */
  record Text(
      String text, double x, double y, int size, boolean bold, double anchor, boolean upright)
      implements Shape {}

  /** The charts and heat maps of what is to be written, one under another. */
  static Scene of(OutputFormat.Request request) {
    request.refuseWorkbookOptions();
    List<PageElement> parts =
        Kinds.page("", request.value(), request.monitor()).parts().stream()
            .filter(part -> !(part instanceof ReportTable listing) || listing.isHeat())
            .toList();
    if (parts.isEmpty() || parts.size() > MOST_PANELS) {
      throw new UserError(
          parts.isEmpty()
              ? "There is no chart to draw in " + Kinds.phrase(request.value()) + "."
              : "A picture holds at most "
                  + MOST_PANELS
                  + " charts, and this has "
                  + parts.size()
                  + ".",
          "Write a chart, such as line(x) or histogram(x).");
    }
    List<Shape> shapes = new ArrayList<>();
    for (int i = 0; i < parts.size(); i++) {
      SceneBuilder painter = new SceneBuilder(shapes, i * PANEL);
      if (parts.get(i) instanceof ChartSpec chart) {
        painter.plot(ResolvedChart.of(chart));
      } else {
        painter.heat((ReportTable) parts.get(i));
      }
    }
    return new Scene(WIDTH, parts.size() * PANEL, shapes);
  }
}
