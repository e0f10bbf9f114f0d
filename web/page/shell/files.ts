// The pane of files: those that were added, and those that the run wrote.

import { button, type Child, element, fill, iconButton, part } from "../dom";
import type { Files } from "../engine/protocol";
import type { Workspace } from "../store/workspace";
import { fileSize, quantity } from "../wording";
import { download } from "./export";
import { inform } from "./notices";
import { showPane } from "./tabs";
import { setUpUploads } from "./uploads";
import { viewFile } from "./viewer";

type Bytes = Uint8Array<ArrayBuffer>;

export class FilesPane {
  readonly #workspace: Workspace;
  /** Adds a line to the script that reads the file. */
  readonly #use: (name: string) => void;
  readonly #written = new Map<string, Bytes>();
  readonly #writtenAnew = new Set<string>();

  constructor(workspace: Workspace, use: (name: string) => void) {
    [this.#workspace, this.#use] = [workspace, use];
    setUpUploads((files) => void this.#add(files));
  }

  runStarted(): void {
    this.#writtenAnew.clear();
  }

  wrote(name: string, bytes: Bytes): void {
    this.#written.set(name, bytes);
    this.#writtenAnew.add(name);
  }

  runEnded(): void {
    for (const name of this.#written.keys()) {
      if (!this.#writtenAnew.has(name)) this.#written.delete(name);
    }
    this.#list("written", this.#written, () => []);
  }

  download(name: string): void {
    const bytes = this.#written.get(name);
    if (bytes) download(name, bytes);
  }

  showAdded(): void {
    this.#list("added", this.#workspace.files, (name, bytes) => [
      /\.kq$/i.test(name) &&
        button({ "aria-label": `Edit ${name}` }, () => this.#edit(name, bytes), "Edit"),
      button({ "aria-label": `Load ${name}` }, () => this.#use(name), "Load"),
      iconButton("trash", `Remove ${name}`, () => this.#remove(name, bytes)),
    ]);
  }

  #list(id: string, files: Files, acts: (name: string, bytes: Bytes) => Child[]): void {
    const rows = [...files].map(([name, bytes]) =>
      element(
        "li",
        {},
        button({ class: "name", title: "View" }, () => viewFile(name, bytes), name),
        element("span", { class: "aside" }, fileSize(bytes.length)),
        ...acts(name, bytes),
        iconButton("download", `Download ${name}`, () => download(name, bytes)),
      ),
    );
    fill(part(id), ...rows);
    const count = this.#workspace.files.size + this.#written.size;
    fill(part("file-count"), count > 0 && String(count));
  }

  async #add(files: Files): Promise<void> {
    const [first] = files.keys();
    if (first === undefined) return;
    const replaced = new Map([...this.#workspace.files].filter(([name]) => files.has(name)));
    await this.#workspace.addFiles(files);
    const added = files.size === 1 ? first : quantity(files.size, "file");
    if (replaced.size > 0) {
      const said = `Added ${added}, in place of ${quantity(replaced.size, "older file")}.`;
      inform(said, { label: "Undo", act: this.#restorer(replaced) });
    } else if (files.size === 1) {
      inform(`Added ${added}.`, { label: "Load it", act: () => this.#use(first) });
    } else {
      inform(`Added ${added}.`);
    }
  }

  /** As a script of its own, with the other files. */
  #edit(name: string, bytes: Bytes): void {
    const others = new Map([...this.#workspace.files].filter(([other]) => other !== name));
    showPane("script");
    void this.#workspace.openText(name.slice(0, -3), new TextDecoder().decode(bytes), others);
  }

  #remove(name: string, bytes: Bytes): void {
    void this.#workspace.removeFile(name);
    part("choose").focus();
    inform(`Removed ${name}.`, { label: "Undo", act: this.#restorer(new Map([[name, bytes]])) });
  }

  #restorer(files: Files): () => void {
    const { id } = this.#workspace.script;
    return () => void this.#workspace.restoreFiles(id, files);
  }
}
