// The stand-in for office.js, which the tests serve in its place.

import { type Book, xlsx } from "./book";
import { Context, type Part } from "./context";
import { workbook } from "./excel";

declare global {
  /** What a test gives to the stand-in, and reads from it. */
  var standIn: { book: Book; functions: Record<string, (...given: unknown[]) => Promise<unknown>>; timesShown: number };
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
    async run<T>(batch: (context: unknown) => Promise<T>): Promise<T> {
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
