// The files of the stored scripts. They are in IndexedDB, which has room for them.
//
// Version 1 is the store `files` of the database `kq`, with a Uint8Array under each key
// [the script's ID, the file's name]. Every release opens it.

import type { Files } from "../engine/protocol";

let database: Promise<IDBDatabase> | undefined;

function opened(): Promise<IDBDatabase> {
  return (database ??= new Promise((resolve, reject) => {
    const request = indexedDB.open("kq", 1);
    request.onupgradeneeded = () => request.result.createObjectStore("files");
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error ?? new Error("the database cannot be opened"));
  }));
}

async function transact<Result>(
  mode: IDBTransactionMode,
  work: (store: IDBObjectStore) => Result,
): Promise<Result> {
  const transaction = (await opened()).transaction("files", mode);
  const result = work(transaction.objectStore("files"));
  return new Promise((resolve, reject) => {
    transaction.oncomplete = () => resolve(result);
    transaction.onabort = () => reject(transaction.error ?? new Error("the write was undone"));
  });
}

/** An array sorts after every string. */
function allOf(id: string): IDBKeyRange {
  return IDBKeyRange.bound([id], [id, []]);
}

export async function readFiles(id: string): Promise<Files> {
  const { keys, values } = await transact("readonly", (store) => ({
    keys: store.getAllKeys(allOf(id)),
    values: store.getAll(allOf(id)),
  }));
  const names = (keys.result as [string, string][]).map(([, name]) => name);
  return new Map(names.map((name, at) => [name, values.result[at] as Uint8Array<ArrayBuffer>]));
}

export function writeFiles(id: string, files: Files): Promise<void> {
  return transact("readwrite", (store) => {
    for (const [name, bytes] of files) store.put(bytes, [id, name]);
  });
}

export function deleteFiles(id: string, names: Iterable<string>): Promise<void> {
  return transact("readwrite", (store) => {
    for (const name of names) store.delete([id, name]);
  });
}
