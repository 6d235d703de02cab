import type { Area, Cell } from "../src/protocol";
import { address, type Book, type ChartData, parse, type SheetData, sheetOf } from "./book";
import { Collection, type Context, Loadable, type Part, writeOnly } from "./context";

/** What Excel stores when a value is set, which it reads as if it were typed. */
function typed(value: Cell): SheetData["cells"][string] {
  if (typeof value !== "string") return value;
  if (value.startsWith("'")) return value.slice(1);
  if (/^[=+-]/.test(value) && Number.isNaN(Number(value))) return { formula: value.replace(/^=/, "") };
  return value.trim() === "" || Number.isNaN(Number(value)) ? value : Number(value);
}

class Range extends Loadable implements Part<Excel.Range> {
  readonly format = writeOnly(this.context);
  readonly conditionalFormats = writeOnly(this.context);

  constructor(
    context: Context,
    private readonly sheet: () => SheetData,
    private readonly area: () => Area | undefined,
  ) {
    super(context);
  }

  private get corners(): Area {
    return this.area() ?? fail("ItemNotFound");
  }

  /** As a name refers to it. */
  get reference(): string {
    const { top, left, bottom, right } = this.corners;
    const ends = new Set([address(top, left), address(bottom, right)]);
    return `'${this.sheet().name}'!${[...ends].join(":").replace(/([A-Z]+)(\d+)/g, "$$$1$$$2")}`;
  }

  private filled(): string[] {
    const { top, left, bottom, right } = this.corners;
    return Object.keys(this.sheet().cells).filter((place) => {
      const at = parse(place);
      return at.top >= top && at.top <= bottom && at.left >= left && at.left <= right;
    });
  }

  private change(rows: unknown[][], set: (place: string, value: Cell) => void): void {
    this.context.later(() => {
      const { top, left, bottom, right } = this.corners;
      if (rows.length !== bottom - top + 1 || rows.some((row) => row.length !== right - left + 1))
        fail("InvalidArgument");
      if (this.sheet().isProtected) fail("AccessDenied");
      for (const [i, row] of rows.entries()) {
        for (const [j, value] of row.entries()) set(address(top + i, left + j), value as Cell);
      }
    }, rows);
  }

  protected override fetch(property: string): unknown {
    const area = this.area();
    if (property === "isNullObject" || !area) return !area;
    if (property === "rowIndex") return area.top;
    return Array.from({ length: area.bottom - area.top + 1 }, (_, i) => [
      this.sheet().cells[address(area.top + i, area.left)] ?? "",
    ]);
  }

  get isNullObject(): boolean {
    return this.read("isNullObject");
  }

  get rowIndex(): number {
    return this.read("rowIndex");
  }

  get values(): Cell[][] {
    return this.read("values");
  }

  set values(rows: Cell[][]) {
    this.change(rows, (place, value) => {
      if (value === "") delete this.sheet().cells[place];
      else this.sheet().cells[place] = typed(value);
    });
  }

  set formulas(rows: Cell[][]) {
    this.values = rows;
  }

  set numberFormat(rows: string[][]) {
    this.change(rows, () => undefined);
  }

  clear(): void {
    this.context.later(() => {
      for (const place of this.filled()) delete this.sheet().cells[place];
    });
  }

  getUsedRangeOrNullObject(): Range {
    const used = () => {
      const rows = this.filled().map((place) => parse(place).top);
      return rows.length > 0 ? { ...this.corners, top: Math.min(...rows), bottom: Math.max(...rows) } : undefined;
    };
    return new Range(this.context, this.sheet, used).load("isNullObject");
  }
}

function fail(code: string): never {
  throw new Error(code);
}

class Item extends Loadable implements Part<Excel.Chart> {
  constructor(
    context: Context,
    private readonly known: string,
    private readonly remove: () => void,
  ) {
    super(context);
  }

  protected override fetch(): string {
    return this.known;
  }

  get name(): string {
    return this.read("name");
  }

  delete(): void {
    this.context.later(this.remove);
  }
}

function items<T extends { name: string }>(context: Context, all: () => T[]): () => Item[] {
  return () => all().map((one) => new Item(context, one.name, () => all().splice(all().indexOf(one), 1)));
}

class Names extends Collection<Item> implements Part<Excel.NamedItemCollection> {
  constructor(
    context: Context,
    private readonly names: () => Record<string, string>,
  ) {
    super(context, () => Object.keys(names()).map((name) => new Item(context, name, () => delete names()[name])));
  }

  add(name: string, reference: Excel.Range | string): object {
    this.context.later(() => {
      const formula = typeof reference === "string" ? reference.slice(1) : (reference as unknown as Range).reference;
      this.names()[name] = name in this.names() ? fail("ItemAlreadyExists") : formula;
    });
    return writeOnly(this.context);
  }
}

/** Keeps what the tests look at; all else of a chart or a series is a format. */
function withFormats<T extends object>(context: Context, known: T, kept: Record<string, (value: string) => void>): T {
  return new Proxy(known, {
    get: (target, property) => (property in target ? Reflect.get(target, property) : writeOnly(context)),
    set(_, property, value) {
      context.later(() => kept[String(property)]?.(value), value ?? fail("InvalidArgument"));
      return true;
    },
  });
}

function chart(context: Context, data: ChartData): Part<Excel.Chart> {
  const add = (name: string): Part<Excel.ChartSeries> => {
    const series: ChartData["series"][number] = { name };
    const pointer = (side: "x" | "y") => (cells: Excel.Range) =>
      context.later(() => Object.assign(series, { [side]: (cells as unknown as Range).reference }));
    context.later(() => data.series.push(series));
    return withFormats(
      context,
      { setValues: pointer("y"), setXAxisValues: pointer("x") },
      { chartType: (type) => Object.assign(series, { type }) },
    );
  };
  const series = Object.assign(
    new Collection(
      context,
      items(context, () => data.series),
    ),
    { add },
  );
  return withFormats(context, { series }, { name: (name) => Object.assign(data, { name }) });
}

class Worksheet extends Loadable implements Part<Excel.Worksheet> {
  readonly freezePanes = writeOnly(this.context);
  readonly names = new Names(this.context, () => this.data().names);
  readonly charts = Object.assign(
    new Collection(
      this.context,
      items(this.context, () => this.data().charts),
    ),
    {
      add: () => {
        const data = { name: "Chart 1", series: [{ name: "Series1" }] };
        this.context.later(() => this.data().charts.push(data));
        return chart(this.context, data);
      },
    },
  );

  constructor(
    context: Context,
    private readonly find: () => SheetData | undefined,
  ) {
    super(context);
  }

  private readonly data = () => this.find() ?? fail("ItemNotFound");

  protected override fetch(property: string): unknown {
    if (property === "isNullObject") return !this.find();
    return property === "name" ? this.data().name : { protected: this.data().isProtected };
  }

  get isNullObject(): boolean {
    return this.read("isNullObject");
  }

  get name(): string {
    return this.read("name");
  }

  get protection(): object {
    return this.read("protection");
  }

  getRange(cells = ""): Range {
    return new Range(this.context, this.data, () => parse(cells));
  }

  getRangeByIndexes(top: number, left: number, rows: number, columns: number): Range {
    return new Range(this.context, this.data, () => ({ top, left, bottom: top + rows - 1, right: left + columns - 1 }));
  }

  getCell(row: number, column: number): Range {
    return this.getRangeByIndexes(row, column, 1, 1);
  }
}

export function workbook(context: Context, book: Book): Part<Excel.Workbook> {
  const find = (name: string) => () => book.sheets.find((sheet) => sheet.name.toLowerCase() === name.toLowerCase());
  const methods: Part<Excel.WorksheetCollection> = {
    getItemOrNullObject: (name) => new Worksheet(context, find(name)).load("isNullObject"),
    add(name = "") {
      context.later(() => book.sheets.push(find(name)() ? fail("ItemAlreadyExists") : sheetOf(name, [])));
      return new Worksheet(context, find(name));
    },
  };
  const all = new Collection(context, () => book.sheets.map((sheet) => new Worksheet(context, () => sheet)));
  return { worksheets: Object.assign(all, methods), names: new Names(context, () => book.names) };
}
