// Steps through a word: the states after each letter, and the arch that is being filled.

import { byId, type Child, element, fill, icon, part, prose } from "../dom";
import { isRefusal, type Outline, type Refusal, type Trace, type Word } from "../engine/protocol";
import { quantity, visible } from "../wording";
import { lesson } from "./lesson";
import type { Picture } from "./picture";
import { archColour, Tape } from "./tape";

const PLAY_STEP_MS = 650;

export class Stepper {
  readonly #input = byId("word", HTMLInputElement);
  readonly #slider = byId("place", HTMLInputElement);
  readonly #tape = new Tape((place) => this.#goTo(place));
  readonly #picture: Picture;
  #trace: Trace | undefined;
  /** Empty if it is too large to show. */
  #alphabet: string[] = [];
  #place = 0;
  #player: number | undefined;

  constructor(picture: Picture, typed: (word: Word) => void) {
    this.#picture = picture;
    this.#input.oninput = () => typed({ text: this.#input.value });
    this.#input.onkeydown = ({ key }) => {
      if (key === "Enter") this.#play();
    };
    this.#slider.oninput = () => this.#goTo(this.#slider.valueAsNumber);
    part("step-first").onclick = () => this.#goTo(0);
    part("step-back").onclick = () => this.#goTo(this.#place - 1);
    part("step-on").onclick = () => this.#goTo(this.#place + 1);
    part("play").onclick = () => (this.#player === undefined ? this.#play() : this.#pause());
  }

  /** A word that is shown already keeps its place. A new one is shown read to its end. */
  show(word: Word, trace: Trace | Refusal, { letters, letterCount }: Outline): void {
    if (word.letters) this.#input.value = word.text;
    const before = this.#trace;
    this.#trace = isRefusal(trace) ? undefined : trace;
    this.#alphabet = letters.length === letterCount ? letters : [];
    part("run").hidden = isRefusal(trace);
    if (isRefusal(trace)) {
      fill(part("verdict"));
      fill(part("lesson"), element("p", { class: "aside" }, ...prose(trace.refusal)));
      this.#pause();
      this.#picture.light(undefined);
      return;
    }
    const [kind, sign, said] = trace.accepted
      ? ["passed", "tick", "accepted"]
      : ["failed", "cross", "rejected"];
    fill(part("verdict"), element("span", { class: kind }, icon(sign), said));
    fill(part("lesson"), ...lesson(trace, (embedding) => this.#tape.pick(embedding)));
    this.#tape.show(trace);
    this.#slider.max = String(trace.letters.length);
    const isNew = JSON.stringify(before?.letters) !== JSON.stringify(trace.letters);
    if (isNew) this.#pause();
    this.#stand(isNew ? trace.letters.length : this.#place);
  }

  #goTo(place: number): void {
    this.#pause();
    this.#stand(place);
    this.#picture.follow();
  }

  #play(): void {
    const isAtEnd = (): boolean => this.#place >= (this.#trace?.letters.length ?? 0);
    this.#goTo(isAtEnd() ? 0 : this.#place);
    this.#showPlayer("pause", "Pause");
    this.#player = window.setInterval(() => {
      this.#stand(this.#place + 1);
      this.#picture.follow();
      if (isAtEnd()) this.#pause();
    }, PLAY_STEP_MS);
  }

  #pause(): void {
    clearInterval(this.#player);
    this.#player = undefined;
    this.#showPlayer("play", "Play");
  }

  #showPlayer(sign: string, label: string): void {
    fill(part("play"), icon(sign));
    part("play").ariaLabel = part("play").title = label;
  }

  #stand(wanted: number): void {
    if (!this.#trace) return;
    const { letters, steps } = this.#trace;
    const place = (this.#place = Math.max(0, Math.min(wanted, letters.length)));
    const arch = steps[Math.max(place - 1, 0)]?.arches ?? 0;
    const colour = arch < (steps.at(-1)?.arches ?? 0) ? archColour(arch) : "rest";
    this.#slider.valueAsNumber = place;
    this.#slider.ariaValueText = `${place} of ${quantity(letters.length, "letter")}`;
    this.#tape.pick(undefined);
    this.#tape.read(place);
    this.#picture.light(steps[place], colour);
    part("step").className = colour;
    fill(part("step"), ...this.#states(this.#trace), ...this.#gathered(this.#trace, arch));
  }

  #states({ letters, steps }: Trace): Child[] {
    const { names = [], stateCount = 0 } = steps[this.#place] ?? {};
    const letter = letters[this.#place - 1];
    const further = stateCount > names.length ? ` and ${stateCount - names.length} more` : "";
    const where = [
      stateCount === 1 ? "state " : "states ",
      element("code", { id: "states" }, names.join(", ")),
      further,
    ];
    const when =
      letter === undefined ? ["Start: "] : ["After ", element("code", {}, visible(letter)), ": "];
    return [element("span", {}, ...when, ...(stateCount > 0 ? where : ["no state is left"]))];
  }

  /** The alphabet, with the letters that this arch has shown so far. */
  #gathered({ letters, steps }: Trace, arch: number): Child[] {
    const seen = new Set(letters.filter((_, at) => at < this.#place && steps[at]?.arches === arch));
    const isClosed = (steps[this.#place]?.arches ?? 0) > arch;
    const marks = this.#alphabet.map((letter) => {
      const attributes = { class: seen.has(letter) ? "letter seen" : "letter" };
      return element("span", attributes, visible(letter));
    });
    const missing = this.#alphabet.filter((letter) => !seen.has(letter)).length;
    const lacks = marks.length > 0 ? `lacks ${quantity(missing, "letter")}` : "is open";
    return [
      element(
        "span",
        { class: "gathered" },
        `arch ${arch + 1} ${isClosed ? "is complete" : lacks} `,
        element("span", { "aria-hidden": "true" }, ...marks),
      ),
    ];
  }
}
