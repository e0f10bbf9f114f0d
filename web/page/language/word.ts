import { button } from "../dom";
import type { Word } from "../engine/protocol";
import { shortened, visible } from "../wording";

/** A word that goes to the stepper when it is clicked. */
export function wordButton(text: string, act: () => void): HTMLButtonElement {
  return button({ class: "word", title: "Step through this word" }, act, text);
}

export function spelt({ text, letters = [] }: Word): string {
  if (text === "") return "ε";
  const isNamed = text !== letters.join("");
  return shortened(isNamed ? text : letters.map(visible).join(""), 36);
}
