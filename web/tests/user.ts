// What a user does on the page, and sees there.

import assert from "node:assert/strict";
import { readFile } from "node:fs/promises";
import { after, test } from "node:test";
import { setTimeout } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import type { BrowserContextOptions, Locator, Page } from "playwright-core";
import { openSite } from "./site";

const site = await openSite();
after(() => site.close());

export const HOME = site.url;

/** A test on a page that has just been opened, and that must end with no fault. */
export function onPage(
  name: string,
  act: (page: Page) => Promise<void>,
  options?: BrowserContextOptions,
): void {
  test(name, async () => {
    const { page, faults } = await site.newPage(options);
    try {
      await page.goto(HOME);
      await finished(page);
      await act(page);
      assert.deepEqual(faults, []);
    } finally {
      await page.context().close();
    }
  });
}

export async function finished(page: Page): Promise<void> {
  await page.locator('#status[data-run="finished"]').waitFor({ state: "attached" });
}

/** Waits until `look` gives what is expected. */
export async function becomes<Seen>(look: () => Promise<Seen>, expected: Seen): Promise<void> {
  for (let tries = 0; tries < 1200; tries++) {
    if (isDeepStrictEqual(await look(), expected)) return;
    await setTimeout(50);
  }
  assert.deepEqual(await look(), expected);
}

export async function shows(place: Locator, ...texts: string[]): Promise<void> {
  const look = async (): Promise<string[]> =>
    (await place.allTextContents()).map((text) => text.replace(/\s+/g, " ").trim());
  await becomes(look, texts);
}

export function press(page: Page, name: string): Promise<void> {
  return page.getByRole("button", { name, exact: true }).click();
}

/** Replaces the script at one stroke. */
export async function write(page: Page, ...lines: string[]): Promise<void> {
  await page.getByRole("textbox", { name: "Script", exact: true }).focus();
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.insertText(lines.join("\n"));
}

/** The lines in sight, without their answers. */
export function script(page: Page): Promise<string[]> {
  return page.locator("#editor .cm-line").evaluateAll((lines) =>
    lines.map((line) => {
      const copy = line.cloneNode(true) as Element;
      for (const added of copy.querySelectorAll(".remarks, .cm-placeholder")) added.remove();
      return copy.textContent;
    }),
  );
}

/** The parts of what stands beside a line. Lines count from 1. */
export function beside(page: Page, line: number): Locator {
  const all = page.locator("#editor .cm-line");
  return all.nth(line - 1).locator(".remarks:not(.stale) > *");
}

export async function drop(page: Page, files: Record<string, string | Buffer>): Promise<void> {
  const contents = Object.entries(files).map(([name, it]) => [name, [...Buffer.from(it)]] as const);
  const dataTransfer = await page.evaluateHandle((all) => {
    const transfer = new DataTransfer();
    for (const [name, bytes] of all) transfer.items.add(new File([new Uint8Array(bytes)], name));
    return transfer;
  }, contents);
  await page.dispatchEvent("#editor .cm-content", "drop", { dataTransfer });
  await page.locator(".notice", { hasText: "Added" }).waitFor();
}

export async function downloaded(page: Page, button: Locator): Promise<[string, string]> {
  const [download] = await Promise.all([page.waitForEvent("download"), button.click()]);
  return [download.suggestedFilename(), await readFile(await download.path(), "utf8")];
}

export function clipboard(page: Page): Promise<string> {
  return page.evaluate(() => navigator.clipboard.readText());
}
