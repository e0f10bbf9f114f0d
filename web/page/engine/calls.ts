// The protocol, on an instance of the module.

import { Editor, initSync, Playground, Uploads } from "../../generated/kq";
import type { Calls, News, Report } from "./protocol";
import { resumeWith } from "./stack";

/** The binding and protocol.ts agree on the shapes. */
function parsed(json: string): never {
  return JSON.parse(json) as never;
}

export function bind(module: WebAssembly.Module, tell: (news: News) => void): Calls {
  const { memory, resume } = initSync({ module });
  resumeWith(resume);
  const uploads = new Uploads();
  const editor = new Editor(uploads);
  const playground = new Playground(uploads);
  const listener = {
    reports: (json: string) => tell({ reports: JSON.parse(json) as Report[] }),
    progress: (activity: string, fraction?: number) => tell({ activity, fraction }),
    // The bytes are a view of the module's memory.
    file: (name: string, bytes: Uint8Array) => tell({ name, bytes: bytes.slice() }),
  };
  return {
    setFiles(files) {
      uploads.clear();
      for (const [name, bytes] of files) uploads.add(name, bytes);
      editor.forget();
    },
    tokens: (text) => parsed(editor.tokens(text)),
    problems: (text) => parsed(editor.problems(text)),
    complete: (text, offset) => parsed(editor.complete(text, offset)),
    hover: (text, offset) => parsed(editor.hover(text, offset)),
    surroundings: (text, offset) => parsed(editor.surroundings(text, offset)),
    help: () => parsed(Editor.help()),
    reading: (name) => Editor.reading(name),
    run(text, { megabytes, isSurvey }) {
      if (isSurvey) playground.survey(text, megabytes);
      else playground.run(text, megabytes, listener);
      return memory.buffer.byteLength;
    },
    choose: (offset) => parsed(playground.choose(offset)),
    outline: () => parsed(playground.outline()),
    indices: () => parsed(playground.indices()),
    words: () => parsed(playground.words()),
    showcase: () => parsed(playground.showcase()),
    sample: () => parsed(playground.sample()),
    counts: () => parsed(playground.counts()),
    picture: (form) => parsed(playground.picture(form)),
    trace: (form, { text, letters }) => parsed(playground.trace(form, text, letters)),
  };
}
