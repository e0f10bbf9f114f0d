// What came of each statement, as part of the editor's state.
//
// The outcomes of the run before stay, moving with the text, until the new run gets to their place.
// So typing does not make the lines jump.

import { StateEffect, StateField } from "@codemirror/state";
import type { Report } from "../engine/protocol";

export interface Placed {
  from: number;
  to: number;
  report: Report;
  /** It is of an earlier run. */
  isStale: boolean;
}

export const runStarted = StateEffect.define();
export const reported = StateEffect.define<Report[]>();
export const runEnded = StateEffect.define();

export const outcomes = StateField.define<readonly Placed[]>({
  create: () => [],
  update(before, { changes, docChanged, effects }) {
    let placed = before;
    if (docChanged) {
      placed = placed
        .map((one) => {
          const [from, to] = [changes.mapPos(one.from, 1), changes.mapPos(one.to, -1)];
          return { ...one, from, to, isStale: true };
        })
        .filter(({ from, to }) => from < to);
    }
    for (const effect of effects) {
      if (effect.is(runStarted)) placed = placed.map((one) => ({ ...one, isStale: true }));
      else if (effect.is(reported)) placed = withReports(placed, effect.value);
      else if (effect.is(runEnded)) placed = placed.filter(({ isStale }) => !isStale);
    }
    return placed;
  },
});

function withReports(placed: readonly Placed[], reports: Report[]): Placed[] {
  const reach = ({ kind, from, to }: Report): number => (kind === "started" ? from : to);
  const reached = reports.reduce((most, report) => Math.max(most, reach(report)), 0);
  return [
    ...placed.filter(({ isStale, from }) => !isStale || from >= reached),
    ...reports
      .filter(({ kind }) => kind !== "started")
      .map((report) => ({ from: report.from, to: report.to, report, isStale: false })),
  ];
}
