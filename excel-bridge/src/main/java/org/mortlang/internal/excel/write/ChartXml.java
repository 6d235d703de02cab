package org.mortlang.internal.excel.write;

import java.util.Comparator;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.core.Numbers;
import org.mortlang.internal.data.Column;
import org.mortlang.internal.data.ListValue;
import org.mortlang.internal.data.Missing;
import org.mortlang.internal.report.Axis;
import org.mortlang.internal.report.NumberStyle;
import org.mortlang.internal.report.ReportTable;
import org.mortlang.internal.report.ResolvedChart;
import org.mortlang.internal.report.ResolvedChart.Kind;
import org.mortlang.internal.report.ResolvedChart.Trace;
import org.mortlang.internal.statistics.Bins;

/**
 * A plot as a native chart whose series point at cells. It is written as DrawingML, since POI's
 * chart classes do not reach transparency, legend entries or the spacing of labels. Elements stand
 * in the order that the schema demands, and every colour is explicit, which LibreOffice needs.
 */
public final class ChartXml {
  private static final String RULE = "D9D9D9";
  private static final String AXES = "<c:axId val='1'/><c:axId val='2'/>";
  private static final int MOST_LABELS = 12;

  private static final int LAST_DAY = 1_000_000;

  private final ResolvedChart plot;
  private final String sheet;
  private final Function<Trace, PageLayout.SeriesRange> sources;

  /** In the order in which they are drawn, which is also that of the legend. */
  private final List<Trace> traces;

  /** The kinds of chart that can share a category axis, from back to front. */
  private enum Group {
    AREA,
    BAR,
    LINE;

    static Group of(Trace trace) {
      return switch (trace.kind()) {
        case FOOT, BAND -> AREA;
        case BARS, BINS -> BAR;
        case LINE, POINTS, LIMIT -> LINE;
      };
    }
  }

  public ChartXml(
      ResolvedChart plot, String sheet, Function<Trace, PageLayout.SeriesRange> sources) {
    this.plot = plot;
    this.sheet = sheet;
    this.sources = sources;
    this.traces = backToFront(plot);
  }

  public static List<Trace> backToFront(ResolvedChart plot) {
    return plot.traces().stream().sorted(Comparator.comparing(Group::of)).toList();
  }

  public String xml() {
    return """
    <c:chartSpace xmlns:c='http://schemas.openxmlformats.org/drawingml/2006/chart' \
    xmlns:a='http://schemas.openxmlformats.org/drawingml/2006/main'><c:roundedCorners val='0'/>\
    <c:chart>%s<c:autoTitleDeleted val='%s'/><c:plotArea><c:layout/>%s%s%s<c:spPr><a:noFill/></c:spPr></c:plotArea>\
    %s<c:plotVisOnly val='1'/><c:dispBlanksAs val='gap'/></c:chart><c:spPr>%s%s</c:spPr></c:chartSpace>\
    """
        .formatted(
            title(plot.title(), 12, ""),
            plot.title().isEmpty(),
            groups(),
            xAxis(),
            valueAxis(plot.yAxis(), true),
            legend(),
            fill("FFFFFF", 100),
            line(RULE, 0.75));
  }

  private String groups() {
    if (plot.xAxis() != null) {
      return group(Group.LINE, "scatterChart", "<c:scatterStyle val='lineMarker'/>", "");
    }
    String spacing =
        has(Kind.BINS) ? "<c:gapWidth val='8'/><c:overlap val='100'/>" : "<c:gapWidth val='60'/>";
    String whiskers =
        has(Kind.LIMIT) ? element("hiLowLines", element("spPr", line(Look.GREY, 0.75))) : "";
    return group(Group.AREA, "areaChart", "<c:grouping val='stacked'/>", "")
        + group(
            Group.BAR, "barChart", "<c:barDir val='col'/><c:grouping val='clustered'/>", spacing)
        + group(
            Group.LINE,
            "lineChart",
            "<c:grouping val='standard'/>",
            whiskers + "<c:marker val='1'/>");
  }

  private boolean has(Kind kind) {
    return traces.stream().anyMatch(trace -> trace.kind() == kind);
  }

  private String group(Group group, String element, String before, String after) {
    String series =
        IntStream.range(0, traces.size())
            .filter(i -> Group.of(traces.get(i)) == group)
            .mapToObj(this::series)
            .collect(Collectors.joining());
    return series.isEmpty()
        ? ""
        : element(element, before + "<c:varyColors val='0'/>" + series + after + AXES);
  }

  private String series(int index) {
    Trace trace = traces.get(index);
    PageLayout.SeriesRange source = sources.apply(trace);
    String name =
        source.named()
            ? element(
                "strRef",
                address(source.y(), source.headingRow(), source.headingRow())
                    + element("strCache", points(ListValue.of(List.of(trace.name())))))
            : element("v", escape(trace.name()));
    boolean scatter = plot.xAxis() != null;
    return element(
        "ser",
        "<c:idx val='%s'/><c:order val='%s'/>".formatted(index, index)
            + element("tx", name)
            + look(trace)
            + element(scatter ? "xVal" : "cat", reference(source, source.x(), trace.x()))
            + element(scatter ? "yVal" : "val", reference(source, source.y(), trace.y()))
            + (Group.of(trace) == Group.LINE ? "<c:smooth val='0'/>" : ""));
  }

  private String look(Trace trace) {
    String colour = HexFormat.of().withUpperCase().toHexDigits(trace.rgb()).substring(2);
    String noLine = "<a:ln><a:noFill/></a:ln>";
    String dot =
        element(
            "marker",
            "<c:symbol val='circle'/><c:size val='%s'/>".formatted(dotSize(trace))
                + element("spPr", fill(colour, 100) + noLine));
    boolean overlapping = traces.stream().filter(other -> other.kind() == Kind.BINS).count() > 1;
    return switch (trace.kind()) {
      case FOOT -> element("spPr", "<a:noFill/>" + noLine);
      case BAND -> element("spPr", fill(colour, 16 * trace.shade()) + noLine);
      case BARS, BINS ->
          element("spPr", fill(colour, overlapping ? 65 : 100) + noLine)
              + "<c:invertIfNegative val='0'/>";
      case POINTS -> element("spPr", noLine) + (has(Kind.LINE) ? ring(colour) : dot);
      case LIMIT ->
          element("spPr", noLine)
              + element(
                  "marker",
                  "<c:symbol val='dash'/><c:size val='9'/>"
                      + element("spPr", fill(colour, 100) + noLine));
      case LINE ->
          element("spPr", line(colour, trace.shade() == 0 ? 2 : 0.75))
              + (trace.y().present().count() == 1
                  ? dot
                  : "<c:marker><c:symbol val='none'/></c:marker>");
    };
  }

  private int dotSize(Trace trace) {
    if (has(Kind.LIMIT)) {
      return 7;
    }
    return trace.y().size() > 500 ? 2 : 4;
  }

  /** A hollow point, which does not hide a line that runs through it. */
  private static String ring(String colour) {
    return element(
        "marker",
        "<c:symbol val='circle'/><c:size val='3'/>"
            + element("spPr", "<a:noFill/>" + line(colour, 0.75)));
  }

  /** Cells by their address, with a copy of their values for programs that do not look them up. */
  private String reference(PageLayout.SeriesRange source, int column, ListValue items) {
    int headingRow = source.headingRow();
    String address = address(column, headingRow + 1, headingRow + Math.max(1, items.size()));
    return items instanceof Column
        ? element(
            "numRef",
            address + element("numCache", element("formatCode", "General") + points(items)))
        : element("strRef", address + element("strCache", points(items)));
  }

  private String address(int column, int top, int bottom) {
    return element("f", escape(new Area(sheet, top, column, bottom, column).absolute()));
  }

  private static String points(ListValue items) {
    StringBuilder points = new StringBuilder("<c:ptCount val='" + items.size() + "'/>");
    for (int i = 0; i < items.size(); i++) {
      Object item = items.item(i);
      if (!(item instanceof Missing)) {
        points
            .append("<c:pt idx='")
            .append(i)
            .append("'>")
            .append(
                element(
                    "v",
                    item instanceof Double number
                        ? Numbers.exact(number)
                        : escape(item.toString())))
            .append("</c:pt>");
      }
    }
    return points.toString();
  }

  private String xAxis() {
    Axis numeric = plot.xAxis();
    if (numeric != null) {
      return valueAxis(numeric, false);
    }
    ListValue labels = traces.get(0).x();
    String format =
        CellStyle.format(
            NumberStyle.of(
                new ReportTable.ReportColumn(
                    "",
                    labels,
                    has(Kind.BINS)
                        ? ReportTable.NumberFormat.AMOUNT
                        : ReportTable.NumberFormat.LABEL)));
    String rest = "<c:delete val='0'/><c:axPos val='b'/>" + title(plot.xTitle(), 10, "");
    String crossing =
        "<c:crossAx val='2'/><c:crosses val='"
            + (has(Kind.BARS) && !plot.yAxis().log() ? "autoZero" : "min")
            + "'/><c:auto val='0'/>";
    // LibreOffice cannot thin out categories to every tenth, but both it and Excel can on an axis
    // of dates, whose days serve for whole ages and years.
    if (labels instanceof Column numbers
        && !has(Kind.BINS)
        && numbers.size() > MOST_LABELS
        && numbers.present().allMatch(x -> Numbers.isWhole(x) && x >= 0 && x <= LAST_DAY)
        && numbers.get(numbers.size() - 1) - numbers.get(0) < 2 * numbers.size()) {
      long step =
          Math.round(
              Bins.roundStep((numbers.get(numbers.size() - 1) - numbers.get(0)) / MOST_LABELS));
      return element(
          "dateAx",
          "<c:axId val='1'/><c:scaling><c:orientation val='minMax'/><c:min val='%s'/></c:scaling>"
                  .formatted((long) numbers.get(0) / step * step)
              + rest
              + ticks(format, false, 0)
              + crossing
              + "<c:lblOffset val='100'/><c:baseTimeUnit val='days'/><c:majorUnit val='%s'/><c:majorTimeUnit val='days'/>"
                  .formatted(step));
    }
    boolean crowded = labels.size() > MOST_LABELS;
    return element(
        "catAx",
        "<c:axId val='1'/><c:scaling><c:orientation val='minMax'/></c:scaling>"
            + rest
            + ticks(format, false, crowded ? -45 : 0)
            + crossing
            + "<c:lblAlgn val='ctr'/><c:lblOffset val='100'/><c:noMultiLvlLbl val='1'/>");
  }

  private String valueAxis(Axis axis, boolean vertical) {
    boolean years = !vertical && axis.min() >= 1500 && axis.max() <= 3000;
    double size = Math.max(Math.abs(axis.min()), Math.abs(axis.max()));
    String format;
    if (axis.log()) {
      format = axis.min() < 1e-7 || size > 1e10 ? "0E+00" : "General";
    } else if (axis.decimals() > 8 || size >= 1e15) {
      format = "0.00E+00";
    } else {
      format =
          CellStyle.format(
              new NumberStyle(
                  years ? NumberStyle.Notation.PLAIN : NumberStyle.Notation.GROUPED,
                  axis.decimals()));
    }
    return element(
        "valAx",
        "<c:axId val='%s'/><c:scaling>%s<c:orientation val='minMax'/><c:max val='%s'/><c:min val='%s'/></c:scaling><c:delete val='0'/><c:axPos val='%s'/>"
                .formatted(
                    vertical ? 2 : 1,
                    axis.log() ? "<c:logBase val='10'/>" : "",
                    axis.max(),
                    axis.min(),
                    vertical ? "l" : "b")
            + (vertical
                ? element("majorGridlines", element("spPr", line("E7E7E7", 0.5)))
                    + title(plot.yTitle(), 10, " rot='-5400000' vert='horz'")
                : title(plot.xTitle(), 10, ""))
            + ticks(format, vertical, 0)
            + "<c:crossAx val='%s'/><c:crosses val='min'/><c:crossBetween val='%s'/>"
                .formatted(
                    vertical ? 1 : 2,
                    has(Kind.BARS) || has(Kind.BINS) || has(Kind.LIMIT) ? "between" : "midCat")
            + (axis.log() ? "" : "<c:majorUnit val='" + axis.step() + "'/>"));
  }

  private static String ticks(String format, boolean vertical, int degrees) {
    return "<c:numFmt formatCode='%s' sourceLinked='0'/><c:majorTickMark val='%s'/><c:minorTickMark val='none'/><c:tickLblPos val='low'/>"
            .formatted(format, vertical ? "none" : "out")
        + element("spPr", vertical ? "<a:ln><a:noFill/></a:ln>" : line("A6A6A6", 0.75))
        + smallText(degrees);
  }

  private String legend() {
    if (traces.stream().filter(Trace::inLegend).count() < 2) {
      return "";
    }
    String hidden =
        IntStream.range(0, traces.size())
            .filter(i -> !traces.get(i).inLegend())
            .mapToObj(i -> element("legendEntry", "<c:idx val='" + i + "'/><c:delete val='1'/>"))
            .collect(Collectors.joining());
    return element(
        "legend", "<c:legendPos val='b'/>" + hidden + "<c:overlay val='0'/>" + smallText(0));
  }

  private static String title(String text, int size, String rotation) {
    boolean main = size > 10;
    return text.isEmpty()
        ? ""
        : element(
            "title",
            element(
                    "tx",
                    element(
                        "rich",
                        "<a:bodyPr%s/><a:p><a:r>%s<a:t>%s</a:t></a:r></a:p>"
                            .formatted(
                                rotation,
                                font("rPr", size, main, main ? Look.INK : Look.GREY),
                                escape(text))))
                + "<c:overlay val='0'/>");
  }

  private static String smallText(int degrees) {
    return element(
        "txPr",
        "<a:bodyPr rot='"
            + 60_000 * degrees
            + "' vert='horz'/><a:p><a:pPr>"
            + font("defRPr", 9, false, Look.GREY)
            + "</a:pPr></a:p>");
  }

  private static String font(String element, int size, boolean bold, String colour) {
    return "<a:%s sz='%s' b='%s'>%s<a:latin typeface='Calibri'/></a:%s>"
        .formatted(element, 100 * size, bold ? 1 : 0, fill(colour, 100), element);
  }

  private static String fill(String colour, int opacity) {
    return "<a:solidFill><a:srgbClr val='%s'>%s</a:srgbClr></a:solidFill>"
        .formatted(colour, opacity == 100 ? "" : "<a:alpha val='" + 1000 * opacity + "'/>");
  }

  private static String line(String colour, double points) {
    return "<a:ln w='%s' cap='rnd'>%s<a:round/></a:ln>"
        .formatted(Math.round(12_700 * points), fill(colour, 100));
  }

  private static String element(String name, String content) {
    return "<c:" + name + ">" + content + "</c:" + name + ">";
  }

  private static String escape(String text) {
    return text.replaceAll("[\\p{Cntrl}\\uFFFE\\uFFFF\\p{Cs}]", " ")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;");
  }
}
