import type { Area, Cell } from "../src/protocol";
import { address, type Book, type ChartData, type Condition, parse, type SheetData, sheetOf } from "./book";
import { Collection, type Context, Loadable, type Part, writeOnly } from "./context";

/** What Excel stores when a value is set, which it reads as if it were typed. */
function typed(value: Cell): SheetData["cells"][string] {
  if (typeof value !== "string") return value;
  if (value.startsWith("'")) return value.slice(1);
  if (/^[=+-]/.test(value) && Number.isNaN(Number(value))) return { formula: value.replace(/^=/, "") };
  return value.trim() === "" || Number.isNaN(Number(value)) ? value : Number(value);
}

class Range extends Loadable implements Part<Excel.Range> {
  readonly format = writeOnly(this.context, () => this.uncolour());
  readonly conditionalFormats = Object.assign(
    new Collection(this.context, () => this.conditions().map((each) => this.condition(each))),
    {
      add: (type: string) => {
        const added: Condition = { cells: "", type };
        this.context.later(() => this.sheet().conditions.push(Object.assign(added, { cells: this.cells })));
        return { colorScale: writeOnly(this.context, (_, criteria) => Object.assign(added, { criteria })) };
      },
      clearAll: () => this.context.later(() => this.removeConditions(this.conditions())),
    },
  );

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

  private get cells(): string {
    const { top, left, bottom, right } = this.corners;
    return [...new Set([address(top, left), address(bottom, right)])].join(":");
  }

  /** As a name refers to it. */
  get reference(): string {
    return `'${this.sheet().name}'!${this.cells.replace(/([A-Z]+)(\d+)/g, "$$$1$$$2")}`;
  }

  private meets(cells: string): boolean {
    const { top, left, bottom, right } = this.corners;
    const other = parse(cells);
    return other.bottom >= top && other.top <= bottom && other.right >= left && other.left <= right;
  }

  private filled(): string[] {
    return Object.keys(this.sheet().cells).filter((place) => this.meets(place));
  }

  private uncolour(): void {
    this.sheet().coloured = this.sheet().coloured.filter((place) => !this.meets(place));
  }

  private conditions(): Condition[] {
    return this.sheet().conditions.filter(({ cells }) => this.meets(cells));
  }

  private removeConditions(some: Condition[]): void {
    this.sheet().conditions = this.sheet().conditions.filter((each) => !some.includes(each));
  }

  private condition(data: Condition): Item {
    const item = new Item(this.context, data, () => this.removeConditions([data]));
    return Object.assign(item, { colorScale: new Item(this.context, data, () => fail("ApiNotFound")) });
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
    const rowCount = area.bottom - area.top + 1;
    const columnCount = area.right - area.left + 1;
    const size = { rowIndex: area.top, columnIndex: area.left, rowCount, columnCount };
    if (property in size) return size[property as keyof typeof size];
    // A whole column has no values.
    if (rowCount === 2 ** 20) return null;
    return Array.from({ length: rowCount }, (_, i) =>
      Array.from({ length: columnCount }, (_, j) => {
        const value = this.sheet().cells[address(area.top + i, area.left + j)];
        if (property !== "valueTypes") return typeof value === "object" ? `=${value.formula}` : (value ?? "");
        if (value === undefined) return "Empty";
        return typeof value === "string" ? "String" : "Double";
      }),
    );
  }

  get isNullObject(): boolean {
    return this.read("isNullObject");
  }

  get rowIndex(): number {
    return this.read("rowIndex");
  }

  get columnIndex(): number {
    return this.read("columnIndex");
  }

  get rowCount(): number {
    return this.read("rowCount");
  }

  get columnCount(): number {
    return this.read("columnCount");
  }

  get valueTypes(): Excel.RangeValueType[][] {
    return this.read("valueTypes");
  }

  get formulas(): Cell[][] {
    return this.read("formulas");
  }

  set style(_name: string) {
    this.context.later(() => this.uncolour());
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

  clear(what?: string): void {
    this.context.later(() => {
      if (what !== "Contents") {
        this.uncolour();
        this.removeConditions(this.conditions());
      }
      for (const place of this.filled()) delete this.sheet().cells[place];
    });
  }

  getUsedRangeOrNullObject(): Range {
    const used = () => {
      const places = this.filled().map(parse);
      const rows = places.map(({ top }) => top);
      const columns = places.map(({ left }) => left);
      return rows.length > 0
        ? { top: Math.min(...rows), bottom: Math.max(...rows), left: Math.min(...columns), right: Math.max(...columns) }
        : undefined;
    };
    return new Range(this.context, this.sheet, used).load("isNullObject");
  }
}

function fail(code: string): never {
  throw new Error(code);
}

/** A chart, a series, a name or a conditional format, as a collection lists it. */
class Item extends Loadable implements Part<Excel.Chart> {
  constructor(
    context: Context,
    private readonly known: object,
    private readonly remove: () => void,
  ) {
    super(context);
    for (const property of ["name", "type", "criteria", "top", "left", "width", "height"]) {
      Object.defineProperty(this, property, {
        get: () => this.read(property),
        set: (value) => context.later(() => Object.assign(known, { [property]: value })),
      });
    }
  }

  protected override fetch(property: string): unknown {
    return Reflect.get(this.known, property) ?? 0;
  }

  delete(): void {
    this.context.later(this.remove);
  }
}

function items<T extends object>(context: Context, all: () => T[]): () => Item[] {
  return () => all().map((one) => new Item(context, one, () => all().splice(all().indexOf(one), 1)));
}

class Names extends Collection<Item> implements Part<Excel.NamedItemCollection> {
  constructor(
    context: Context,
    private readonly names: () => Record<string, string>,
  ) {
    super(context, () => Object.keys(names()).map((name) => new Item(context, { name }, () => delete names()[name])));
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
  const title = writeOnly(context, (_, text) => text === standIn.book.refusedChart && fail("GeneralException"));
  return withFormats(
    context,
    { series, title },
    { name: (name) => Object.assign(data, { name }), top: (top) => Object.assign(data, { top }) },
  );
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
        const data = { name: "Chart 1", top: 0, series: [{ name: "Series1" }] };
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
    return property === "name" || property === "id" ? this.data().name : { protected: this.data().isProtected };
  }

  get isNullObject(): boolean {
    return this.read("isNullObject");
  }

  get id(): string {
    return this.read("id");
  }

  get name(): string {
    return this.read("name");
  }

  set name(name: string) {
    this.context.later(() => Object.assign(this.data(), { name }));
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
    getItem: (name) => new Worksheet(context, find(name)),
    getItemOrNullObject: (name) => new Worksheet(context, find(name)).load("isNullObject"),
    add(name = "") {
      context.later(() => book.sheets.push(find(name)() ? fail("ItemAlreadyExists") : sheetOf(name, [])));
      return new Worksheet(context, find(name));
    },
  };
  const all = new Collection(context, () => book.sheets.map((sheet) => new Worksheet(context, () => sheet)));
  const onChanged = {
    add(listener: (typeof standIn.listeners)[number]) {
      context.later(() => standIn.listeners.push(listener));
      return { remove: () => context.later(() => standIn.listeners.splice(standIn.listeners.indexOf(listener), 1)) };
    },
  };
  return { worksheets: Object.assign(all, methods, { onChanged }), names: new Names(context, () => book.names) };
}
