// Nothing is lost: reloads, examples, links, and what earlier releases stored.

import assert from "node:assert/strict";
import { deflateSync } from "node:zlib";
import type { Page } from "playwright-core";
import { becomes, beside, clipboard, HOME, onPage, press, script, shows, write } from "./user";

/** It was made by the first release with a playground, and must never be changed. */
const LINK_1 = "v1.eJxTVji3WMFWoTpRRyGplis5vzSvRMFEwUghM09BPzoxKVZLHwC5Rgos";

function linkTo(bytes: string | Buffer): string {
  return `${HOME}#v1.${deflateSync(bytes).toString("base64url")}`;
}

async function openStored(page: Page, name: string): Promise<void> {
  await press(page, "Scripts");
  await page.locator("#scripts .entry", { has: page.getByText(name, { exact: true }) }).click();
}

onPage("a script survives a reload, an example and a link", async (page) => {
  await write(page, "count 7 in /[ab]*/");
  await page.reload();
  await shows(beside(page, 1), "128");

  await press(page, "Examples");
  await page.getByRole("button", { name: /^grading/ }).click();
  await shows(page.locator("#state .passed"), "2 passed");
  await page.goto(linkTo("6 * 7"));
  await shows(beside(page, 1), "42");
  await write(page, "6 * 8");
  await page.reload();
  await shows(beside(page, 1), "48");
  await page.goto(linkTo("6 * 7"));
  await shows(beside(page, 1), "42");

  await openStored(page, "from a link");
  await shows(beside(page, 1), "48");
  await openStored(page, "welcome");
  await shows(beside(page, 1), "128");
});

onPage("a deleted script is brought back", async (page) => {
  await write(page, "2 + 3");
  await press(page, "Scripts");
  await press(page, "Delete welcome");
  await shows(page.locator("#state .passed"), "1 passed");
  await press(page, "Undo");
  await openStored(page, "welcome");
  await shows(beside(page, 1), "5");
});

onPage("two tabs on one script stay alike", async (page) => {
  await write(page, "1 + 1");
  const other = await page.context().newPage();
  await other.goto(HOME);
  await shows(beside(other, 1), "2");
  await write(other, "1 + 2");
  await shows(beside(page, 1), "3");
});

onPage("a full storage is told, and the work stays in the page", async (page) => {
  await page.evaluate(() => {
    for (let size = 1 << 22, key = 0; size > 0;) {
      try {
        localStorage.setItem(String(key++), "x".repeat(size));
      } catch {
        size >>= 1;
      }
    }
  });
  await write(page, "4 + 4");
  await page.getByRole("alert").getByText("will not store").waitFor();
  await press(page, "Examples");
  await page.getByRole("button", { name: /^tour/ }).click();
  await openStored(page, "welcome");
  await shows(beside(page, 1), "8");
});

onPage("a shared link opens the same script", async (page) => {
  const lines = ["# für 𝔸 & <b>", 'print "100%"'];
  await write(page, ...lines);
  await press(page, "Share");
  await press(page, "Copy");
  await page.getByRole("button", { name: "Copied" }).waitFor();
  const link = await clipboard(page);
  await page.evaluate(() => localStorage.clear());
  await page.goto("about:blank");
  await page.goto(link);
  await becomes(() => script(page), lines);
});

onPage("a damaged link says so, and the work stays", async (page) => {
  await write(page, "9 * 9");
  const good = linkTo("count 100 in /[ab]*/");
  const bad = [
    [good.slice(0, -3), "damaged"],
    [`${good.slice(0, -12)}AA${good.slice(-10)}`, "damaged"],
    [`${HOME}#v1.`, "damaged"],
    [`${HOME}#%`, "damaged"],
    [linkTo(Buffer.from([0xff, 0xfe])), "damaged"],
    [good.replace("#v1.", "#v2."), "later version"],
    [linkTo(" ".repeat(5 << 20)), "more than 4 MB"],
  ] as const;
  for (const [link, said] of bad) {
    await page.goto(link);
    await page.getByRole("alert").getByText(said).waitFor();
    await press(page, "Dismiss");
  }
  await page.reload();
  await page.getByRole("alert").waitFor();
  await shows(beside(page, 1), "81");
});

onPage("a link's content stays text", async (page) => {
  const markup = "<img src=x id=planted>";
  const lines = [
    `automaton Marked { start p; accept p; p -> p : '${markup}' }`,
    `print "${markup}"`,
    `draw "${markup}.svg"`,
    `load("${markup}")`,
  ];
  await page.goto(linkTo(lines.join("\n")));
  await shows(beside(page, 2), markup);
  await shows(beside(page, 3), `${markup}.svg`);
  await page.locator(".problem", { hasText: markup }).waitFor();
  for (const place of ["#alphabet", "#picture", "#tape", "#first", "#written"]) {
    await page.locator(place, { hasText: markup }).waitFor({ state: "attached" });
  }
  assert.equal(await page.locator("#planted").count(), 0);
});

onPage("a link of version 1 opens", async (page) => {
  await page.goto(`${HOME}#${LINK_1}`);
  await becomes(() => script(page), ["# Σ = {a, b}", "count 4 2 in /[ab]*/"]);
  await shows(beside(page, 2), "4");
});

onPage("stored work of version 1 opens, and that of a later one is left alone", async (page) => {
  const later = '{"version":2,"name":"later"}';
  await page.route("**/blank", (route) => route.fulfill({ body: "" }));
  await page.goto(`${HOME}blank`);
  await page.evaluate(async (later) => {
    localStorage.clear();
    sessionStorage.clear();
    const record = String.raw`{"version":1,"name":"old","text":"list in load(\"w.txt\")","changed":1}`;
    localStorage.setItem("kq.script.abc", record);
    localStorage.setItem("kq.script.def", later);
    await new Promise((done) => (indexedDB.deleteDatabase("kq").onsuccess = done));
    const opening = indexedDB.open("kq", 1);
    opening.onupgradeneeded = () =>
      opening.result.createObjectStore("files").put(new Uint8Array([104, 105]), ["abc", "w.txt"]);
    await new Promise((done) => (opening.onsuccess = done));
  }, later);
  await page.goto(HOME);
  await shows(beside(page, 1), "hi");
  await write(page, "1");
  assert.equal(await page.evaluate(() => localStorage.getItem("kq.script.def")), later);
});
