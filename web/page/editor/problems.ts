// Errors and warnings: those that need no run and those of the run, with their fixes.

import { type Diagnostic, forEachDiagnostic, linter, lintKeymap } from "@codemirror/lint";
import type { EditorState, Extension, Text } from "@codemirror/state";
import { type EditorView, keymap } from "@codemirror/view";
import { element, prose } from "../dom";
import type { Fix, Problem } from "../engine/protocol";
import type { Services } from "../engine/services";
import { outcomes, reported, runEnded } from "./outcomes";

/** A half-typed statement is not marked until the typing pauses. */
const PAUSE_MS = 300;

export interface Marked extends Diagnostic {
  problem: Problem;
  /** The text that its fixes are for. */
  doc: Text;
}

export function markedProblems(state: EditorState): Marked[] {
  const all: Marked[] = [];
  forEachDiagnostic(state, (marked, from, to) => all.push({ ...(marked as Marked), from, to }));
  return all;
}

export function applyFix(view: EditorView, { edits }: Fix, doc: Text): void {
  if (!view.state.doc.eq(doc)) return;
  view.dispatch({ changes: edits, userEvent: "input.fix" });
  view.focus();
}

export function problemMarks(services: Services): Extension {
  async function find(view: EditorView): Promise<Marked[]> {
    const { doc } = view.state;
    const found = (await services.ask("problems", doc.toString())) ?? [];
    for (const { report, isStale } of view.state.field(outcomes)) {
      if (report.kind === "problem" && !isStale) found.push(report.problem);
    }
    const distinct = new Map(found.map((one) => [`${one.from} ${one.to} ${one.code}`, one]));
    return [...distinct.values()].map((problem) => marked(problem, doc));
  }

  return [
    linter(find, {
      delay: PAUSE_MS,
      needsRefresh: ({ transactions }) =>
        transactions
          .flatMap(({ effects }) => effects)
          .some(
            (effect) =>
              effect.is(runEnded) ||
              (effect.is(reported) && effect.value.some(({ kind }) => kind === "problem")),
          ),
    }),
    keymap.of([...lintKeymap, { key: "Mod-.", run: fixOnLine }]),
  ];
}

function marked(problem: Problem, doc: Text): Marked {
  const { from, to, severity, message, notes, help, fixes } = problem;
  return {
    from,
    to,
    problem,
    doc,
    message,
    severity: severity === "warning" ? "warning" : "error",
    renderMessage: () =>
      element(
        "div",
        { class: "problem-card" },
        element("p", {}, element("strong", {}, ...prose(message))),
        ...[...notes, help].map((line) => line && element("p", {}, ...prose(line))),
      ),
    actions: fixes.map((fix) => ({
      name: fix.title.replaceAll("`", ""),
      apply: (view) => applyFix(view, fix, doc),
    })),
  };
}

function fixOnLine(view: EditorView): boolean {
  const line = view.state.doc.lineAt(view.state.selection.main.head);
  for (const { from, to, problem, doc } of markedProblems(view.state)) {
    const [fix] = problem.fixes;
    if (fix && from <= line.to && to >= line.from) {
      applyFix(view, fix, doc);
      return true;
    }
  }
  return false;
}
