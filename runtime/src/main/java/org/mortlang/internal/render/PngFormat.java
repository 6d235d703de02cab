package org.mortlang.internal.render;

import java.awt.AWTError;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.mortlang.internal.core.UserError;

/** Charts as a picture with two pixels to the point. */
final class PngFormat implements OutputFormat {
  private static final int SCALE = 2;

  @Override
  public String ending() {
    return "png";
  }

  @Override
  public byte[] render(Request request) {
    Scene drawing = Scene.of(request);
    try {
      return Raster.of(drawing);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (LinkageError | InternalError | AWTError e) {
      throw new UserError(
          "This Java has no fonts or graphics to draw a PNG with.",
          "Write an .svg file, or install fontconfig and a font.");
    }
  }

  /** A class of its own, so that Java's graphics are loaded only for a PNG. */
  private static final class Raster {
    static byte[] of(Scene drawing) throws IOException {
      BufferedImage image =
          new BufferedImage(
              SCALE * drawing.width(), SCALE * drawing.height(), BufferedImage.TYPE_INT_RGB);
      Graphics2D pen = image.createGraphics();
      pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
      pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
      pen.scale(SCALE, SCALE);
      pen.fillRect(0, 0, drawing.width(), drawing.height());
      drawing.shapes().forEach(shape -> draw(shape, pen));
      pen.dispose();
      ByteArrayOutputStream bytes = new ByteArrayOutputStream();
      try (MemoryCacheImageOutputStream out = new MemoryCacheImageOutputStream(bytes)) {
        ImageIO.write(image, "png", out);
      }
      return bytes.toByteArray();
    }

    private static void draw(Scene.Shape shape, Graphics2D pen) {
      if (shape instanceof Scene.Patch patch) {
        pen.setColor(new Color(patch.colour() | (int) (255 * patch.opacity()) << 24, true));
        pen.fill(path(patch.points()));
      } else if (shape instanceof Scene.Line line) {
        pen.setColor(new Color(line.colour()));
        pen.setStroke(
            new BasicStroke((float) line.width(), BasicStroke.CAP_BUTT, BasicStroke.JOIN_ROUND));
        pen.draw(path(line.points()));
      } else if (shape instanceof Scene.Dot dot) {
        pen.setColor(new Color(dot.colour()));
        pen.fill(
            new Ellipse2D.Double(
                dot.x() - dot.radius(),
                dot.y() - dot.radius(),
                2 * dot.radius(),
                2 * dot.radius()));
      } else if (shape instanceof Scene.Text text) {
        Graphics2D turned = (Graphics2D) pen.create();
        turned.setColor(new Color(0x333333));
        turned.setFont(
            new Font(Font.SANS_SERIF, text.bold() ? Font.BOLD : Font.PLAIN, text.size()));
        turned.translate(text.x(), text.y());
        turned.rotate(text.upright() ? -Math.PI / 2 : 0);
        turned.drawString(
            text.text(),
            (float) (-text.anchor() * turned.getFontMetrics().stringWidth(text.text())),
            0);
        turned.dispose();
      }
    }

    private static Path2D path(double[] points) {
      Path2D path = new Path2D.Double();
      for (int i = 0; i < points.length; i += 2) {
        if (i == 0) {
          path.moveTo(points[0], points[1]);
        }
        path.lineTo(points[i], points[i + 1]);
      }
      return path;
    }
  }
}
