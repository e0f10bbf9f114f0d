// A word's letters, in arches.

import { element, fill, part } from "../dom";
import type { Embedding, Trace } from "../engine/protocol";
import { visible } from "../wording";

/** As many as the style sheet has. */
const COLOURS = 5;

/** The class that colours the arch of that number, from 0. */
export function archColour(arch: number): string {
  return `hue-${arch % COLOURS}`;
}

export class Tape {
  readonly #tape = part("tape");
  #cells: HTMLElement[] = [];

  /** `goTo` is given how many letters are to be read. */
  constructor(goTo: (place: number) => void) {
    this.#tape.onclick = ({ target }) => {
      const place = this.#cells.indexOf(target as HTMLElement);
      if (place >= 0) goTo(place + 1);
    };
  }

  show({ letters, steps }: Trace): void {
    this.#cells = letters.map((letter) => element("span", { class: "cell" }, visible(letter)));
    const groups: HTMLElement[][] = [];
    this.#cells.forEach((cell, place) => (groups[steps[place]?.arches ?? 0] ??= []).push(cell));
    const index = steps.at(-1)?.arches ?? 0;
    const shown = groups.map((cells, arch) =>
      element(
        "span",
        { class: arch < index ? `arch ${archColour(arch)}` : "arch rest" },
        element("span", { class: "caption" }, arch < index ? `arch ${arch + 1}` : "rest"),
        element("span", { class: "cells" }, ...cells),
      ),
    );
    fill(this.#tape, ...shown, letters.length === 0 && element("span", {}, "ε, the empty word"));
  }

  /** Shows that so many letters have been read. */
  read(count: number): void {
    this.#cells.forEach((cell, place) => {
      cell.classList.toggle("unread", place >= count);
      cell.classList.toggle("current", place === count - 1);
    });
    const top = this.#cells[Math.max(count - 1, 0)]?.offsetTop ?? 0;
    this.#tape.scrollTop = top - this.#tape.clientHeight / 2;
  }

  pick(embedding: Embedding | undefined): void {
    const places = new Set(embedding?.places);
    this.#tape.classList.toggle("picking", embedding !== undefined);
    this.#cells.forEach((cell, place) => cell.classList.toggle("picked", places.has(place)));
  }
}
