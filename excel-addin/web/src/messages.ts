import { element } from "./results";

const MOST_MESSAGES = 20;
const MOST_CELLS = 8;
const IN_ORDER = new Intl.Collator("en", { numeric: true });

interface Message {
  kind: "error" | "warning";
  text: string;
}

/**
 * Lists the formulas' errors and warnings by their cells. A cell cannot carry a warning, and some
 * builds of Excel do not show an error's text.
 */
export class FormulaMessages {
  private readonly byCell = new Map<string, Message[]>();
  private readonly announced = new Set<string>();
  private isStale = false;
  private isNews = false;

  constructor(private readonly list: HTMLElement) {}

  fail(cell: string, text: string): void {
    this.add(cell, { kind: "error", text });
  }

  /** An error shows in its cell, but a warning would go unseen, so it opens the pane, once for each cell. */
  warn(cell: string, text: string): void {
    this.add(cell, { kind: "warning", text });
    this.isNews ||= !this.announced.has(cell + text);
    this.announced.add(cell + text);
  }

  /** For a cell that is being calculated again. */
  clear(cell: string): void {
    if (this.byCell.delete(cell)) {
      this.drawSoon();
    }
  }

  private add(cell: string, message: Message): void {
    this.byCell.set(cell, [...(this.byCell.get(cell) ?? []), message]);
    this.drawSoon();
  }

  private drawSoon(): void {
    if (!this.isStale) {
      this.isStale = true;
      setTimeout(() => this.draw());
    }
  }

  /** The latest come first, and cells with the same message share it. */
  private draw(): void {
    this.isStale = false;
    const groups = new Map<string, Message & { cells: Set<string> }>();
    for (const [cell, messages] of this.byCell) {
      for (const message of messages) {
        const group = groups.get(message.text) ?? { ...message, cells: new Set() };
        groups.set(message.text, group);
        group.cells.add(cell);
      }
    }
    const parts = [...groups.values()]
      .slice(-MOST_MESSAGES)
      .reverse()
      .map(({ kind, text, cells }) => {
        const more = cells.size > MOST_CELLS ? ` and ${(cells.size - MOST_CELLS).toLocaleString("en")} more` : "";
        const first = [...cells].sort(IN_ORDER.compare).slice(0, MOST_CELLS);
        return element("div", kind, element("b", "", `${first.join(", ")}${more}: `), text);
      });
    if (groups.size > MOST_MESSAGES) {
      parts.push(element("p", "note", `and ${(groups.size - MOST_MESSAGES).toLocaleString("en")} more messages`));
    }
    if (parts.length > 0) {
      // Excel does not say when a formula is deleted.
      const dismiss = element("button", "", "Clear");
      dismiss.onclick = () => {
        this.byCell.clear();
        this.announced.clear();
        this.draw();
      };
      parts.push(dismiss);
    }
    this.list.replaceChildren(...parts);
    if (this.isNews) {
      this.isNews = false;
      void Office.addin.showAsTaskpane();
    }
  }
}
