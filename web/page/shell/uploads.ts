// Files and folders that are dropped on the page, or chosen.

import { byId, part } from "../dom";
import type { Files } from "../engine/protocol";
import { fileSize } from "../wording";
import { warn } from "./notices";

const MOST_BYTES = 200e6;
const MOST_FILES = 5000;

type Named = [name: string, file: File];

class TooMuch extends Error {}

export function setUpUploads(take: (files: Files) => void): void {
  const receive = (found: Promise<Named[]>): void => {
    found.then(read).then(take, (error: unknown) => {
      const reason = error instanceof TooMuch ? error.message : "The files could not be read.";
      warn(`${reason} Nothing was added.`);
    });
  };

  const chooser = byId("chooser", HTMLInputElement);
  part("choose").onclick = () => chooser.click();
  chooser.onchange = () => {
    receive(Promise.resolve([...(chooser.files ?? [])].map((file) => [file.name, file])));
    chooser.value = "";
  };

  const hasFiles = (event: DragEvent): boolean => !!event.dataTransfer?.types.includes("Files");
  addEventListener("dragover", (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    part("drop").hidden = false;
  });
  addEventListener("dragleave", ({ relatedTarget }) => {
    if (!relatedTarget) part("drop").hidden = true;
  });
  addEventListener("drop", (event) => {
    part("drop").hidden = true;
    if (!event.dataTransfer || !hasFiles(event)) return;
    event.preventDefault();
    receive(dropped([...event.dataTransfer.items]));
  });
}

async function dropped(items: DataTransferItem[]): Promise<Named[]> {
  // The items are gone once the event is over.
  const taken = items.map((item) => ({ entry: item.webkitGetAsEntry(), file: item.getAsFile() }));
  const found: Named[] = [];
  for (const { entry, file } of taken) {
    if (entry?.isDirectory) await gather(entry, found);
    else if (file) found.push([file.name, file]);
  }
  return found;
}

async function gather(entry: FileSystemEntry, found: Named[]): Promise<void> {
  if (found.length > MOST_FILES) return;
  if (entry.isFile) {
    const file = await new Promise<File>((...ends) => (entry as FileSystemFileEntry).file(...ends));
    found.push([entry.fullPath.slice(1), file]);
    return;
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((...ends) => reader.readEntries(...ends));
    if (batch.length === 0) return;
    for (const inner of batch) if (!inner.name.startsWith(".")) await gather(inner, found);
  }
}

async function read(found: Named[]): Promise<Files> {
  if (found.length > MOST_FILES) throw new TooMuch(`Add at most ${MOST_FILES} files at once.`);
  if (found.reduce((sum, [, { size }]) => sum + size, 0) > MOST_BYTES) {
    throw new TooMuch(`Add at most ${fileSize(MOST_BYTES)} at once.`);
  }
  const files = new Map<string, Uint8Array<ArrayBuffer>>();
  // kq joins the accents of a script, and so of the names in it.
  for (const [name, file] of found) {
    files.set(name.normalize(), new Uint8Array(await file.arrayBuffer()));
  }
  return files;
}
