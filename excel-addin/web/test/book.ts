import { strToU8, zipSync } from "fflate";
import type { Area, Cell } from "../src/protocol";

export interface SheetData {
  name: string;
  cells: Record<string, Cell | { formula: string }>;
  names: Record<string, string>;
  charts: ChartData[];
  isProtected: boolean;
  /** The cells that their owner has coloured. */
  coloured: string[];
  conditions: Condition[];
}

/** A conditional format. */
export interface Condition {
  cells: string;
  type: string;
  criteria?: Excel.ConditionalColorScaleCriteria;
}

export interface ChartData {
  name: string;
  top: number;
  series: { name: string; type?: string; x?: string; y?: string }[];
}

/** A workbook as the stand-in holds it. */
export interface Book {
  sheets: SheetData[];
  names: Record<string, string>;
  /** The title of a chart that Excel is to refuse. */
  refusedChart?: string;
}

export function address(row: number, column: number): string {
  return (
    (column >= 26 ? address(-1, Math.floor(column / 26) - 1) : "") +
    String.fromCharCode(65 + (column % 26)) +
    (row < 0 ? "" : row + 1)
  );
}

export function parse(text: string): Area {
  const [from = "", to = from] = text.split(":");
  const column = (cell: string) =>
    [...cell.replace(/\d/g, "")].reduce((sum, letter) => 26 * sum + letter.charCodeAt(0) - 64, 0) - 1;
  const row = (cell: string, otherwise: number) => Number(cell.replace(/\D/g, "") || otherwise) - 1;
  return { top: row(from, 1), left: column(from), bottom: row(to, 2 ** 20), right: column(to) };
}

export function sheetOf(name: string, rows: Cell[][]): SheetData {
  const cells = rows.flatMap((row, i) => row.map((value, j) => [address(i, j), value]));
  return {
    name,
    cells: Object.fromEntries(cells),
    names: {},
    charts: [],
    isProtected: false,
    coloured: [],
    conditions: [],
  };
}

const MAIN = "http://schemas.openxmlformats.org/spreadsheetml/2006/main";
const LINKS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const TYPE = "application/vnd.openxmlformats-officedocument.spreadsheetml";

function escaped(text: string): string {
  return text.replace(/[&<>"]/g, (character) => `&#${character.charCodeAt(0)};`);
}

function cell(place: string, value: SheetData["cells"][string]): string {
  if (typeof value === "object") return `<c r="${place}"><f>${escaped(value.formula)}</f></c>`;
  if (typeof value === "string")
    return `<c r="${place}" t="inlineStr"><is><t xml:space="preserve">${escaped(value)}</t></is></c>`;
  return `<c r="${place}" t="${typeof value === "boolean" ? "b" : "n"}"><v>${Number(value)}</v></c>`;
}

function worksheet(sheet: SheetData): string {
  const rows: string[][] = [];
  for (const [place, value] of Object.entries(sheet.cells)) {
    const { top, left } = parse(place);
    const row = rows[top] ?? [];
    row[left] = cell(place, value).replace("<c ", sheet.coloured.includes(place) ? '<c s="1" ' : "<c ");
    rows[top] = row;
  }
  const data = rows.map((row, i) => `<row r="${i + 1}">${row.join("")}</row>`).join("");
  const scales = sheet.conditions.flatMap(({ cells, criteria }) =>
    criteria
      ? `<conditionalFormatting sqref="${cells}"><cfRule type="colorScale" priority="1"><colorScale><color rgb="FF${criteria.maximum.color?.slice(1).toUpperCase()}"/></colorScale></cfRule></conditionalFormatting>`
      : [],
  );
  return `<worksheet xmlns="${MAIN}"><sheetData>${data}</sheetData>${scales.join("")}</worksheet>`;
}

function links(targets: [string, string][]): string {
  const all = targets.map(
    ([type, target], i) => `<Relationship Id="r${i}" Type="${LINKS}/${type}" Target="${target}"/>`,
  );
  return `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${all.join("")}</Relationships>`;
}

/** Its cells, names, colours and colour scales as an .xlsx file. */
export function xlsx(book: Book): Uint8Array {
  const defined = (names: Record<string, string>, scope: string) =>
    Object.entries(names).map(([name, cells]) => `<definedName name="${name}"${scope}>${escaped(cells)}</definedName>`);
  const names = [
    ...defined(book.names, ""),
    ...book.sheets.flatMap((sheet, i) => defined(sheet.names, ` localSheetId="${i}"`)),
  ];
  const sheets = book.sheets.map(({ name }, i) => `<sheet name="${escaped(name)}" sheetId="${i + 1}" r:id="r${i}"/>`);
  const paths = book.sheets.map((_, i) => `worksheets/sheet${i + 1}.xml`);
  const parts: Record<string, string> = {
    "[Content_Types].xml": `<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types"><Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="xml" ContentType="${TYPE}.worksheet+xml"/><Override PartName="/xl/workbook.xml" ContentType="${TYPE}.sheet.main+xml"/></Types>`,
    "_rels/.rels": links([["officeDocument", "xl/workbook.xml"]]),
    "xl/_rels/workbook.xml.rels": links([
      ...paths.map((path): [string, string] => ["worksheet", path]),
      ["styles", "styles.xml"],
    ]),
    "xl/styles.xml": `<styleSheet xmlns="${MAIN}"><fonts><font/></fonts><fills><fill/><fill/><fill><patternFill patternType="solid"><fgColor rgb="FFFFFF00"/></patternFill></fill></fills><borders><border/></borders><cellXfs><xf/><xf fillId="2"/></cellXfs></styleSheet>`,
    "xl/workbook.xml": `<workbook xmlns="${MAIN}" xmlns:r="${LINKS}"><sheets>${sheets.join("")}</sheets>${names.length > 0 ? `<definedNames>${names.join("")}</definedNames>` : ""}</workbook>`,
    ...Object.fromEntries(book.sheets.map((sheet, i) => [`xl/${paths[i]}`, worksheet(sheet)])),
  };
  return zipSync(Object.fromEntries(Object.entries(parts).map(([path, xml]) => [path, strToU8(xml)])));
}
