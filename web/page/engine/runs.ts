// Runs the script. A worker cannot be interrupted, only ended, so a spare one is kept ready.

import { Crashed, Engine } from "./engine";
import type { Files, News } from "./protocol";

/** A run that lasts longer gets a survey in another worker, so that its languages can be seen. */
const SURVEY_AFTER_MS = 400;
/** How long a worker may go on with outdated work, in the hope of using it again. */
const GRACE_MS = 200;
/** A module never gives memory back, so one that has taken more is not used again. */
const MOST_IDLE_BYTES = 256 << 20;

export interface Job {
  text: string;
  files: Files;
  megabytes: number;
}

export type Ending = { how: "finished" | "stopped" } | { how: "crashed"; reason: string };

/** Nothing is said of a run once another has started. */
export interface RunListener {
  news(news: News): void;
  ended(ending: Ending): void;
  /** The engine now has the script's languages. */
  ready(engine: Engine): void;
}

export class Runs {
  readonly #module: Promise<WebAssembly.Module>;
  readonly #idle: Engine[] = [];
  readonly #bloated = new WeakSet<Engine>();
  /** The runner, and the surveyor if there is one. */
  #working: Engine[] = [];
  #surveyTimer = 0;
  #hasFinished = false;

  constructor(module: Promise<WebAssembly.Module>) {
    this.#module = module;
    this.#keepSpare();
  }

  start(job: Job, listener: RunListener): void {
    clearTimeout(this.#surveyTimer);
    for (const engine of this.#working) this.#release(engine);
    const working: Engine[] = (this.#working = []);
    const isCurrent = (): boolean => working === this.#working;

    const launch = async (isSurvey: boolean): Promise<Engine> => {
      const engine = this.#idle.pop() ?? new Engine(this.#module);
      working.push(engine);
      engine.onNews = (news) => {
        if (isCurrent()) listener.news(news);
      };
      engine.provide(job.files);
      const bytes = await engine.call("run", job.text, { megabytes: job.megabytes, isSurvey });
      if (bytes > MOST_IDLE_BYTES) this.#bloated.add(engine);
      return engine;
    };

    this.#hasFinished = false;
    this.#surveyTimer = window.setTimeout(() => {
      launch(true).then(
        (engine) => {
          if (isCurrent() && !this.#hasFinished) listener.ready(engine);
          this.#keepSpare();
        },
        () => undefined,
      );
    }, SURVEY_AFTER_MS);

    launch(false).then(
      (engine) => {
        if (!isCurrent()) return;
        this.#hasFinished = true;
        clearTimeout(this.#surveyTimer);
        listener.ended({ how: "finished" });
        listener.ready(engine);
        for (const surveyor of working.splice(1)) this.#release(surveyor);
        this.#keepSpare();
      },
      (error: unknown) => {
        if (!isCurrent()) return;
        listener.ended(
          error instanceof Crashed ? { how: "crashed", reason: error.message } : { how: "stopped" },
        );
      },
    );
  }

  stop(): void {
    // After its run, the worker answers for the languages.
    if (!this.#hasFinished) this.#working[0]?.end();
  }

  #keepSpare(): void {
    if (this.#idle.length === 0) this.#idle.push(new Engine(this.#module));
  }

  #release(engine: Engine): void {
    const settle = (): void => {
      const isUseful = !engine.isBusy && !this.#bloated.has(engine) && this.#idle.length < 3;
      if (engine.isAlive && isUseful) this.#idle.push(engine);
      else engine.end();
    };
    if (engine.isBusy) setTimeout(settle, GRACE_MS);
    else settle();
  }
}
