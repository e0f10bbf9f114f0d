// The repository's examples, and the one that the page opens on.

import type { Files } from "../engine/protocol";
import welcome from "./welcome.kq?raw";

export interface Example {
  name: string;
  /** The first sentence of its comments. */
  about: string;
  text: string;
  files: Files;
}

const FOLDER = "../../../examples/";

const all = Object.entries(
  import.meta.glob<string>("../../../examples/**/*", {
    query: "?raw",
    import: "default",
    eager: true,
  }),
).map(([path, text]) => [path.slice(FOLDER.length), text] as const);

function example(file: string, text: string): Example {
  const opening = /^(#.*\n)*/.exec(text)?.[0].replace(/#\s*/g, "").replaceAll("\n", " ") ?? "";
  // An example has the folders that it names.
  const isNamed = (path: string): boolean => text.includes(`"${path.replace(/\/.*/, "/")}`);
  const files = all.filter(([path]) => isNamed(path));
  return {
    name: file.replace(/\.kq$/, ""),
    about: /^.*?[.?](?= |$)/.exec(opening)?.[0] ?? opening,
    text,
    files: new Map(files.map(([path, content]) => [path, new TextEncoder().encode(content)])),
  };
}

export const WELCOME = example("welcome.kq", welcome);

export const EXAMPLES: Example[] = [
  WELCOME,
  ...all.filter(([path]) => path.endsWith(".kq")).map(([path, text]) => example(path, text)),
];
