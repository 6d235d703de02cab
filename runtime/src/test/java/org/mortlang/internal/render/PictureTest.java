package org.mortlang.internal.render;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.xml.stream.XMLStreamException;
import org.junit.jupiter.api.Test;
import org.mortlang.internal.cells.Xml;
import org.mortlang.internal.interpreter.Run;

class PictureTest {
  @Test
  void aLineRunsThroughItsValuesAndTextStaysText() throws XMLStreamException {
    Run run = new Run();
    run.run("write line(series([1, 2, 4], [0, 4, 8]), title: '<b> & co') to 'c.svg'");
    Xml xml = Xml.of(run.text("c.svg"));
    List<String> texts = new ArrayList<>();
    double[] points = {};
    while (xml.nextWithin(0)) {
      points =
          xml.name().equals("polyline")
              ? Stream.of(xml.attribute("points", "").split(" "))
                  .mapToDouble(Double::parseDouble)
                  .toArray()
              : points;
      texts.add(xml.name().equals("text") ? xml.text() : "");
    }
    assertThat(texts).contains("<b> & co");
    assertThat(
            new double[] {
              (points[2] - points[0]) / (points[4] - points[0]),
              (points[3] - points[1]) / (points[5] - points[1])
            })
        .containsExactly(new double[] {1.0 / 3, 0.5}, within(1e-3));
    assertThat(points[5]).isLessThan(points[1]);
  }

  @Test
  void eachChartOfAValueGetsAPanel() throws IOException {
    Run run = Run.withData();
    run.run("write (fit lee_carter to (load 'data.csv')) to 'c.png'");
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(run.read(Path.of("c.png"))));
    assertThat(image.getHeight()).isEqualTo(4 * 2 * Scene.PANEL);
    assertThat(image.getRGB(0, 0, image.getWidth(), 2 * Scene.PANEL, null, 0, image.getWidth()))
        .contains(0xFF1F5C99);
  }
}
