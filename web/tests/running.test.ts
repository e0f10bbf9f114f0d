// The page never freezes.

import { beside, onPage, press, shows, write } from "./user";

const ENDLESS = "for i in 1..10^15 { if i < 0 { print i } }";

onPage("the page works during a run, Stop ends it, and the next edit runs", async (page) => {
  await write(page, "let Bits = /[01]*/", "count 3", ENDLESS, "count 4");
  await shows(beside(page, 2), "8");
  await page.getByRole("progressbar").waitFor();
  await shows(page.locator(".t-keyword").first(), "let");
  await shows(page.locator("#subject"), "Bits");
  await press(page, "Stop");
  await shows(page.locator("#state"), "Stopped at line 3");
  await shows(beside(page, 2), "8");
  await shows(beside(page, 4));
  await page.getByLabel("Try a word").fill("0110");
  await shows(page.locator("#tape .cells"), "01", "10");
  await write(page, "count 5 in /[01]*/");
  await shows(beside(page, 1), "32");
});

onPage("an edit ends the run before it", async (page) => {
  await write(page, "for i in 1..10^15 { print i }");
  await page.getByRole("button", { name: "Stop" }).waitFor();
  await write(page, "2^10");
  await shows(beside(page, 1), "1024");
});

onPage("work stops at the memory budget, and the script goes on", async (page) => {
  await page.getByLabel("Memory").selectOption("64M");
  await write(page, "states in minimal(/[ab]*a[ab]{26}/)", "1 + 1");
  await page.locator(".problem", { hasText: "memory budget of 64M" }).waitFor();
  await shows(beside(page, 2), "2");
});

const RECURSION = ["let f(n) = 0 if n == 0 else 1 + f(n - 1)", "f(-1)", "f(200)"];

onPage("a recursion without end is an error", async (page) => {
  await write(page, ...RECURSION);
  await page.locator(".problem", { hasText: "deeper than 10,000 levels" }).waitFor();
  await shows(beside(page, 2), "failed at line 1");
  await shows(beside(page, 3), "200");
});

onPage("in a browser without further stacks, it is an error sooner", async (page) => {
  await page.context().route("**/worker-*.js", async (route) => {
    const response = await route.fetch();
    await route.fulfill({
      response,
      body: `delete WebAssembly.promising;${await response.text()}`,
    });
  });
  await write(page, ...RECURSION);
  await page.reload();
  await page.locator(".problem", { hasText: "stack allows" }).waitFor();
  await shows(beside(page, 3), "200");
});

onPage("after a crash the next edit runs", async (page) => {
  await write(page, ENDLESS.replace("10^15", "3"));
  await shows(page.locator("#subject"), "No language");
  for (const worker of page.workers()) {
    await worker.evaluate("crypto.getRandomValues = () => { throw new Error('no dice') }; 0");
  }
  await write(page, "sample 3 in /a*/");
  await page.locator("#state", { hasText: /crashed.*no dice/ }).waitFor();
  await write(page, "3 + 4");
  await shows(beside(page, 1), "7");
});
