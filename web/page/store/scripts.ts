// The stored scripts. They are in localStorage, whose writes are done before a page can close.
//
// Version 1 is the key `kq.script.ID`, with the JSON of {version: 1, name, text, changed}. Every
// release opens it, and leaves alone a record that it cannot read.

const PREFIX = "kq.script.";

export interface Script {
  id: string;
  name: string;
  text: string;
  /** In milliseconds since 1970. */
  changed: number;
}

export function newId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(2)), (n) => n.toString(36)).join("");
}

export function idOfKey(key: string | null): string | undefined {
  return key?.startsWith(PREFIX) ? key.slice(PREFIX.length) : undefined;
}

export function readScript(id: string): Script | undefined {
  try {
    const record = JSON.parse(localStorage.getItem(PREFIX + id) ?? "{}") as Record<string, unknown>;
    const { version, name, text, changed } = record;
    const isWhole =
      typeof name === "string" && typeof text === "string" && typeof changed === "number";
    return version === 1 && isWhole ? { id, name, text, changed } : undefined;
  } catch {
    return undefined;
  }
}

/** The last changed is first. */
export function allScripts(): Script[] {
  let keys: string[] = [];
  try {
    keys = Object.keys(localStorage);
  } catch {
    // The browser forbids storage, which the first write will tell.
  }
  const ids = keys.flatMap((key) => idOfKey(key) ?? []);
  return ids.flatMap((id) => readScript(id) ?? []).sort((a, b) => b.changed - a.changed);
}

/** Throws if the storage is full or forbidden. */
export function writeScript({ id, name, text, changed }: Script): void {
  localStorage.setItem(PREFIX + id, JSON.stringify({ version: 1, name, text, changed }));
}

export function deleteScript(id: string): void {
  localStorage.removeItem(PREFIX + id);
}
