// The services that run no script. They have a worker of their own, and so answer during a run.

import { Engine } from "./engine";
import type { Calls, Files } from "./protocol";

export class Services {
  files: Files = new Map();

  readonly #module: Promise<WebAssembly.Module>;
  readonly #latest = new Map<keyof Calls, object>();
  #engine: Engine;
  #queue: Promise<unknown> = Promise.resolve();

  constructor(module: Promise<WebAssembly.Module>) {
    this.#module = module;
    this.#engine = new Engine(module);
  }

  /** Gives nothing if the same is asked again before its turn, or if the worker crashes. */
  ask<Name extends keyof Calls>(
    call: Name,
    ...given: Parameters<Calls[Name]>
  ): Promise<ReturnType<Calls[Name]> | undefined> {
    this.#latest.set(call, given);
    const answer = this.#queue.then(() => {
      if (this.#latest.get(call) !== given) return undefined;
      if (!this.#engine.isAlive) this.#engine = new Engine(this.#module);
      this.#engine.provide(this.files);
      return this.#engine.call(call, ...given).catch(() => undefined);
    });
    this.#queue = answer;
    return answer;
  }
}
