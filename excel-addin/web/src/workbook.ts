import type { Area, Cell } from "./protocol";

const SCRIPT_SHEET = "Mort";

/** The most that Excel hands over in one piece. */
const SLICE_BYTES = 4 * 1024 * 1024;

export function range(sheet: Excel.Worksheet, area: Area): Excel.Range {
  return sheet.getRangeByIndexes(area.top, area.left, area.bottom - area.top + 1, area.right - area.left + 1);
}

export function hex(colour: number): string {
  return `#${colour.toString(16).padStart(6, "0")}`;
}

/** Excel reads a text as if it were typed, so an apostrophe keeps it from becoming a formula or a date. */
export function literal(value: Cell): Cell {
  return typeof value === "string" && value !== "" ? `'${value}` : value;
}

export async function sheetNamed(context: Excel.RequestContext, name: string): Promise<Excel.Worksheet> {
  const sheet = context.workbook.worksheets.getItemOrNullObject(name);
  await context.sync();
  return sheet.isNullObject ? context.workbook.worksheets.add(name) : sheet;
}

export function readScript(): Promise<string> {
  return Excel.run(async (context) => {
    const sheet = context.workbook.worksheets.getItemOrNullObject(SCRIPT_SHEET);
    await context.sync();
    if (sheet.isNullObject) {
      return "";
    }
    const used = sheet.getRange("A:A").getUsedRangeOrNullObject(true).load(["values", "rowIndex"]);
    await context.sync();
    return used.isNullObject ? "" : "\n".repeat(used.rowIndex) + used.values.map((row) => row[0]).join("\n");
  });
}

export function writeScript(text: string): Promise<void> {
  return Excel.run(async (context) => {
    const sheet = await sheetNamed(context, SCRIPT_SHEET);
    const lines = text.split("\n");
    sheet.getRange("A:A").clear("Contents");
    const cells = sheet.getRangeByIndexes(0, 0, lines.length, 1);
    cells.values = lines.map((line) => [literal(line)]);
    cells.format.font.name = "Courier New";
    await context.sync();
  });
}

function promised<T>(start: (callback: (result: Office.AsyncResult<T>) => void) => void): Promise<T> {
  return new Promise((resolve, reject) =>
    start((result) =>
      result.status === Office.AsyncResultStatus.Succeeded
        ? resolve(result.value)
        : reject(new Error(result.error.message)),
    ),
  );
}

/** The workbook as it is now, saved or not. */
export async function copy(): Promise<Blob> {
  const file = await promised<Office.File>((done) =>
    Office.context.document.getFileAsync(Office.FileType.Compressed, { sliceSize: SLICE_BYTES }, done),
  );
  try {
    const parts: BlobPart[] = [];
    for (let i = 0; i < file.sliceCount; i++) {
      parts.push(new Uint8Array((await promised<Office.Slice>((done) => file.getSliceAsync(i, done))).data));
    }
    return new Blob(parts);
  } finally {
    // Excel holds only two files at a time.
    await promised<void>((done) => file.closeAsync(done));
  }
}

/** Does the work, and keeps for it the ids of the sheets that are edited meanwhile. */
export function watchingEdits(work: (edited: Set<string>) => Promise<void>): Promise<void> {
  const edited = new Set<string>();
  return Excel.run({ delayForCellEdit: true }, async (context) => {
    const watch = context.workbook.worksheets.onChanged.add(async ({ worksheetId }) => edited.add(worksheetId));
    await context.sync();
    try {
      await work(edited);
    } finally {
      watch.remove();
      await context.sync();
    }
  });
}
