// A worker of the built site, without the page around it.

import type { Page } from "playwright-core";
import type { FromWorker, Problem, Report, ToWorker } from "../page/engine/protocol";
import type { Site } from "./site";

export interface BareRun {
  /** Those that need no run. */
  problems: Problem[];
  reports: Report[];
  seconds: number;
}

declare const bare: Worker;

/** Keeps the module that the page sends to its workers. */
const EAVESDROP = `{
  const post = Worker.prototype.postMessage;
  Worker.prototype.postMessage = function (message) {
    if (message.module) window.module = message.module;
    post.call(this, message);
  };
}`;

export async function openBare(site: Site): Promise<Page> {
  const { page } = await site.newPage();
  await page.addInitScript(EAVESDROP);
  await page.goto(site.url);
  await page.locator('#language[aria-busy="false"]').waitFor();
  const script = JSON.stringify(page.workers()[0]?.url());
  await page.evaluate(`window.bare = new Worker(${script}, { type: "module" }); 0`);
  await page.evaluate("bare.postMessage({ module })");
  return page;
}

/** The files are their names and their bytes. */
export function runBare(page: Page, text: string, files: [string, Buffer][]): Promise<BareRun> {
  return page.evaluate(
    async ([text, files]) => {
      const calls: ToWorker[] = [
        { call: "setFiles", given: [files] },
        { call: "problems", given: [text] },
        { call: "run", given: [text, { megabytes: 2048, isSurvey: false }] },
      ];
      const [results, reports]: [unknown[], Report[]] = [[], []];
      let started = 0;
      for (const call of calls) {
        started = performance.now();
        bare.postMessage(call);
        const result = new Promise((resolve, reject) => {
          bare.onmessage = ({ data }: MessageEvent<FromWorker>) => {
            if ("crash" in data) reject(new Error(data.crash));
            else if ("result" in data) resolve(data.result);
            else if ("reports" in data.news) reports.push(...data.news.reports);
          };
        });
        results.push(await result);
      }
      const seconds = (performance.now() - started) / 1000;
      return { problems: results[1] as Problem[], reports, seconds };
    },
    [text, files.map(([name, bytes]) => [name, new Uint8Array(bytes)])] as const,
  );
}

/** As the command prints them, which is nothing for a `let`. */
export function printed({ reports }: BareRun): string {
  return reports
    .map((it) => (it.kind === "answer" && it.command !== "let" ? it.text : ""))
    .join("");
}
