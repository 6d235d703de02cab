import { Editor } from "./editor";
import { associateFunctions } from "./functions";
import { FormulaMessages } from "./messages";
import type { Language } from "./protocol";
import { element, results } from "./results";
import { ScriptSheet } from "./script";
import { run } from "./server";
import { apply } from "./updates";
import { copy, watchingEdits } from "./workbook";

function part<T extends HTMLElement>(id: string): T {
  return document.getElementById(id) as T;
}

const language: Language = JSON.parse(part("language").textContent ?? "");
const runButton = part<HTMLButtonElement>("run");
const cancelButton = part<HTMLButtonElement>("cancel");
const progress = part<HTMLProgressElement>("progress");
const editor = new Editor(part("editor"), language, () => runButton.click());
const script = new ScriptSheet(editor);

/** A share of 0 shows that work goes on, without saying how far it is. */
function status(text: string, share?: number): void {
  part("task").textContent = text;
  progress.hidden = share === undefined;
  if (share) {
    progress.value = share;
  } else {
    progress.removeAttribute("value");
  }
}

async function runScript(signal: AbortSignal): Promise<void> {
  status("Reading the workbook", 0);
  await script.reconcile(true);
  if (editor.text.trim() === "") {
    status("There is no script yet.");
    return;
  }
  await watchingEdits((edited) => runAndWrite(signal, edited));
}

async function runAndWrite(signal: AbortSignal, edited: Set<string>): Promise<void> {
  const done = await run(await copy(), signal, status);
  if (signal.aborted || done.error?.cancelled) {
    status("Cancelled. Nothing was written.");
    return;
  }
  cancelButton.hidden = true;
  status("Writing", 0);
  done.warnings.push(...(await apply(done.updates, edited)));
  editor.mark(done.error);
  part("results").replaceChildren(...results(done));
  const sheets = [...new Set(done.updates.map((update) => update.sheet))];
  status(`${done.error ? "Stopped by an error." : "Done."}${sheets.length > 0 ? ` Wrote ${sheets.join(", ")}.` : ""}`);
}

function fail(failure: Error): void {
  status("Stopped by an error.");
  part("results").replaceChildren(element("div", "error", failure.message));
}

runButton.onclick = () => {
  const controller = new AbortController();
  cancelButton.onclick = () => controller.abort();
  runButton.disabled = true;
  cancelButton.hidden = false;
  editor.mark();
  part("results").replaceChildren();
  runScript(controller.signal)
    .catch(fail)
    .finally(() => {
      runButton.disabled = false;
      cancelButton.hidden = true;
    });
};

const templates = part<HTMLSelectElement>("templates");
templates.append(...language.templates.map((text) => new Option(/^# (.*)/.exec(text)?.[1], text)));
templates.onchange = () => {
  status(editor.text.trim() === "" ? "" : "Ctrl+Z brings your own script back.");
  editor.text = templates.value;
  templates.value = "";
};

associateFunctions(language, new FormulaMessages(part("formulas")));

void Office.onReady(async () => {
  await script.reconcile(false).catch(fail);
  runButton.disabled = false;
  // These fail while a cell is being edited; Run tries again, and says what is wrong.
  for (const event of ["focus", "blur"]) {
    window.addEventListener(event, () => script.reconcile(false).catch(() => undefined));
  }
});
