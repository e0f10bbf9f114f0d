// The language at the cursor. It asks one thing at a time, and drops the rest when it is outdated.

import { byId, fill, part, prose } from "../dom";
import { Crashed, type Engine } from "../engine/engine";
import { type Form, isRefusal, type Outline, type Subject, type Word } from "../engine/protocol";
import { showCounts, showIndices, showOutline, showWords } from "./facts";
import { Picture } from "./picture";
import { Stepper } from "./stepper";

/** What is shown, in the order in which it is asked for. */
const PARTS = ["outline", "picture", "trace", "indices", "words", "sample", "counts"] as const;

const INVITATION = "Write a regex between slashes, such as `/(ab|c)*/`, or mend an error above.";

/** A regex is broken for a moment while it is typed, and the pane does not blink then. */
const LINGER_MS = 700;

type Part = (typeof PARTS)[number];

export interface Cursor {
  readonly cursor: number;
  lineAt(offset: number): number;
}

export class LanguagePane {
  readonly #editor: Cursor;
  readonly #picture = new Picture();
  readonly #stepper = new Stepper(this.#picture, (word) => this.#choose(word));
  readonly #due = new Set<Part | "subject">();
  #engine: Engine | undefined;
  #subject: Subject | undefined;
  #outline: Outline | undefined;
  #form: Form = "written";
  /** The reader's word. Until there is one, the language's own is shown. */
  #chosen: Word | undefined;
  #isAsking = false;
  #vanishing = 0;

  constructor(editor: Cursor) {
    this.#editor = editor;
    part("forms").onchange = ({ target }) => {
      this.#form = (target as HTMLInputElement).value as Form;
      this.#ask("picture", "trace");
    };
    part("resample").onclick = () => this.#ask("sample");
  }

  /** Another script is open. */
  reset(): void {
    part("language").scrollTop = 0;
    this.#chosen = undefined;
  }

  /** The script has changed. */
  outdate(): void {
    this.#engine = undefined;
    part("language").ariaBusy = "true";
  }

  follow(engine: Engine): void {
    [this.#engine, this.#subject] = [engine, undefined];
    this.#ask("subject");
  }

  moved(): void {
    this.#ask("subject");
  }

  readonly tryWord = (word: Word): void => {
    this.#choose(word);
    part("trial").scrollIntoView({ block: "nearest" });
    byId("place", HTMLInputElement).focus({ preventScroll: true });
  };

  #choose(word: Word): void {
    this.#chosen = word;
    this.#ask("trace");
  }

  #ask(...parts: (Part | "subject")[]): void {
    for (const due of parts) this.#due.add(due);
    if (!this.#isAsking) void this.#work();
  }

  async #work(): Promise<void> {
    this.#isAsking = true;
    for (let engine = this.#engine; engine; engine = this.#engine) {
      const next = (["subject", ...PARTS] as const).find((due) => this.#due.delete(due));
      if (!next) {
        part("language").ariaBusy = "false";
        break;
      }
      try {
        await this.#refresh(next, engine);
      } catch (error) {
        if (engine.isAlive) throw error;
        if (engine !== this.#engine) continue;
        this.#engine = undefined;
        if (error instanceof Crashed) this.#showNothing(`kq crashed here: ${error.message}.`);
      }
    }
    this.#isAsking = false;
  }

  async #refresh(due: Part | "subject", engine: Engine): Promise<void> {
    if (due === "subject") {
      const subject = await engine.call("choose", this.#editor.cursor);
      if (engine !== this.#engine) return;
      if (subject && !isRefusal(subject)) this.#enter(subject);
      else this.#showNothing(subject?.refusal ?? INVITATION);
    } else if (due === "outline") {
      const outline = await engine.call("outline");
      showOutline(outline);
      this.#outline = isRefusal(outline) ? undefined : outline;
      part("details").hidden = !this.#outline;
      if (!this.#outline) for (const other of PARTS) this.#due.delete(other);
    } else if (this.#subject && this.#outline) {
      await this.#refreshDetail(due, engine, this.#outline);
    }
  }

  async #refreshDetail(due: Part, engine: Engine, outline: Outline): Promise<void> {
    if (due === "picture") {
      this.#picture.show(await engine.call("picture", this.#form));
    } else if (due === "words") {
      const words = await engine.call("words");
      showWords("first", isRefusal(words) ? words : words.first, this.tryWord);
      const isAll = !isRefusal(words) && words.isAll;
      fill(part("first-title"), isAll ? "All" : "First");
      part("random").hidden = isAll;
    } else if (due === "trace") {
      const found = this.#chosen ?? (await engine.call("showcase"));
      const word = isRefusal(found) ? { text: "", letters: [] } : found;
      const trace = await engine.call("trace", this.#form, word);
      const isForeign = !isRefusal(trace) && isRefusal(trace.subsequences);
      // A word that was clicked in another language gives way to one of this.
      if (isForeign && this.#chosen === word && word.letters) {
        this.#chosen = undefined;
        this.#due.add("trace");
      } else if (!this.#due.has("trace")) {
        this.#stepper.show(word, trace, outline);
      }
    } else if (due === "indices") {
      showIndices(await engine.call("indices"), this.tryWord);
    } else if (due === "sample") {
      showWords("sample", await engine.call("sample"), this.tryWord);
    } else {
      showCounts(await engine.call("counts"));
    }
  }

  #enter(subject: Subject): void {
    clearTimeout(this.#vanishing);
    if (subject.from === this.#subject?.from) return;
    this.#subject = subject;
    part("language").ariaBusy = "true";
    fill(
      part("subject"),
      subject.name ?? `The language at line ${this.#editor.lineAt(subject.from)}`,
    );
    for (const due of PARTS) this.#due.add(due);
  }

  #showNothing(reason: string): void {
    this.#subject = undefined;
    for (const due of PARTS) this.#due.delete(due);
    const vanish = (): void => {
      fill(part("subject"), "No language");
      fill(part("summary"), ...prose(reason));
      part("details").hidden = true;
    };
    clearTimeout(this.#vanishing);
    this.#vanishing = window.setTimeout(vanish, part("details").hidden ? 0 : LINGER_MS);
    part("language").ariaBusy = "false";
  }
}
