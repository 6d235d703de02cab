import { acceptCompletion, autocompletion, type Completion, type CompletionContext } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import { setDiagnostics } from "@codemirror/lint";
import { EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Fault, Language } from "./protocol";

const NAME = /[\p{L}_][\p{L}\p{M}\p{Nd}_]*/u;

const COLOURS = HighlightStyle.define([
  { tag: tags.keyword, color: "#1f5c99", fontWeight: "600" },
  { tag: tags.standard(tags.variableName), color: "#6f58a8" },
  { tag: tags.string, color: "#a23b52" },
  { tag: tags.number, color: "#1d6f56" },
  { tag: tags.comment, color: "#6b6b6b", fontStyle: "italic" },
]);

function highlighting(language: Language) {
  const builtins = new Set(language.builtins.map((builtin) => builtin.name));
  return StreamLanguage.define({
    token(stream) {
      if (stream.match(/^#.*/)) return "comment";
      if (stream.match(/^("[^"]*"?|'[^']*'?)/)) return "string";
      if (stream.match(/^\d[\d_]*(\.\d+)?([eE][+-]?\d+)?%?/)) return "number";
      if (!stream.match(NAME)) {
        stream.next();
        return null;
      }
      const word = stream.current();
      if (stream.peek() === ":") return null;
      return language.keywords.includes(word) ? "keyword" : builtins.has(word) ? "variableName.standard" : null;
    },
  });
}

/** The function whose bracket is open, or else the last verb. */
function callee(before: string): string | undefined {
  let open = before;
  for (let last = ""; last !== open; ) {
    last = open;
    open = open.replace(/\([^()]*\)/g, "");
  }
  const inner = open.slice(open.lastIndexOf("(") + 1);
  const verb = [...inner.matchAll(/\b(load|fit|simulate|value|write)\b/g)].pop();
  return verb && /\bwith\b[^=]*$/.test(inner.slice(verb.index)) ? verb[1] : /(\w+)\([^(]*$/.exec(open)?.[1];
}

function completions(language: Language) {
  const fixed: Completion[] = [
    ...language.builtins.map(({ name, help }) => ({ label: name, info: help })),
    ...language.keywords.map((label) => ({ label })),
  ];
  return (context: CompletionContext) => {
    const word = context.matchBefore(NAME);
    if (
      (!word && !context.explicit) ||
      context.matchBefore(/^(?:[^"'#]|"[^"]*"|'[^']*')*(?:#.*|"[^"]*|'[^']*)/)?.from ===
        context.state.doc.lineAt(context.pos).from
    ) {
      return null;
    }
    const before = context.state.sliceDoc(0, context.pos);
    const options = language.builtins.find(({ name }) => name === callee(before))?.options ?? {};
    const bound = [...before.matchAll(/^\s*(?:param\s+|def\s+)?([\p{L}_][\p{L}\d_]*)\s*[=(]/gmu)];
    const all: Completion[] = [
      ...Object.entries(options).map(([name, info]) => ({ label: `${name}:`, apply: `${name}: `, info, boost: 2 })),
      ...bound.map((match) => ({ label: match[1] as string, boost: 1 })),
      ...fixed,
    ];
    return {
      from: word?.from ?? context.pos,
      options: all.filter((one, i) => all.findIndex((other) => other.label === one.label) === i),
    };
  };
}

export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, language: Language, onRun: () => void) {
    const run = () => {
      onRun();
      return true;
    };
    this.view = new EditorView({
      parent,
      extensions: [
        lineNumbers(),
        history(),
        bracketMatching(),
        highlighting(language),
        syntaxHighlighting(COLOURS),
        autocompletion({ override: [completions(language)], icons: false }),
        keymap.of([
          { key: "Mod-Enter", run },
          { key: "Tab", run: acceptCompletion },
          ...defaultKeymap,
          ...historyKeymap,
        ]),
        placeholder("Write a script here, or start from a template."),
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ "aria-label": "Script" }),
      ],
    });
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  /** Undo brings the earlier text back. */
  set text(text: string) {
    this.view.dispatch({ changes: { from: 0, to: this.view.state.doc.length, insert: text } });
    this.mark();
  }

  /** Underlines a fault and scrolls to it; without one, takes the mark away. */
  mark(fault?: Fault): void {
    const { state } = this.view;
    if (!fault || fault.line < 1) {
      this.view.dispatch(setDiagnostics(state, []));
      return;
    }
    const line = state.doc.line(Math.min(fault.line, state.doc.lines));
    const from = line.from + [...line.text].slice(0, fault.column - 1).join("").length;
    const to = Math.max(state.wordAt(from)?.to ?? 0, Math.min(from + 1, line.to));
    const message = `${fault.message} ${fault.hint}`;
    this.view.dispatch(setDiagnostics(state, [{ from, to, severity: "error", message }]), {
      selection: { anchor: from },
      scrollIntoView: true,
    });
  }
}
