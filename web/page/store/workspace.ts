// The open script and its files. Each change is stored at once.
//
// Whatever is opened becomes a script of its own, so nothing is ever written over. An example is
// stored only when it is changed.

import type { Files } from "../engine/protocol";
import { type Example, EXAMPLES, WELCOME } from "./examples";
import { deleteFiles, readFiles, writeFiles } from "./files";
import {
  allScripts,
  deleteScript,
  idOfKey,
  newId,
  readScript,
  type Script,
  writeScript,
} from "./scripts";
import { remember, setting } from "./settings";

export interface WorkspaceListener {
  /** Another script is open. */
  opened(): void;
  /** Another tab has changed the text. */
  rewritten(): void;
  renamed(): void;
  filesChanged(): void;
  /** The browser has refused to store something. */
  unkept(): void;
}

export class Workspace {
  script: Script = { id: "", name: "", text: "", changed: 0 };
  files: Files = new Map();

  readonly #listener: WorkspaceListener;
  /** Tells other tabs whose files have changed. */
  readonly #tabs = new BroadcastChannel("kq.files");
  /** Scripts that the browser refused, which last as long as the page. */
  readonly #unstored = new Map<string, Script>();
  #isStored = false;
  #hasLostFiles = false;

  constructor(listener: WorkspaceListener) {
    this.#listener = listener;
    addEventListener("storage", ({ key }) => {
      if (idOfKey(key) === this.script.id) this.#followOtherTab();
    });
    this.#tabs.onmessage = ({ data }: MessageEvent<string>) => {
      if (data === this.script.id) void this.#rereadFiles();
    };
  }

  get isKept(): boolean {
    return this.#unstored.size === 0 && !this.#hasLostFiles;
  }

  scripts(): Script[] {
    const stored = allScripts().filter(({ id }) => !this.#unstored.has(id));
    return [...this.#unstored.values(), ...stored];
  }

  /** Opens what was open last. */
  async resume(): Promise<void> {
    const last = setting("open") ?? "";
    const example = EXAMPLES.find(({ name }) => last === `example:${name}`);
    const script = readScript(last) ?? allScripts()[0];
    if (example ?? !script) this.openExample(example ?? WELCOME);
    else await this.open(script);
  }

  async open(script: Script): Promise<void> {
    const files = await readFiles(script.id).catch((): Files => new Map());
    this.#enter(script, files, true);
    remember("open", script.id);
  }

  openExample({ name, text, files }: Example): void {
    this.#enter({ id: newId(), name, text, changed: 0 }, files, false);
    remember("open", `example:${name}`);
  }

  /** Opens a text as a new script, unless it is stored already. */
  async openText(name: string, text: string, files: Files = new Map()): Promise<void> {
    const same = this.scripts().find((script) => script.text === text);
    if (same && text !== "" && files.size === 0) return this.open(same);
    this.#enter({ id: newId(), name, text, changed: 0 }, files, false);
    this.#store();
  }

  edit(text: string): void {
    if (text === this.script.text) return;
    this.script = { ...this.script, text };
    this.#store();
  }

  rename(name: string): void {
    this.script = { ...this.script, name };
    this.#store();
    this.#listener.renamed();
  }

  async addFiles(files: Files): Promise<void> {
    this.#store();
    this.files = new Map([...this.files, ...files]);
    this.#listener.filesChanged();
    await this.#track(writeFiles(this.script.id, files));
  }

  /** Puts files back into a script, which need no longer be the open one. */
  async restoreFiles(id: string, files: Files): Promise<void> {
    await (id === this.script.id ? this.addFiles(files) : this.#track(writeFiles(id, files)));
  }

  async removeFile(name: string): Promise<void> {
    this.#store();
    this.files = new Map([...this.files].filter(([other]) => other !== name));
    this.#listener.filesChanged();
    await this.#track(deleteFiles(this.script.id, [name]));
  }

  /** Gives the way to bring it back. */
  async remove(script: Script): Promise<() => Promise<void>> {
    const files = await readFiles(script.id).catch((): Files => new Map());
    if (!this.#unstored.delete(script.id) || readScript(script.id)) deleteScript(script.id);
    await deleteFiles(script.id, files.keys()).catch(() => undefined);
    if (script.id === this.script.id) await this.resume();
    return async () => {
      this.#write(script);
      await this.restoreFiles(script.id, files);
    };
  }

  #enter(script: Script, files: Files, isStored: boolean): void {
    [this.script, this.files, this.#isStored] = [script, files, isStored];
    this.#listener.opened();
  }

  #store(): void {
    if (!this.#isStored) {
      this.#isStored = true;
      this.script = { ...this.script, name: this.#unusedName(this.script.name) };
      remember("open", this.script.id);
      if (this.files.size > 0) void this.#track(writeFiles(this.script.id, this.files));
      this.#listener.renamed();
    }
    this.script = { ...this.script, changed: Date.now() };
    this.#write(this.script);
  }

  #write(script: Script): void {
    try {
      writeScript(script);
      this.#unstored.delete(script.id);
    } catch {
      if (!this.#unstored.has(script.id)) this.#listener.unkept();
      this.#unstored.set(script.id, script);
    }
  }

  async #track(writing: Promise<void>): Promise<void> {
    const { id } = this.script;
    try {
      await writing;
      this.#tabs.postMessage(id);
    } catch {
      this.#hasLostFiles = true;
      this.#listener.unkept();
    }
  }

  #unusedName(wanted: string): string {
    const taken = new Set(this.scripts().map(({ name }) => name));
    let name = wanted;
    for (let number = 2; taken.has(name); number++) name = `${wanted} ${number}`;
    return name;
  }

  /** Two tabs on one script stay alike, so that neither writes over the other's work. */
  #followOtherTab(): void {
    const script = readScript(this.script.id);
    // If it was deleted there, the next change stores it anew.
    this.#isStored = script !== undefined;
    if (!script) return;
    this.script = script;
    this.#listener.rewritten();
    this.#listener.renamed();
  }

  async #rereadFiles(): Promise<void> {
    const { id } = this.script;
    const files = await readFiles(id).catch(() => this.files);
    if (id !== this.script.id) return;
    this.files = files;
    this.#listener.filesChanged();
  }
}
