// The page's side of one worker.

import type { Calls, Files, FromWorker, News, ToWorker } from "./protocol";

/** The worker was ended before it answered. */
export class Ended extends Error {}

/** The module trapped, or ran out of stack or memory. */
export class Crashed extends Error {}

interface Waiting {
  resolve(result: unknown): void;
  reject(reason: Error): void;
}

export class Engine {
  onNews: (news: News) => void = () => undefined;

  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly #started: Promise<void>;
  readonly #waiting: Waiting[] = [];
  #files: Files | undefined;
  #end: Error | undefined;

  constructor(module: Promise<WebAssembly.Module>) {
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => this.#receive(data);
    this.#worker.onerror = () => this.end(new Crashed("the worker could not be started"));
    this.#started = module.then(
      (compiled) => this.#send({ module: compiled }),
      () => this.end(),
    );
  }

  get isBusy(): boolean {
    return this.#waiting.length > 0;
  }

  get isAlive(): boolean {
    return this.#end === undefined;
  }

  call<Name extends keyof Calls>(
    call: Name,
    ...given: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]>> {
    if (this.#end) return Promise.reject(this.#end);
    void this.#started.then(() => this.#send({ call, given }));
    return new Promise((resolve, reject) => this.#waiting.push({ resolve, reject }));
  }

  /** Copies the files to the worker, unless it has them. */
  provide(files: Files): void {
    if (files === this.#files) return;
    this.#files = files;
    // The call that needs them fails as well.
    this.call("setFiles", files).catch(() => undefined);
  }

  end(reason: Error = new Ended()): void {
    this.#end ??= reason;
    this.#worker.terminate();
    for (const waiting of this.#waiting.splice(0)) waiting.reject(reason);
  }

  #send(message: ToWorker): void {
    this.#worker.postMessage(message);
  }

  #receive(message: FromWorker): void {
    if (this.#end) return;
    if ("news" in message) this.onNews(message.news);
    else if ("crash" in message) this.end(new Crashed(message.crash));
    else this.#waiting.shift()?.resolve(message.result);
  }
}
