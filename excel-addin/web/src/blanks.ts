// Desktop Excel passes an empty cell as 0, so the cells behind each 0 are looked up.

/** So many cells' addresses go in one request. */
const MOST_ADDRESSES = 500;

/** A formula as Excel calls it. */
export interface Call {
  name: string;
  given: unknown[];
  /** Of the formula's own cell. */
  address?: string;
  /** One for each argument, which is empty unless that is a reference. */
  addresses: (string | undefined)[];
}

/** The same with null for each empty cell. */
export interface CheckedCall {
  name: string;
  given: unknown[];
  /** The positions of the arguments with a 0 that could not be looked up. */
  doubtful?: number[];
  /** Its text, by which the server may clear such a doubt. */
  formula?: string;
}

interface Filling {
  rows: number;
  columns: number;
  isEmpty(row: number, column: number): boolean;
}

/** A sheet's name may stand in apostrophes, and its own are then doubled. */
function rangeAt(context: Excel.RequestContext, address: string): Excel.Range {
  const end = address.lastIndexOf("!");
  const sheet = address.slice(0, end).replace(/^'(.*)'$/s, (_, name: string) => name.replace(/''/g, "'"));
  return context.workbook.worksheets.getItem(sheet).getRange(address.slice(end + 1));
}

/** Reads something of each address. One that cannot be read, as in another workbook, is left out. */
async function read<T>(addresses: string[], ask: (range: Excel.Range) => () => T): Promise<Map<string, T>> {
  const found = new Map<string, T>();
  const attempt = async (some: string[]): Promise<void> => {
    try {
      await Excel.run({ delayForCellEdit: true }, async (context) => {
        const answers = some.map((address) => [address, ask(rangeAt(context, address))] as const);
        await context.sync();
        for (const [address, answer] of answers) {
          found.set(address, answer());
        }
      });
    } catch {
      if (some.length > 1) {
        await attempt(some.slice(0, some.length >> 1));
        await attempt(some.slice(some.length >> 1));
      }
    }
  };
  const distinct = [...new Set(addresses)].filter((address) => /^(?!'?\[).+!/s.test(address));
  for (let i = 0; i < distinct.length; i += MOST_ADDRESSES) {
    await attempt(distinct.slice(i, i + MOST_ADDRESSES));
  }
  return found;
}

/** Only the part that is used is asked for, since Excel gives no types for a whole column. */
function askForFilling(range: Excel.Range): () => Filling {
  range.load(["rowIndex", "columnIndex", "rowCount", "columnCount"]);
  const used = range.getUsedRangeOrNullObject(true).load(["rowIndex", "columnIndex", "valueTypes"]);
  return () => {
    const types = used.isNullObject ? [] : used.valueTypes;
    const top = types.length > 0 ? used.rowIndex - range.rowIndex : 0;
    const left = types.length > 0 ? used.columnIndex - range.columnIndex : 0;
    return {
      rows: range.rowCount,
      columns: range.columnCount,
      isEmpty: (row, column) => (types[row - top]?.[column - left] ?? "Empty") === "Empty",
    };
  };
}

function askForFormula(cell: Excel.Range): () => string {
  cell.load("formulas");
  return () => String(cell.formulas[0]?.[0]);
}

function rowsOf(argument: unknown): unknown[][] {
  return Array.isArray(argument) ? argument : [[argument]];
}

function hasZero(argument: unknown): boolean {
  return rowsOf(argument).some((row) => row.includes(0));
}

/** Undefined if the cells are not those that the values came from. */
function withBlanks(rows: unknown[][], filling: Filling | undefined): unknown[][] | undefined {
  const fits =
    filling?.rows === rows.length &&
    filling.columns === rows[0]?.length &&
    rows.every((row, i) => row.every((value, j) => !value || !filling.isEmpty(i, j)));
  return fits ? rows.map((row, i) => row.map((value, j) => (filling.isEmpty(i, j) ? null : value))) : undefined;
}

/** A 0 that begins 0, 1, 2 down or across is an age or a duration. */
function hasDoubtfulZero(rows: unknown[][]): boolean {
  const counts = (i: number, j: number, down: number, across: number) =>
    [1, 2].every((step) => rows[i + step * down]?.[j + step * across] === step);
  return rows.some((row, i) => row.some((value, j) => value === 0 && !counts(i, j, 1, 0) && !counts(i, j, 0, 1)));
}

export async function checkBlanks(calls: Call[]): Promise<CheckedCall[]> {
  const fillings = await read(
    calls.flatMap((call) => call.given.map((argument, i) => (hasZero(argument) && call.addresses[i]) || "")),
    askForFilling,
  );
  const checked = calls.map((call): CheckedCall => {
    const doubtful: number[] = [];
    const given = call.given.map((argument, i) => {
      const rows = hasZero(argument) ? withBlanks(rowsOf(argument), fillings.get(call.addresses[i] ?? "")) : undefined;
      if (!rows && hasDoubtfulZero(rowsOf(argument))) {
        doubtful.push(i);
      }
      return rows ?? argument;
    });
    return { name: call.name, given, doubtful: doubtful.length > 0 ? doubtful : undefined };
  });
  const cells = calls.map((call, i) => (checked[i]?.doubtful && call.address) || "");
  const formulas = await read(cells, askForFormula);
  return checked.map((call, i) => ({ ...call, formula: formulas.get(cells[i] ?? "") }));
}
