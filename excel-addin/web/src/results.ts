import type { Done, Update } from "./protocol";

const MOST_LINES = 500;

/** Children that are texts become text nodes, so nothing from a cell is ever read as HTML. */
export function element(tag: string, className: string, ...children: (Node | string)[]): HTMLElement {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

function table(rows: string[][], hasHeadings: boolean): HTMLElement {
  const row = (cells: string[], i: number) =>
    element("tr", "", ...cells.map((cell) => element(hasHeadings && i === 0 ? "th" : "td", "", cell)));
  return element("table", "", ...rows.map(row));
}

function preview({ sheet, page }: Update): HTMLElement[] {
  const parts = [element("h2", "", sheet)];
  if (page.picture) {
    const picture = new Image();
    picture.src = `data:image/svg+xml,${encodeURIComponent(page.picture)}`;
    picture.alt = `The first chart on the sheet ${sheet}`;
    parts.push(picture);
  }
  const [headings = [], ...rows] = page.rows;
  parts.push(headings.some(Boolean) ? table(page.rows, true) : table(rows, false));
  if (page.more > 0) {
    parts.push(element("p", "note", `and ${page.more.toLocaleString("en")} more on the sheet`));
  }
  return parts;
}

export function results(done: Done): HTMLElement[] {
  const parts: HTMLElement[] = [];
  if (done.error) {
    const place = done.error.line > 0 ? `Line ${done.error.line}: ` : "";
    parts.push(
      element("div", "error", element("b", "", place), done.error.message, element("p", "note", done.error.hint)),
    );
  }
  parts.push(...done.warnings.map((warning) => element("div", "warning", warning)));
  if (done.output.length > 0) {
    parts.push(element("pre", "", done.output.slice(0, MOST_LINES).join("\n")));
  }
  if (done.output.length > MOST_LINES) {
    parts.push(element("p", "note", `and ${(done.output.length - MOST_LINES).toLocaleString("en")} more lines`));
  }
  parts.push(...done.updates.filter(({ page }) => page.picture || page.rows.length > 0).flatMap(preview));
  if (Object.keys(done.values).length > 0) {
    parts.push(element("h2", "", "Names"), table(Object.entries(done.values), false));
  }
  return parts;
}
