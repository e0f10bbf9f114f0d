// As much of an answer as fits beside a line.

import type { Answer, Word } from "../engine/protocol";
import { shortened } from "../wording";

const MOST_LINES = 12;
const LONGEST_LINE = 200;

export interface Piece {
  text: string;
  word?: Word;
}

export interface Excerpt {
  lines: Piece[][];
  /** Something was left out of a line. */
  isCut: boolean;
  furtherLines: number;
}

export function excerptOf(answers: Answer[]): Excerpt {
  const excerpt: Excerpt = { lines: [], isCut: false, furtherLines: 0 };
  for (const answer of answers) {
    for (let from = 0, to; from < answer.text.length; from = to + 1) {
      to = answer.text.indexOf("\n", from);
      if (to < 0) to = answer.text.length;
      if (excerpt.lines.length === MOST_LINES) {
        excerpt.furtherLines++;
        continue;
      }
      const line = cut(pieces(answer, from, to));
      excerpt.isCut ||= line.map(({ text }) => text).join("") !== answer.text.slice(from, to);
      excerpt.lines.push(line);
    }
  }
  return excerpt;
}

/** The words of a line, and the text between them. */
function pieces({ text, words }: Answer, start: number, end: number): Piece[] {
  const all: Piece[] = [];
  let next = start;
  for (const { from, to, word } of words) {
    if (from < next || to > end) continue;
    all.push({ text: text.slice(next, from) }, { text: text.slice(from, to), word });
    next = to;
  }
  return [...all, { text: text.slice(next, end) }].filter((piece) => piece.text !== "");
}

function cut(line: Piece[]): Piece[] {
  const kept: Piece[] = [];
  let room = LONGEST_LINE;
  for (const { text, word } of line) {
    const runs = word ? [text] : text.split(" ", LONGEST_LINE + 2);
    const short: string[] = [];
    for (const run of runs) {
      if (room < 0) return [...kept, { text: [...short, "…"].join(" ") }];
      const shown = shortened(run);
      short.push(shown);
      room -= shown.length + 1;
    }
    kept.push({ text: short.join(" "), word });
  }
  return kept;
}
