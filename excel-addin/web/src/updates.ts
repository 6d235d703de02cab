import { replaceCharts } from "./charts";
import type { Look, Update } from "./protocol";
import { hex, literal, range, sheetNamed } from "./workbook";

/** Excel refuses a request of 5 MB; a step's own words count for something too. */
const MOST_CHARACTERS = 1_000_000;
const STEP_CHARACTERS = 2_000;
const POINTS_A_CHARACTER = 5.6;

/** Mort's own names. The owner's may begin with "Mort_" too. */
const MARK = /^Mort_(sheet$|about$|cells_|record_)/;
const SHEET_MARKS = ["Mort_sheet", "Mort_about"];

/** The colour by which Mort knows its own colour scales. */
const HOTTEST = "#e0704f";

/**
 * Repeats in the open workbook what the script wrote to its copy, and gives warnings.
 *
 * @param edited the ids of the sheets that were edited since that copy was taken
 */
export async function apply(updates: Update[], edited: Set<string>): Promise<string[]> {
  await Excel.run({ delayForCellEdit: true }, async (context) => {
    const sheets = context.workbook.worksheets.load("items/id,items/name,items/protection/protected");
    await context.sync();
    const written = new Set(updates.map((update) => update.sheet.toLowerCase()));
    for (const { id, name, protection } of sheets.items.filter((sheet) => written.has(sheet.name.toLowerCase()))) {
      if (protection.protected) {
        throw new Error(`The sheet "${name}" is protected, so nothing was written. Unprotect it, and run again.`);
      }
      if (edited.has(id)) {
        throw new Error(`The sheet "${name}" was edited while the script ran, so nothing was written. Run it again.`);
      }
    }
    await renameAbout(context, sheets.items, updates);
    for (const update of updates) {
      const sheet = await sheetNamed(context, update.sheet);
      await removeOldScales(context, sheet, update);
      // Marked first, so that the next run knows the sheet even if this one is cut short.
      await clearAndMark(context, sheet, update);
      await fill(context, sheet, update);
    }
  });
  const warnings: string[] = [];
  for (const update of updates) {
    warnings.push(...(await replaceCharts(update)));
  }
  return warnings;
}

/** The About sheet takes another name if a result is to have its own. */
async function renameAbout(context: Excel.RequestContext, sheets: Excel.Worksheet[], updates: Update[]): Promise<void> {
  const about = updates.find(({ marks }) => "Mort_about" in marks);
  const results = updates.filter(({ marks }) => "Mort_sheet" in marks).map(({ sheet }) => sheet.toLowerCase());
  const taken = sheets.filter(({ name }) => results.includes(name.toLowerCase()));
  const names = taken.map((sheet) => sheet.names.load("items/name"));
  await context.sync();
  const former = taken.find((_, i) => names[i]?.items.some(({ name }) => name === "Mort_about"));
  if (about && former) {
    former.name = about.sheet;
  }
}

async function removeOldScales(context: Excel.RequestContext, sheet: Excel.Worksheet, update: Update): Promise<void> {
  for (const area of update.oldScales) {
    const formats = range(sheet, area).conditionalFormats.load("items/type");
    await context.sync();
    const scales = formats.items
      .filter(({ type }) => type === "ColorScale")
      .map((format) => ({ format, scale: format.colorScale.load("criteria") }));
    await context.sync();
    scales.find(({ scale }) => scale.criteria.maximum.color?.toLowerCase() === HOTTEST)?.format.delete();
  }
}

async function clearAndMark(context: Excel.RequestContext, sheet: Excel.Worksheet, update: Update): Promise<void> {
  const marks = sheet.names.load("items/name");
  const names = context.workbook.names.load("items/name");
  await context.sync();
  for (const area of update.cleared) {
    range(sheet, area).clear("Contents");
  }
  for (const [i, area] of update.unformatted.entries()) {
    // Clearing formats would take the owner's conditional formats and merged cells too.
    range(sheet, area).style = "Normal";
    if (((i + 1) * STEP_CHARACTERS) % MOST_CHARACTERS === 0) {
      await context.sync();
    }
  }
  if (SHEET_MARKS.some((mark) => mark in update.marks && !marks.items.some(({ name }) => name === mark))) {
    sheet.showGridlines = false;
  }
  for (const mark of marks.items.filter(({ name }) => MARK.test(name))) {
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
    } else if (cells.dateFormat) {
      target.numberFormat = cells.values.map(() => [cells.dateFormat]);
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
    range(sheet, area).conditionalFormats.add("ColorScale").colorScale.criteria = {
      minimum: { type: "LowestValue", color: hex(colours[0]) },
      midpoint: { type: "Number", formula: `=${middle}`, color: hex(colours[1]) },
      maximum: { type: "HighestValue", color: hex(colours[2]) },
    };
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
  cells.format.verticalAlignment = "Center";
  cells.format.wrapText = look.wraps;
  if (look.fill !== undefined) {
    cells.format.fill.color = hex(look.fill);
  }
}
