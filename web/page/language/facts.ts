// The alphabet, the indices, the first words and the counts of a language.

import { button, type Child, element, fill, part, prose } from "../dom";
import {
  type CountRow,
  type Extreme,
  type Indices,
  isRefusal,
  type Outline,
  type Refusal,
  type Word,
} from "../engine/protocol";
import { openViewer } from "../shell/viewer";
import { quantity, shortened, visible } from "../wording";
import { archColour } from "./tape";
import { spelt, wordButton } from "./word";

type TryWord = (word: Word) => void;

function aside(text: string): HTMLElement {
  return element("span", { class: "aside" }, ...prose(text));
}

export function showOutline(outline: Outline | Refusal): void {
  if (isRefusal(outline)) {
    fill(part("summary"), aside(outline.refusal));
    return;
  }
  const { summary, letters, letterCount } = outline;
  const further = letterCount - letters.length;
  fill(part("summary"), summary);
  fill(
    part("alphabet"),
    ...letters.map((letter) => element("span", { class: "letter" }, visible(letter))),
    further > 0 && aside(`and ${further.toLocaleString("en")} more`),
    letterCount === 0 && aside("no letter"),
  );
}

export function showIndices({ least, greatest }: Indices, tryWord: TryWord): void {
  const shown = (extreme: Extreme | Refusal): Child[] => {
    if (isRefusal(extreme)) return [aside(extreme.refusal)];
    const { index, witness } = extreme;
    return [
      element("strong", {}, index),
      witness && wordButton(spelt(witness), () => tryWord(witness)),
    ];
  };
  fill(part("least"), ...shown(least));
  fill(part("greatest"), ...shown(greatest));
}

export function showWords(id: string, words: Word[] | Refusal, tryWord: TryWord): void {
  if (isRefusal(words)) fill(part(id), aside(words.refusal));
  else if (words.length === 0) fill(part(id), aside("no word"));
  else fill(part(id), ...words.map((word) => wordButton(spelt(word), () => tryWord(word))));
}

function indexColour(index: number): string {
  return index === 0 ? "rest" : archColour(index - 1);
}

export function showCounts(rows: CountRow[] | Refusal): void {
  if (isRefusal(rows)) {
    fill(part("counts"), aside(rows.refusal));
    return;
  }
  const indices = new Set(
    rows.flatMap(({ byIndex }) =>
      (byIndex ?? []).flatMap(({ count }, at) => (count === "0" ? [] : [at])),
    ),
  );
  const keys = [...indices]
    .sort((a, b) => a - b)
    .map((index) => element("span", { class: `key ${indexColour(index)}` }, String(index)));
  const headings = [["length"], ["words"], keys.length > 0 ? ["by index ", ...keys] : []].map(
    (heading) => element("th", { scope: "col" }, ...heading),
  );
  fill(
    part("counts"),
    element(
      "table",
      {},
      element("thead", {}, element("tr", {}, ...headings)),
      element("tbody", {}, ...rows.map(countRow)),
    ),
  );
}

function countRow({ length, count, byIndex }: CountRow): HTMLElement {
  const short = shortened(count, 22);
  const open = (): void => openViewer(`Words of ${quantity(length, "letter")}`, count, null);
  const said = (byIndex ?? []).map(({ count }, index) => `index ${index}: ${shortened(count)}`);
  const parts = (byIndex ?? []).map(({ count, share }, index) => {
    if (count === "0") return null;
    const made = element("span", { class: indexColour(index), title: said[index] });
    made.style.flexGrow = String(100 * share);
    return made;
  });
  return element(
    "tr",
    {},
    element("th", { scope: "row" }, String(length)),
    element("td", {}, short === count ? count : button({ class: "chip" }, open, short)),
    element(
      "td",
      {},
      parts.some(Boolean) &&
        element("div", { class: "shares", role: "img", "aria-label": said.join(", ") }, ...parts),
    ),
  );
}
