import { draw } from "./charts";
import type { Look, Update } from "./protocol";
import { hex, literal, range, sheetNamed } from "./workbook";

/** Excel refuses a request of 5 MB; a step's own words count for something too. */
const MOST_CHARACTERS = 1_000_000;
const STEP_CHARACTERS = 2_000;
const POINTS_A_CHARACTER = 5.6;

/** Repeats in the open workbook what the script wrote to its copy. */
export function apply(updates: Update[]): Promise<void> {
  return Excel.run(async (context) => {
    const sheets = context.workbook.worksheets.load("items/name,items/protection/protected");
    await context.sync();
    const locked = sheets.items.find(
      (sheet) => sheet.protection.protected && updates.some((update) => update.sheet === sheet.name),
    );
    if (locked) {
      throw new Error(`The sheet "${locked.name}" is protected, so nothing was written. Unprotect it, and run again.`);
    }
    for (const update of updates) {
      const sheet = await sheetNamed(context, update.sheet);
      // Marked first, so that the next run knows the sheet even if this one is cut short.
      await clearAndMark(context, sheet, update);
      await fill(context, sheet, update);
      for (const figure of update.figures) {
        await draw(context, sheet, figure);
      }
    }
  });
}

async function clearAndMark(context: Excel.RequestContext, sheet: Excel.Worksheet, update: Update): Promise<void> {
  const charts = sheet.charts.load("items/name");
  const marks = sheet.names.load("items/name");
  const names = context.workbook.names.load("items/name");
  await context.sync();
  for (const area of update.cleared) {
    range(sheet, area).clear(update.own ? "All" : "Contents");
  }
  for (const chart of charts.items.filter(({ name }) => name.startsWith(update.chartPrefix))) {
    chart.delete();
  }
  for (const mark of marks.items.filter(({ name }) => name.startsWith("Mort_"))) {
    mark.delete();
  }
  for (const [name, cells] of Object.entries(update.marks)) {
    sheet.names.add(name, sheet.getRange(cells));
  }
  for (const [name, formula] of Object.entries(update.records)) {
    sheet.names.add(name, `=${formula}`).visible = false;
  }
  for (const [name, cells] of Object.entries(update.names)) {
    const known = names.items.find((item) => item.name.toLowerCase() === name.toLowerCase());
    if (known) {
      known.formula = `='${update.sheet.replace(/'/g, "''")}'!${cells.replace(/([A-Z]+)(\d+)/g, "$$$1$$$2")}`;
    } else {
      context.workbook.names.add(name, sheet.getRange(cells));
    }
  }
}

async function fill(context: Excel.RequestContext, sheet: Excel.Worksheet, update: Update): Promise<void> {
  let characters = 0;
  for (const cells of update.cells) {
    characters +=
      JSON.stringify(cells.values).length + (cells.look?.format.length ?? 0) * cells.values.length + STEP_CHARACTERS;
    const target = range(sheet, cells.area);
    if (cells.formulas) {
      target.formulas = cells.values.map((formula) => [`=${formula}`]);
    } else {
      target.values = cells.values.map((value) => [literal(value)]);
    }
    if (cells.look) {
      dress(target, cells.look, cells.values.length);
    }
    if (characters > MOST_CHARACTERS) {
      await context.sync();
      characters = 0;
    }
  }
  for (const [column, width] of Object.entries(update.widths)) {
    sheet.getCell(0, Number(column)).format.columnWidth = POINTS_A_CHARACTER * width;
  }
  for (const { area, colours, middle } of update.scales) {
    const formats = range(sheet, area).conditionalFormats;
    formats.clearAll();
    formats.add("ColorScale").colorScale.criteria = {
      minimum: { type: "LowestValue", color: hex(colours[0]) },
      midpoint: { type: "Number", formula: `=${middle}`, color: hex(colours[1]) },
      maximum: { type: "HighestValue", color: hex(colours[2]) },
    };
  }
  if (update.own) {
    sheet.showGridlines = false;
  }
  if (update.frozenRows > 0) {
    sheet.freezePanes.freezeRows(update.frozenRows);
  }
  await context.sync();
}

function dress(cells: Excel.Range, look: Look, rows: number): void {
  cells.numberFormat = Array.from({ length: rows }, () => [look.format]);
  cells.format.font.name = look.font;
  cells.format.font.size = look.size;
  cells.format.font.bold = look.bold;
  cells.format.font.color = hex(look.colour);
  cells.format.horizontalAlignment = look.right ? "Right" : "Left";
  cells.format.wrapText = look.wraps;
  if (look.fill !== undefined) {
    cells.format.fill.color = hex(look.fill);
  }
}
