import type { Editor } from "./editor";
import { readScript, writeScript } from "./workbook";

/** Keeps the editor and the sheet "Mort" the same, and loses neither one's changes. */
export class ScriptSheet {
  private agreed = "";
  private queue: Promise<unknown> = Promise.resolve();

  constructor(private readonly editor: Editor) {}

  /** If both have changed, it fails; and if `insisting`, the editor's text wins the next time. */
  reconcile(insisting: boolean): Promise<void> {
    const done = this.queue.then(() => this.exchange(insisting));
    this.queue = done.catch(() => undefined);
    return done;
  }

  private async exchange(insisting: boolean): Promise<void> {
    const stored = (await readScript()).trimEnd();
    const typed = this.editor.text.trimEnd();
    if (typed === stored) {
      this.agreed = stored;
    } else if (typed === this.agreed) {
      this.editor.text = stored;
      this.agreed = stored;
    } else if (stored === this.agreed) {
      await writeScript(typed);
      this.agreed = typed;
    } else {
      this.agreed = insisting ? stored : this.agreed;
      throw new Error(
        'The script was changed both here and on the sheet "Mort". Copy what you need from the sheet; the next Run replaces it.',
      );
    }
  }
}
