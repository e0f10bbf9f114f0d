// The editor, as the rest of the page sees it.

import { closeBrackets, closeBracketsKeymap } from "@codemirror/autocomplete";
import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { EditorState, type Extension, type StateEffect } from "@codemirror/state";
import {
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
  placeholder,
} from "@codemirror/view";
import type { Report, Surroundings } from "../engine/protocol";
import type { Services } from "../engine/services";
import { assistance } from "./assist";
import { colour, highlighting } from "./highlight";
import { reported, runEnded, runStarted } from "./outcomes";
import { problemMarks } from "./problems";
import type { Actions } from "./remark-view";
import { remarks, spokenRemarks } from "./remarks";

export interface EditorListener extends Actions {
  edited(text: string): void;
  moved(): void;
  signature(signature: Surroundings["signature"]): void;
  runAgain(): void;
}

export class Editor {
  readonly #view: EditorView;
  readonly #services: Services;
  readonly #extensions: Extension;

  constructor(parent: HTMLElement, services: Services, listener: EditorListener) {
    const runAgain = (): boolean => {
      listener.runAgain();
      return true;
    };
    this.#services = services;
    this.#extensions = [
      lineNumbers(),
      history(),
      highlightActiveLine(),
      highlightActiveLineGutter(),
      highlightSpecialChars(),
      placeholder(
        "Type a regex between slashes, such as /(ab|c)*/, and on the next line: count 10",
      ),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": "Script" }),
      // A file that is dropped is kept by name, and not pasted.
      EditorView.domEventHandlers({ drop: ({ dataTransfer }) => !!dataTransfer?.files.length }),
      EditorState.languageData.of(() => [
        { commentTokens: { line: "#" }, closeBrackets: { brackets: ["(", "[", "{", '"'] } },
      ]),
      closeBrackets(),
      highlighting(services, (signature) => listener.signature(signature)),
      assistance(services),
      problemMarks(services),
      remarks(listener),
      keymap.of([
        { key: "Mod-Enter", run: runAgain },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
        // The listener may dispatch, which an update must not.
        if (docChanged) queueMicrotask(() => listener.edited(state.doc.toString()));
        else if (selectionSet) listener.moved();
      }),
    ];
    this.#view = new EditorView({ parent });
  }

  get text(): string {
    return this.#view.state.doc.toString();
  }

  get cursor(): number {
    return this.#view.state.selection.main.head;
  }

  /** Starts anew, with no history. */
  open(text: string): void {
    this.#view.setState(EditorState.create({ doc: text, extensions: this.#extensions }));
    this.#tell(EditorView.scrollIntoView(0, { yMargin: 20 }));
    void colour(this.#view, this.#services);
  }

  /** Takes over a change that was made elsewhere. */
  rewrite(text: string): void {
    if (text === this.text) return;
    const changes = { from: 0, to: this.#view.state.doc.length, insert: text };
    this.#view.dispatch({ changes, selection: { anchor: Math.min(this.cursor, text.length) } });
  }

  /** Adds a last line, and goes there. */
  append(line: string): void {
    const { length } = this.#view.state.doc;
    const insert = /(^|\n)$/.test(this.text) ? line : `\n${line}`;
    const selection = { anchor: length + insert.length };
    this.#view.dispatch({ changes: { from: length, insert }, selection, scrollIntoView: true });
    this.#view.focus();
  }

  moveTo(offset: number): void {
    this.#view.dispatch({ selection: { anchor: Math.min(offset, this.#view.state.doc.length) } });
  }

  focus(): void {
    this.#view.focus();
  }

  lineAt(offset: number): number {
    const { doc } = this.#view.state;
    return doc.lineAt(Math.min(offset, doc.length)).number;
  }

  runStarted(): void {
    this.#tell(runStarted.of(null));
  }

  report(reports: Report[]): void {
    this.#tell(reported.of(reports));
  }

  runEnded(): void {
    this.#tell(runEnded.of(null));
  }

  spoken(): string {
    return spokenRemarks(this.#view);
  }

  #tell(effects: StateEffect<unknown>): void {
    this.#view.dispatch({ effects });
  }
}
