package org.mortlang.internal.render;

import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.report.ChartSpec;
import org.mortlang.internal.report.ResolvedChart;

/** Charts as a picture that scales. */
public final class SvgFormat implements OutputFormat {
  @Override
  public String ending() {
    return "svg";
  }

  @Override
  public byte[] render(Request request) {
    return text(Scene.of(request)).getBytes(StandardCharsets.UTF_8);
  }

  public static String of(ChartSpec chart) {
    List<Scene.Shape> shapes = new ArrayList<>();
    new SceneBuilder(shapes, 0).plot(ResolvedChart.of(chart));
    return text(new Scene(Scene.WIDTH, Scene.PANEL, shapes));
  }

  private static String text(Scene drawing) {
    return drawing.shapes().stream()
        .map(SvgFormat::element)
        .collect(
            Collectors.joining(
                "\n",
                "<svg xmlns='http://www.w3.org/2000/svg' width='%1$s' height='%2$s' viewBox='0 0 %1$s %2$s' font-family='sans-serif' stroke-linejoin='round'>\n<rect width='100%%' height='100%%' fill='white'/>\n"
                    .formatted(drawing.width(), drawing.height()),
                "\n</svg>\n"));
  }

  private static String element(Scene.Shape shape) {
    if (shape instanceof Scene.Patch patch) {
      return "<polygon points='%s' fill='%s' fill-opacity='%s'/>"
          .formatted(numbers(patch.points()), colour(patch.colour()), numbers(patch.opacity()));
    }
    if (shape instanceof Scene.Line line) {
      return "<polyline points='%s' fill='none' stroke='%s' stroke-width='%s'/>"
          .formatted(numbers(line.points()), colour(line.colour()), numbers(line.width()));
    }
    if (shape instanceof Scene.Dot dot) {
      return "<circle cx='%s' cy='%s' r='%s' fill='%s'/>"
          .formatted(
              numbers(dot.x()), numbers(dot.y()), numbers(dot.radius()), colour(dot.colour()));
    }
    Scene.Text text = (Scene.Text) shape;
    return "<text transform='translate(%s)%s' font-size='%s' font-weight='%s' text-anchor='%s' fill='#333333'>%s</text>"
        .formatted(
            numbers(text.x(), text.y()),
            text.upright() ? " rotate(-90)" : "",
            text.size(),
            text.bold() ? "bold" : "normal",
            anchor(text.anchor()),
            text.text()
                .replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF]", " ")
                .replace("&", "&amp;")
                .replace("<", "&lt;")
                .replace(">", "&gt;"));
  }

  private static String anchor(double shareBefore) {
    if (shareBefore == 0) {
      return "start";
    }
    return shareBefore == 1 ? "end" : "middle";
  }

  private static String numbers(double... numbers) {
    return Arrays.stream(numbers)
        .mapToObj(number -> Numbers.plain(Numbers.round(number, 2)))
        .collect(Collectors.joining(" "));
  }

  private static String colour(int rgb) {
    return "#" + HexFormat.of().toHexDigits(rgb).substring(2);
  }
}
