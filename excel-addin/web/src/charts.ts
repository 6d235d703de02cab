import type { Axis, Figure, Line, Update } from "./protocol";
import { hex, range } from "./workbook";

function chartType(line: Line, figure: Figure): Excel.ChartType {
  switch (line.kind) {
    case "FOOT":
    case "BAND":
      return Excel.ChartType.areaStacked;
    case "BARS":
    case "BINS":
      return Excel.ChartType.columnClustered;
    case "LINE":
      return figure.xAxis ? Excel.ChartType.xyscatterLinesNoMarkers : Excel.ChartType.line;
    case "POINTS":
      return figure.xAxis ? Excel.ChartType.xyscatter : Excel.ChartType.lineMarkers;
  }
}

/** A chart's place and size, in points. */
type Frame = Pick<Excel.Chart, "top" | "left" | "width" | "height">;

/**
 * Puts an update's charts in place of the old ones. One that Excel refuses costs nothing else, and
 * is among the warnings that this gives.
 */
export async function replaceCharts(update: Update): Promise<string[]> {
  const frames = await Excel.run(async (context) => {
    const { prefix, count, keepPlaces } = update.oldCharts;
    const charts = context.workbook.worksheets.getItem(update.sheet).charts;
    charts.load("items/name,items/top,items/left,items/width,items/height");
    await context.sync();
    const named = charts.items.filter(({ name }) => name.startsWith(prefix));
    const old = named.slice(0, count);
    // The new charts come after the owner's copies, which would then pass for Mort's.
    for (const copy of named.slice(count)) {
      copy.name = `Copy of ${copy.name}`;
    }
    const places = old.map(({ top, left, width, height }) => ({ top, left, width, height }));
    for (const chart of old) {
      chart.delete();
    }
    return keepPlaces && old.length === update.figures.length ? places : [];
  });
  const warnings: string[] = [];
  for (const [i, figure] of update.figures.entries()) {
    await Excel.run((context) =>
      draw(context, context.workbook.worksheets.getItem(update.sheet), figure, frames[i]),
    ).catch((failure: Error) =>
      warnings.push(
        `Excel could not finish the chart "${figure.title}" on the sheet "${update.sheet}": ${failure.message}`,
      ),
    );
  }
  return warnings;
}

/** Adds one of Excel's own charts, whose series point at cells. */
async function draw(
  context: Excel.RequestContext,
  sheet: Excel.Worksheet,
  figure: Figure,
  frame?: Frame,
): Promise<void> {
  const first = figure.lines[0];
  if (!first) {
    return;
  }
  const chart = sheet.charts.add(chartType(first, figure), range(sheet, first.y), "Columns");
  chart.name = figure.name;
  if (frame) {
    Object.assign(chart, frame);
  } else {
    chart.setPosition(
      sheet.getCell(figure.place.top, figure.place.left),
      sheet.getCell(figure.place.bottom - 1, figure.place.right - 1),
    );
  }
  // Excel guesses series from the range that a chart starts with.
  const guessed = chart.series.load("items/name");
  await context.sync();
  const unwanted = [...guessed.items];
  for (const line of figure.lines) {
    const series = chart.series.add(line.name);
    series.setValues(range(sheet, line.y));
    series.setXAxisValues(range(sheet, line.x));
    series.chartType = chartType(line, figure);
    paint(series, line);
  }
  for (const series of unwanted.reverse()) {
    series.delete();
  }
  label(chart.title, figure.title);
  label(chart.axes.categoryAxis.title, figure.xTitle);
  label(chart.axes.valueAxis.title, figure.yTitle);
  scale(chart.axes.valueAxis, figure.yAxis);
  if (figure.xAxis) {
    scale(chart.axes.categoryAxis, figure.xAxis);
  } else {
    chart.axes.categoryAxis.tickLabelSpacing = figure.labelStep;
  }
  const hasLegend = figure.lines.filter((line) => line.inLegend).length > 1;
  chart.legend.visible = hasLegend;
  if (hasLegend) {
    chart.legend.position = "Bottom";
    // From the last, since hiding an entry may move those after it.
    for (const [position, line] of [...figure.lines.entries()].reverse()) {
      if (!line.inLegend) {
        chart.legend.legendEntries.getItemAt(position).visible = false;
      }
    }
  }
  await context.sync();
}

function paint(series: Excel.ChartSeries, line: Line): void {
  const colour = hex(line.colour);
  if (line.kind === "LINE") {
    series.format.line.color = colour;
    // Excel throws on a fraction.
    series.format.line.weight = Math.ceil(line.weight);
  } else if (line.kind === "POINTS") {
    series.format.line.lineStyle = "None";
    series.markerStyle = "Circle";
    series.markerSize = 4;
    series.markerBackgroundColor = colour;
    series.markerForegroundColor = colour;
  } else if (line.kind === "FOOT") {
    series.format.fill.clear();
  } else {
    series.format.fill.setSolidColor(colour);
  }
  if (line.kind === "BINS") {
    series.gapWidth = 8;
    series.overlap = 100;
  }
}

function label(title: Excel.ChartTitle | Excel.ChartAxisTitle, text: string): void {
  title.visible = text !== "";
  if (text !== "") {
    title.text = text;
  }
}

function scale(axis: Excel.ChartAxis, wanted: Axis): void {
  if (wanted.log) {
    axis.scaleType = "Logarithmic";
  } else {
    axis.majorUnit = wanted.step;
  }
  axis.minimum = wanted.min;
  axis.maximum = wanted.max;
  axis.tickLabelPosition = "Low";
}
