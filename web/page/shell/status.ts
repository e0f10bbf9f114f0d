// The line under the editor: how the run stands, Stop, and the memory budget.

import { byId, element, fill, part } from "../dom";
import type { Progress, Report, Surroundings } from "../engine/protocol";
import type { Ending } from "../engine/runs";
import { remember, setting } from "../store/settings";

/** A run that is over sooner is never shown as running. */
const NOTICED_MS = 150;

export class Status {
  readonly #bar = byId("progress", HTMLProgressElement);
  readonly #memory = byId("memory", HTMLSelectElement);
  #started = 0;
  #line = 1;
  #activity = "";
  /** Whether the assertion at each offset has always held. */
  readonly #verdicts = new Map<number, boolean>();
  #clock = 0;

  constructor(stop: () => void, runAgain: () => void) {
    part("stop").onclick = stop;
    part("again").onclick = runAgain;
    const chosen = [...this.#memory.options].find(({ value }) => value === setting("memory"));
    if (chosen) chosen.selected = true;
    this.#memory.onchange = () => {
      remember("memory", this.#memory.value);
      runAgain();
    };
  }

  get megabytes(): number {
    return Number(this.#memory.value);
  }

  runStarted(): void {
    [this.#started, this.#line] = [performance.now(), 1];
    this.#verdicts.clear();
    part("status").dataset.run = "running";
    clearInterval(this.#clock);
    this.#clock = window.setInterval(() => {
      this.#showBusy(true);
      fill(
        part("state"),
        [`Line ${this.#line}`, this.#activity, this.#elapsed()].filter(Boolean).join(", "),
      );
    }, NOTICED_MS);
  }

  report(reports: Report[], lineAt: (offset: number) => number): void {
    for (const report of reports) {
      if (report.kind === "passed" && !this.#verdicts.has(report.from)) {
        this.#verdicts.set(report.from, true);
      } else if (report.kind === "problem" && report.problem.severity === "assertion") {
        this.#verdicts.set(report.from, false);
      } else if (report.kind === "started") {
        this.#line = lineAt(report.from);
        this.progress({ activity: "", fraction: undefined });
      }
    }
  }

  progress({ activity, fraction }: Progress): void {
    this.#activity = activity;
    if (fraction === undefined) this.#bar.removeAttribute("value");
    else this.#bar.value = fraction;
  }

  runEnded(ending: Ending): void {
    clearInterval(this.#clock);
    this.#showBusy(false);
    const passed = [...this.#verdicts.values()].filter(Boolean).length;
    const failed = this.#verdicts.size - passed;
    const said = {
      finished: `Done in ${this.#elapsed()}`,
      stopped: `Stopped at line ${this.#line}`,
      crashed: `kq crashed at line ${this.#line}`,
    };
    const reason = ending.how === "crashed" ? `: ${ending.reason}` : "";
    part("status").dataset.run = ending.how;
    fill(
      part("state"),
      element("span", { class: reason && "failed" }, said[ending.how] + reason),
      passed > 0 && element("span", { class: "passed" }, `${passed} passed`),
      failed > 0 && element("span", { class: "failed" }, `${failed} failed`),
    );
  }

  signature(signature: Surroundings["signature"]): void {
    const [before, active, after] = signature ?? [];
    fill(part("signature"), before, element("strong", {}, active), after);
  }

  #showBusy(isBusy: boolean): void {
    const [shown, hidden] = isBusy ? [part("stop"), part("again")] : [part("again"), part("stop")];
    const hadFocus = document.activeElement === hidden;
    [shown.hidden, hidden.hidden, this.#bar.hidden] = [false, true, !isBusy];
    if (hadFocus) shown.focus();
  }

  #elapsed(): string {
    const time = performance.now() - this.#started;
    return time < 1000 ? `${Math.ceil(time)} ms` : `${(time / 1000).toFixed(1)} s`;
  }
}
