// Times a built site for benches/playground.py, and prints JSON.
//
//   measure FOLDER open            the seconds to the first answer
//   measure FOLDER type SCRIPT...  for each, the seconds from a key to the new answer
//   measure FOLDER run SCRIPT...   for each, the seconds that a worker takes, and its answer

import type { Page } from "playwright-core";
import { openBare, printed, runBare } from "../tests/bare";
import { openSite, type Site } from "../tests/site";

const OPENINGS = 5;
const MOST_TIMES = 9;
const ENOUGH_SECONDS = 10;

function isEnough(seconds: number[]): boolean {
  const total = seconds.reduce((sum, one) => sum + one, 0);
  return seconds.length >= (total > ENOUGH_SECONDS ? 3 : MOST_TIMES);
}

/** Sets `window.seen` to the time of the frame that has the mark. It is text, to run as it is. */
function watch(selector: string, mark: string): string {
  return `window.seen = new Promise((resolve) => {
    addEventListener("keydown", (event) => (window.pressed = event.timeStamp), true);
    const observer = new MutationObserver(() => {
      const all = [...document.querySelectorAll(${JSON.stringify(selector)})];
      if (!all.some((one) => one.textContent.includes(${JSON.stringify(mark)}))) return;
      observer.disconnect();
      requestAnimationFrame(() => resolve(performance.now()));
    });
    observer.observe(document, { childList: true, subtree: true, attributes: true });
  }); 0`;
}

/** From the start of the navigation, with nothing in any cache. */
async function firstAnswer(site: Site): Promise<number> {
  const { page } = await site.newPage();
  await page.addInitScript(watch(".remarks .answer", ""));
  await page.goto(site.url);
  const milliseconds = await page.evaluate<number>("window.seen");
  await page.context().close();
  return milliseconds / 1000;
}

async function settled(page: Page): Promise<void> {
  await page.locator('#status[data-run="finished"]').waitFor({ timeout: 600_000 });
  await page.locator('#language[aria-busy="false"]').waitFor();
}

/** Each key changes a last line, whose answer comes after all others have been worked out anew. */
async function keys(page: Page, script: string): Promise<number[]> {
  await page.locator("#editor .cm-content").focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(`${script}\nprint 7770`);
  const seconds: number[] = [];
  for (let key = 1; !isEnough(seconds); key++) {
    await settled(page);
    await page.keyboard.press("Shift+ArrowLeft");
    await page.evaluate(watch(".remarks:not(.stale) .answer", `777${key}`));
    await page.keyboard.press(String(key));
    seconds.push(await page.evaluate<number>("seen.then((time) => (time - pressed) / 1000)"));
  }
  return seconds;
}

/** From the call of a worker to its answer. The first runs wait for the browser's optimiser. */
async function runs(page: Page, script: string): Promise<{ seconds: number[]; answer: string }> {
  const seconds: number[] = [];
  for (;;) {
    const run = await runBare(page, script, []);
    seconds.push(run.seconds);
    if (isEnough(seconds)) return { seconds, answer: printed(run) };
  }
}

const [folder, verb, ...scripts] = process.argv.slice(2);
const site = await openSite(folder);
const results = [];
if (verb === "open") {
  for (let opening = 0; opening < OPENINGS; opening++) results.push(await firstAnswer(site));
} else {
  const page = await openBare(site);
  for (const script of scripts) results.push(await (verb === "run" ? runs : keys)(page, script));
}
await site.close();
console.log(JSON.stringify(results));
