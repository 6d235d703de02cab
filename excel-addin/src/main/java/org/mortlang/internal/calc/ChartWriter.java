package org.mortlang.internal.calc;

import com.sun.star.awt.Point;
import com.sun.star.awt.Rectangle;
import com.sun.star.awt.Size;
import com.sun.star.chart.ChartAxisLabelPosition;
import com.sun.star.chart.ChartLegendExpansion;
import com.sun.star.chart2.AxisType;
import com.sun.star.chart2.LegendPosition;
import com.sun.star.chart2.ScaleData;
import com.sun.star.chart2.StackingDirection;
import com.sun.star.chart2.Symbol;
import com.sun.star.chart2.SymbolStyle;
import com.sun.star.chart2.XAxis;
import com.sun.star.chart2.XChartDocument;
import com.sun.star.chart2.XChartType;
import com.sun.star.chart2.XChartTypeContainer;
import com.sun.star.chart2.XCoordinateSystem;
import com.sun.star.chart2.XCoordinateSystemContainer;
import com.sun.star.chart2.XDataSeries;
import com.sun.star.chart2.XDataSeriesContainer;
import com.sun.star.chart2.XDiagram;
import com.sun.star.chart2.XFormattedString;
import com.sun.star.chart2.XLegend;
import com.sun.star.chart2.XScaling;
import com.sun.star.chart2.XTitle;
import com.sun.star.chart2.XTitled;
import com.sun.star.chart2.data.XDataSequence;
import com.sun.star.chart2.data.XDataSink;
import com.sun.star.chart2.data.XLabeledDataSequence;
import com.sun.star.container.XNamed;
import com.sun.star.document.XEmbeddedObjectSupplier;
import com.sun.star.drawing.FillStyle;
import com.sun.star.drawing.LineStyle;
import com.sun.star.drawing.XDrawPage;
import com.sun.star.drawing.XDrawPageSupplier;
import com.sun.star.drawing.XShape;
import com.sun.star.sheet.XCellRangeAddressable;
import com.sun.star.sheet.XSpreadsheet;
import com.sun.star.table.CellRangeAddress;
import com.sun.star.table.XTableCharts;
import com.sun.star.table.XTableChartsSupplier;
import com.sun.star.uno.XComponentContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.mortlang.internal.cells.Area;
import org.mortlang.internal.excel.edit.SheetPatch;
import org.mortlang.internal.report.Axis;
import org.mortlang.internal.report.ResolvedChart;

/** Makes Calc's own charts on a sheet. */
final class ChartWriter {
  private final XSpreadsheet sheet;
  private final XComponentContext context;

  ChartWriter(XSpreadsheet sheet, XComponentContext context) {
    this.sheet = sheet;
    this.context = context;
  }

  /** Takes away the old charts, and adds these. */
  void replace(SheetPatch.OldCharts old, List<SheetPatch.ChartPatch> figures)
      throws com.sun.star.uno.Exception {
    XDrawPage page = Uno.as(XDrawPageSupplier.class, sheet).getDrawPage();
    List<XShape> shapes = new ArrayList<>();
    for (int i = 0; i < page.getCount(); i++) {
      XShape shape = Uno.as(XShape.class, page.getByIndex(i));
      XNamed named = Uno.as(XNamed.class, shape);
      if (named.getName().startsWith(old.prefix()) && shapes.size() < old.count()) {
        shapes.add(shape);
      } else if (named.getName().startsWith(old.prefix())) {
        // The new charts come after the owner's copies, which would then pass for Mort's.
        named.setName("Copy of " + named.getName());
      }
    }
    List<Rectangle> places = shapes.stream().map(ChartWriter::place).toList();
    shapes.forEach(page::remove);
    boolean keepPlaces = old.keepPlaces() && places.size() == figures.size();
    XTableCharts charts = Uno.as(XTableChartsSupplier.class, sheet).getCharts();
    for (int i = 0; i < figures.size(); i++) {
      SheetPatch.ChartPatch figure = figures.get(i);
      // A chart that starts without data has no diagram.
      CellRangeAddress[] first =
          figure.lines().stream()
              .limit(1)
              .map(
                  line ->
                      Uno.as(XCellRangeAddressable.class, Uno.cells(sheet, line.y()))
                          .getRangeAddress())
              .toArray(CellRangeAddress[]::new);
      String name = "Mort" + UUID.randomUUID();
      charts.addNewByName(
          name, keepPlaces ? places.get(i) : place(figure.place()), first, false, false);
      Uno.as(XNamed.class, page.getByIndex(page.getCount() - 1)).setName(figure.name());
      fill(
          Uno.as(
              XChartDocument.class,
              Uno.as(XEmbeddedObjectSupplier.class, charts.getByName(name)).getEmbeddedObject()),
          figure);
    }
  }

  private static Rectangle place(XShape shape) {
    Point from = shape.getPosition();
    return new Rectangle(from.X, from.Y, shape.getSize().Width, shape.getSize().Height);
  }

  private Rectangle place(Area cells) throws com.sun.star.uno.Exception {
    Point from = corner(cells.left(), cells.top());
    Point to = corner(cells.right(), cells.bottom());
    return new Rectangle(from.X, from.Y, to.X - from.X, to.Y - from.Y);
  }

  private Point corner(int column, int row) throws com.sun.star.uno.Exception {
    return (Point) Uno.get(sheet.getCellByPosition(column, row), "Position");
  }

  private <T> T make(Class<T> type, String service) {
    return Uno.make(type, "chart2." + service, context);
  }

  private void fill(XChartDocument chart, SheetPatch.ChartPatch figure)
      throws com.sun.star.uno.Exception {
    chart.lockControllers();
    XDiagram diagram = chart.getFirstDiagram();
    XCoordinateSystem plane =
        Uno.as(XCoordinateSystemContainer.class, diagram).getCoordinateSystems()[0];
    Map<String, XChartType> types = new LinkedHashMap<>();
    for (SheetPatch.Line line : figure.lines()) {
      String kind =
          switch (line.kind()) {
            case FOOT, BAND -> "Area";
            case BARS, BINS -> "Column";
            case LINE, POINTS, LIMIT -> figure.xAxis() == null ? "Line" : "Scatter";
          };
      XChartType type =
          types.computeIfAbsent(kind, name -> make(XChartType.class, name + "ChartType"));
      if (line.kind() == ResolvedChart.Kind.BINS) {
        Uno.set(
            type, "GapwidthSequence", new int[] {8, 8}, "OverlapSequence", new int[] {100, 100});
      }
      Uno.as(XDataSeriesContainer.class, type)
          .addDataSeries(series(chart, line, figure.xAxis() != null));
    }
    Uno.as(XChartTypeContainer.class, plane)
        .setChartTypes(types.values().toArray(XChartType[]::new));
    Uno.set(diagram.getWall(), "FillStyle", FillStyle.NONE, "LineStyle", LineStyle.NONE);
    Uno.set(plane.getAxisByDimension(1, 0).getGridProperties(), "LineColor", 0xE7E7E7);
    XAxis across = plane.getAxisByDimension(0, 0);
    if (figure.xAxis() != null) {
      scale(across, figure.xAxis());
    } else if (!figure.lines().isEmpty()) {
      ScaleData scale = across.getScaleData();
      scale.Categories = data(chart, figure.lines().get(0).x(), "categories");
      scale.ShiftedCategoryPosition = types.containsKey("Column");
      across.setScaleData(scale);
    }
    Uno.set(
        across,
        "LabelPosition",
        ChartAxisLabelPosition.OUTSIDE_START,
        "TextBreak",
        false,
        "TextRotation",
        0.0);
    scale(plane.getAxisByDimension(1, 0), figure.yAxis());
    title(chart, figure.title(), 12);
    title(across, figure.xTitle(), 10);
    title(plane.getAxisByDimension(1, 0), figure.yTitle(), 10);
    if (!figure.yTitle().isEmpty()) {
      Uno.set(
          Uno.as(XTitled.class, plane.getAxisByDimension(1, 0)).getTitleObject(),
          "TextRotation",
          90.0);
    }
    XLegend legend = make(XLegend.class, "Legend");
    Uno.set(
        legend,
        "Show",
        figure.lines().stream().filter(SheetPatch.Line::inLegend).count() > 1,
        "AnchorPosition",
        LegendPosition.PAGE_END,
        "Expansion",
        ChartLegendExpansion.WIDE,
        "LineStyle",
        LineStyle.NONE,
        "FillStyle",
        FillStyle.NONE);
    diagram.setLegend(legend);
    chart.unlockControllers();
  }

  private XLabeledDataSequence data(XChartDocument chart, Area cells, String role)
      throws com.sun.star.uno.Exception {
    XDataSequence values =
        chart
            .getDataProvider()
            .createDataSequenceByRangeRepresentation(
                (String) Uno.get(Uno.cells(sheet, cells), "AbsoluteName"));
    Uno.set(values, "Role", role);
    XLabeledDataSequence data = make(XLabeledDataSequence.class, "data.LabeledDataSequence");
    data.setValues(values);
    return data;
  }

  private XDataSeries series(XChartDocument chart, SheetPatch.Line line, boolean scatter)
      throws com.sun.star.uno.Exception {
    XDataSeries series = make(XDataSeries.class, "DataSeries");
    XLabeledDataSequence y = data(chart, line.y(), "values-y");
    y.setLabel(
        chart
            .getDataProvider()
            .createDataSequenceByRangeRepresentation(
                '"' + line.name().replace("\"", "\"\"") + '"'));
    Uno.as(XDataSink.class, series)
        .setData(
            scatter
                ? new XLabeledDataSequence[] {data(chart, line.x(), "values-x"), y}
                : new XLabeledDataSequence[] {y});
    Symbol symbol = new Symbol();
    symbol.Style =
        line.kind() == ResolvedChart.Kind.POINTS ? SymbolStyle.STANDARD : SymbolStyle.NONE;
    symbol.StandardSymbol = 8; // A circle.
    symbol.Size = new Size(120, 120);
    boolean stacked =
        line.kind() == ResolvedChart.Kind.FOOT || line.kind() == ResolvedChart.Kind.BAND;
    Uno.set(
        series,
        "Color",
        line.colour(),
        "FillStyle",
        line.kind() == ResolvedChart.Kind.FOOT ? FillStyle.NONE : FillStyle.SOLID,
        "BorderStyle",
        LineStyle.NONE,
        "LineStyle",
        line.kind() == ResolvedChart.Kind.LINE ? LineStyle.SOLID : LineStyle.NONE,
        "LineWidth",
        (int) (35 * line.weight()),
        "Symbol",
        symbol,
        "StackingDirection",
        stacked ? StackingDirection.Y_STACKING : StackingDirection.NO_STACKING,
        "ShowLegendEntry",
        line.inLegend());
    return series;
  }

  private void scale(XAxis axis, Axis wanted) {
    ScaleData scale = axis.getScaleData();
    scale.AxisType = AxisType.REALNUMBER;
    scale.Minimum = wanted.min();
    scale.Maximum = wanted.max();
    if (wanted.log()) {
      scale.Scaling = make(XScaling.class, "LogarithmicScaling");
    } else {
      scale.IncrementData.Distance = wanted.step();
    }
    axis.setScaleData(scale);
  }

  private void title(Object titled, String text, float size) throws com.sun.star.uno.Exception {
    if (!text.isEmpty()) {
      XFormattedString words = make(XFormattedString.class, "FormattedString");
      words.setString(text);
      Uno.set(words, "CharHeight", size);
      XTitle title = make(XTitle.class, "Title");
      title.setText(new XFormattedString[] {words});
      Uno.as(XTitled.class, titled).setTitleObject(title);
    }
  }
}
