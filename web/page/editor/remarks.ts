// Puts the outcomes and the problems of each line beside it, or under it if they need the room.

import { setDiagnosticsEffect } from "@codemirror/lint";
import { type EditorState, type Extension, type Range, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, WidgetType } from "@codemirror/view";
import { outcomes } from "./outcomes";
import { markedProblems } from "./problems";
import { type Actions, beside, type LineRemarks, needsBlock, under } from "./remark-view";

const TYPED = { userEvent: "input.type", scrollIntoView: true };

function remarksByLine(state: EditorState): Map<number, LineRemarks> {
  const lines = new Map<number, LineRemarks>();
  const at = (offset: number): LineRemarks => {
    const { to } = state.doc.lineAt(offset);
    const line = lines.get(to) ?? { reports: [], problems: [], isStale: false };
    lines.set(to, line);
    return line;
  };
  for (const { to, report, isStale } of state.field(outcomes)) {
    const line = at(to);
    line.reports.push(report);
    line.isStale ||= isStale;
    if (report.kind === "problem" && ["error", "limit"].includes(report.problem.severity)) {
      const { from } = report.problem;
      const isElsewhere = from < report.from && from < state.doc.length;
      if (isElsewhere) line.failedAt = state.doc.lineAt(from).number;
    }
  }
  for (const marked of markedProblems(state)) at(marked.from).problems.push(marked);
  return lines;
}

/** All that decides how a line's remarks look and what their buttons do. */
function likeness({ reports, problems }: LineRemarks): unknown[] {
  return [
    ...reports.flatMap((report) =>
      report.kind === "answer"
        ? [report.from, report.text, report.chart]
        : [JSON.stringify({ ...report, from: 0, to: 0 })],
    ),
    ...problems.map(({ problem }) => problem),
  ];
}

class Remarks extends WidgetType {
  readonly #likeness: unknown[];

  constructor(
    readonly line: LineRemarks,
    readonly isBlock: boolean,
    readonly actions: Actions,
  ) {
    super();
    this.#likeness = [isBlock, ...likeness(line)];
  }

  override eq(other: Remarks): boolean {
    return this.line.isStale === other.line.isStale && this.#isLike(other);
  }

  toDOM(view: EditorView): HTMLElement {
    const made = (this.isBlock ? under : beside)(this.line, view, this.actions);
    made.classList.toggle("stale", this.line.isStale);
    return made;
  }

  /** Keeps the element, and so the focus that may be in it. */
  override updateDOM(made: HTMLElement, _view: EditorView, before: this): boolean {
    made.classList.toggle("stale", this.line.isStale);
    return this.#isLike(before);
  }

  #isLike(other: Remarks): boolean {
    const [ours, theirs] = [this.#likeness, other.#likeness];
    return ours.length === theirs.length && ours.every((item, at) => item === theirs[at]);
  }
}

/**
 * When a browser joins or splits lines itself, it copies the remarks at their ends, and the editor
 * would read a copy as part of the script. So such edits are made here.
 */
const editsAcrossLines = EditorView.domEventHandlers({
  beforeinput({ inputType, data }, view) {
    if (inputType !== "insertText" || data === null) return false;
    if (!selectsAcrossLines(view.state) && !/[\r\n]/.test(data)) return false;
    view.dispatch(view.state.replaceSelection(data), TYPED);
    return true;
  },
  compositionstart(_event, view) {
    if (selectsAcrossLines(view.state)) view.dispatch(view.state.replaceSelection(""), TYPED);
  },
});

function selectsAcrossLines({ doc, selection: { main } }: EditorState): boolean {
  return main.to > doc.lineAt(main.from).to;
}

export function remarks(actions: Actions): Extension {
  function decorations(state: EditorState): DecorationSet {
    const ranges: Range<Decoration>[] = [];
    for (const [end, line] of remarksByLine(state)) {
      for (const block of needsBlock(line) ? [false, true] : [false]) {
        const widget = new Remarks(line, block, actions);
        ranges.push(Decoration.widget({ widget, block, side: 1 }).range(end));
      }
    }
    return Decoration.set(ranges, true);
  }

  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update(before, { state, startState, effects, docChanged }) {
      const isSame =
        !docChanged &&
        state.field(outcomes) === startState.field(outcomes) &&
        !effects.some((effect) => effect.is(setDiagnosticsEffect));
      return isSame ? before : decorations(state);
    },
    provide: (self) => EditorView.decorations.from(self),
  });
  return [outcomes, field, editsAcrossLines];
}

/** What stands beside the cursor's line, for a screen reader. */
export function spokenRemarks(view: EditorView): string {
  const { state } = view;
  const line = remarksByLine(state).get(state.doc.lineAt(state.selection.main.head).to);
  const silent: Actions = { tryWord() {}, open() {}, download() {} };
  if (!line) return "";
  const parts = [beside(line, view, silent), needsBlock(line) && under(line, view, silent)];
  const texts = parts.flatMap((part) => (part ? [...part.children] : []));
  return texts.map((part) => part.getAttribute("aria-label") ?? part.textContent).join(". ");
}
