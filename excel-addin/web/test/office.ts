// The stand-in for office.js, which the tests serve in its place.

import { address, type Book, parse, xlsx } from "./book";
import { Context, type Part } from "./context";
import { workbook } from "./excel";

declare global {
  /** What a test gives to the stand-in, and reads from it. */
  var standIn: {
    book: Book;
    functions: Record<string, (...given: unknown[]) => Promise<unknown>>;
    timesShown: number;
    listeners: ((event: { worksheetId: string }) => unknown)[];
    enter: typeof enter;
  };
}

let openFiles = 0;

function answer<T>(callback: unknown, value: T, message?: string): void {
  const result = { status: message ? "failed" : "succeeded", value, error: { message } };
  setTimeout(() => (callback as (given: typeof result) => void)(result));
}

function getFileAsync(_type: Office.FileType, _options: unknown, done: unknown): void {
  // Far smaller slices than were asked for, so that there are several.
  const size = 10_000;
  const bytes = xlsx(standIn.book);
  const file: Part<Office.File> = {
    sliceCount: Math.ceil(bytes.length / size),
    getSliceAsync: (i, callback) => answer(callback, { data: [...bytes.slice(i * size, (i + 1) * size)] }),
    closeAsync: (callback) => answer(callback, openFiles--),
  };
  answer(done, file, ++openFiles > 2 ? "Too many files are open." : undefined);
}

/** An argument in a formula: cells, or a value with the text that gives it. */
export type Argument = { sheet: string; cells: string } | { text: string; value: unknown[][] | null };

interface Metadata {
  id: string;
  name: string;
  options?: { requiresAddress?: boolean; requiresParameterAddresses?: boolean };
  parameters: { repeating: boolean }[];
}

function reference(sheet: string, cells: string): string {
  return `${/^\w+$/.test(sheet) ? sheet : `'${sheet.replace(/'/g, "''")}'`}!${cells}`;
}

/** On the desktop, an empty cell is 0: office-js issues 1951, 4702 and 5262. */
function valuesOf(argument: Argument): unknown[][] | null {
  if ("text" in argument) return argument.value;
  const { top, left, bottom, right } = parse(argument.cells);
  const cells = standIn.book.sheets.find(({ name }) => name === argument.sheet)?.cells;
  return Array.from({ length: bottom - top + 1 }, (_, i) =>
    Array.from({ length: right - left + 1 }, (_, j) => cells?.[address(top + i, left + j)] ?? 0),
  );
}

/**
 * Puts a formula on the first sheet, and gives what its cell shows. That is no more than the code
 * of an error: office-js issues 4813 and 4971.
 */
async function enter(cell: string, name: string, given: Argument[]): Promise<unknown> {
  const { functions }: { functions: Metadata[] } = await (await fetch("functions.json")).json();
  const known = functions.find((each) => each.name === name && name.length >= 3);
  const [sheet] = standIn.book.sheets;
  if (!known || !sheet) return "#NAME?";
  const addresses = given.map((each) => ("text" in each ? "" : reference(each.sheet, each.cells)));
  const texts = given.map((each, i) => ("text" in each ? each.text : addresses[i]));
  sheet.cells[cell] = { formula: `MORT.${name}(${texts.join(",")})` };
  const values = given.map(valuesOf);
  return standIn.functions[known.id]?.(
    ...known.parameters.map(({ repeating }, i) => (repeating ? values.slice(i) : (values[i] ?? null))),
    {
      address: known.options?.requiresAddress ? reference(sheet.name, cell) : undefined,
      parameterAddresses: known.options?.requiresParameterAddresses ? addresses : undefined,
    },
  ).catch((error) => error.code);
}

Object.assign(standIn, { enter, listeners: [] });

Object.assign(globalThis, {
  Office: {
    onReady: (callback: () => void) => setTimeout(callback),
    addin: { showAsTaskpane: async () => standIn.timesShown++ } satisfies Part<Office.Addin>,
    context: { document: { getFileAsync } },
    FileType: { Compressed: "compressed" },
    AsyncResultStatus: { Succeeded: "succeeded" },
  },
  Excel: {
    ChartType: new Proxy({}, { get: (_, name) => name }),
    async run<T>(...given: unknown[]): Promise<T> {
      const batch = given.at(-1) as (context: unknown) => Promise<T>;
      const context = new Context();
      const result = await batch({ workbook: workbook(context, standIn.book), sync: () => context.sync() });
      await context.sync();
      return result;
    },
  },
  CustomFunctions: {
    associate: (id: string, body: () => Promise<unknown>) => Object.assign(standIn.functions, { [id]: body }),
    ErrorCode: { invalidValue: "#VALUE!", notAvailable: "#N/A" },
    Error: class {
      constructor(
        readonly code: string,
        readonly message: string,
      ) {}
    },
  },
});
