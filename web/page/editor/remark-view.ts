// How the remarks of one line look.

import type { EditorView } from "@codemirror/view";
import { button, type Child, drawing, element, icon, prose } from "../dom";
import type { Answer, Report, Word } from "../engine/protocol";
import { wordButton } from "../language/word";
import { quantity } from "../wording";
import { excerptOf, type Piece } from "./excerpt";
import { applyFix, type Marked } from "./problems";

const MOST_LINES_BESIDE = 3;
const MOST_OF_A_KIND = 4;
/** Only a headline with details can be run together. A grid and plain lines cannot. */
const LAID_OUT = /^ |\n\S|\S {2,}\S+ {2,}\S/;

export interface LineRemarks {
  reports: Report[];
  problems: Marked[];
  /** The line of the error that ended its statement, if that is another one. */
  failedAt?: number;
  isStale: boolean;
}

export interface Actions {
  /** `offset` is in the statement that gave the word. */
  tryWord(word: Word, offset: number): void;
  open(title: string, text: string, chart: string | null): void;
  download(name: string): void;
}

type Of<Kind> = Extract<Report, { kind: Kind }>;

function all<Kind extends Report["kind"]>({ reports }: LineRemarks, kind: Kind): Of<Kind>[] {
  return reports.filter((report): report is Of<Kind> => report.kind === kind);
}

export function needsBlock(line: LineRemarks): boolean {
  const answers = all(line, "answer");
  if (answers.some(({ chart }) => chart !== null)) return true;
  const isWords = ({ command }: Answer): boolean => command === "list" || command === "sample";
  if (answers.length === 1 && answers.every(isWords)) return false;
  const isRepeated = answers.length > 1 && answers[0]?.from === answers[1]?.from;
  const isLong = excerptOf(answers).lines.length > MOST_LINES_BESIDE;
  return isRepeated || isLong || answers.some(({ text }) => LAID_OUT.test(text));
}

export function beside(line: LineRemarks, view: EditorView, actions: Actions): HTMLElement {
  const written = [...new Set(all(line, "wrote").map(({ name }) => name))];
  return element(
    "span",
    { class: "remarks" },
    // In a loop, only the last definition stands.
    ...[...new Map(all(line, "defined").map(({ from, text }) => [from, text])).values()].map(
      (text) => element("span", { class: "defined" }, text),
    ),
    ...(needsBlock(line) ? [] : answerLines(line, "span", actions)),
    verdict(line),
    ...all(line, "leftOut").map(({ count }) => note(`${quantity(count, "later answer")} not kept`)),
    ...written.slice(0, MOST_OF_A_KIND).map((name) => {
      const label = { class: "chip", "aria-label": `Download ${name}` };
      return button(label, () => actions.download(name), icon("download"), name);
    }),
    written.length > MOST_OF_A_KIND && note(`and ${written.length - MOST_OF_A_KIND} more in Files`),
    line.failedAt !== undefined &&
      element("span", { class: "failed" }, `failed at line ${line.failedAt}`),
    all(line, "skipped").length > 0 && note("not run, because of an error above"),
    ...line.problems.slice(0, MOST_OF_A_KIND).map((marked) => problem(marked, view)),
  );
}

export function under(line: LineRemarks, _view: EditorView, actions: Actions): HTMLElement {
  const answers = all(line, "answer");
  const charts = answers.filter(({ chart }) => chart !== null).slice(0, MOST_OF_A_KIND);
  const figures = charts.map(({ command, text, chart }) => {
    const label = { class: "chart", "aria-label": `Chart of ${command}. Open it with its numbers` };
    return button(label, () => actions.open(command, text, chart), drawing(chart ?? ""));
  });
  const isAllDrawn = charts.length === answers.length;
  return element(
    "div",
    { class: "remarks-under" },
    ...figures,
    !isAllDrawn && element("div", { class: "lines" }, ...answerLines(line, "div", actions)),
  );
}

function answerLines(line: LineRemarks, tag: "span" | "div", actions: Actions): Child[] {
  const answers = all(line, "answer");
  const [first] = answers;
  if (!first) return [];
  const { lines, isCut, furtherLines } = excerptOf(answers);
  const offsetOf = (word: Word): number =>
    answers.find(({ words }) => words.some((found) => found.word === word))?.from ?? first.from;
  const shown = ({ text, word }: Piece): Child =>
    word ? wordButton(text, () => actions.tryWord(word, offsetOf(word))) : text;
  const open = (): void =>
    actions.open(first.command, answers.map(({ text }) => text).join(""), null);
  return [
    lines.length === 0 && note("no word"),
    ...lines.map((pieces) => {
      // The rows of a grid are indented too, but so is its first.
      const isDetail = pieces[0]?.text.startsWith("  ") && !first.text.startsWith(" ");
      return element(tag, { class: isDetail ? "detail" : "answer" }, ...pieces.map(shown));
    }),
    (isCut || furtherLines > 0) &&
      button(
        { class: "chip", "aria-label": `Open the whole answer of ${first.command}` },
        open,
        furtherLines > 0 ? `${furtherLines.toLocaleString("en")} more` : "open",
      ),
  ];
}

/** In a loop, an assertion has passed only if it never failed. */
function verdict(line: LineRemarks): Child {
  if (all(line, "problem").some(({ problem }) => problem.severity === "assertion")) {
    return element("span", { class: "failed" }, icon("cross"), "failed");
  }
  const hasPassed = all(line, "passed").length > 0;
  return hasPassed && element("span", { class: "passed" }, icon("tick"), "passed");
}

function problem({ problem, doc }: Marked, view: EditorView): HTMLElement {
  const { severity, message, notes, help, fixes } = problem;
  // That an assertion failed is said already.
  const said = severity === "assertion" && notes.length > 0 ? notes.join("; ") : message;
  return element(
    "span",
    { class: `problem ${severity}` },
    ...prose(said),
    fixes.length === 0 && help && element("span", { class: "detail" }, " ", ...prose(help)),
    ...fixes.map((fix) =>
      button({ class: "chip fix" }, () => applyFix(view, fix, doc), ...prose(fix.title)),
    ),
  );
}

function note(text: string): HTMLElement {
  return element("span", { class: "detail" }, text);
}
