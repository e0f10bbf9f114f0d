import assert from "node:assert/strict";
import { becomes, beside, clipboard, onPage, press, script, shows, write } from "./user";

onPage("it opens on an example that works", async (page) => {
  await shows(page.locator("#state .passed"), "1 passed");
  await shows(page.locator("#summary"), "infinite language over {a, b, c}");
  await page.getByText("29472876455306333584798349525388").waitFor();
  assert.equal(await page.locator(".problem").count(), 0);
});

onPage("answers follow the keys", async (page) => {
  await write(page, "# 𝔸 is two units long", "");
  await page.keyboard.type("/[ab]*/\ncount 1");
  await shows(beside(page, 3), "2");
  await page.keyboard.type("0");
  await shows(beside(page, 3), "1024");
  await shows(beside(page, 2), "infinite language over {a, b}");
  await shows(page.locator(".t-query"), "count");
  await page.keyboard.type("\nassert count 2 == 4\nassert count 2 == 5");
  await shows(beside(page, 4), "passed");
  await shows(beside(page, 5).first(), "failed");
  await shows(page.locator("#state :is(.passed, .failed)"), "1 passed", "1 failed");
});

onPage("an error is marked, and its fix gives the answer", async (page) => {
  await write(page, "let Pairs = /(ab|ba)*/", "count 4 in Pars", "count 2");
  await shows(page.locator(".cm-lintRange-error"), "Pars");
  await shows(beside(page, 3), "2");
  await page.locator(".remarks .fix").click();
  await shows(beside(page, 2), "4");
  await shows(page.locator(".cm-lintRange-error"));

  await write(page, "let Pairs = /(ab|ba)*/", "count 6 in Pars");
  await page.locator(".remarks .fix").waitFor();
  await page.keyboard.press("ControlOrMeta+.");
  await shows(beside(page, 2), "8");
});

onPage("a word is completed and explained", async (page) => {
  await write(page, "/[ab]*/", "");
  await page.keyboard.type("histo");
  await page.getByRole("option", { name: /^histogram/ }).click();
  await page.keyboard.type("4");
  await becomes(() => script(page), ["/[ab]*/", "histogram 4"]);
  await page.locator(".t-query").hover();
  await page.locator(".hover-card", { hasText: "index" }).waitFor();
});

onPage("tables and histograms are charts, which open with their numbers", async (page) => {
  await write(page, "/[ab]*/", "histogram 6", "table 1..5 0..2");
  await becomes(() => page.locator(".remarks-under:not(.stale) svg.drawing").count(), 2);
  await page.getByRole("button", { name: /^Chart of histogram/ }).click();
  await shows(page.locator("#viewer .cm-line").first(), "2, 18, 36, 8");
});

onPage("a long number is cut short, and copied whole", async (page) => {
  const digits = String(2n ** 5000n);
  await write(page, "count 5000 in /[ab]*/");
  await shows(beside(page, 1), `${digits.slice(0, 19)}…${digits.slice(-9)} (1,506 digits)`, "open");
  await press(page, "Open the whole answer of count");
  await press(page, "Copy");
  await becomes(() => clipboard(page), digits);
});

onPage("the help is searched, and its example is tried", async (page) => {
  await press(page, "Help");
  await page.getByRole("searchbox").fill("textbook");
  await press(page, "Try textbook in a new script");
  await shows(beside(page, 1), "4");
});

onPage("each control has a name", async (page) => {
  await page.locator("#counts table").waitFor();
  for (const pane of ["Language", "Files", "Help"]) {
    await press(page, pane);
    const tree = await page.locator("body").ariaSnapshot();
    assert.match(tree, /- textbox "Script"/);
    assert.doesNotMatch(tree, /- '?(button|textbox|searchbox|slider|radio|combobox|img)\b(?! ")/);
  }
});

onPage("a transition table and a trace keep their columns", async (page) => {
  await write(page, "/a*/", "show", "trace a");
  const grids = page.locator(".remarks-under:not(.stale) .lines");
  await becomes(() => grids.count(), 2);
  assert.match(await grids.first().innerText(), /^ +state +a\n->\* +q0 +q0$/);
});

onPage("an answer never becomes part of the script", async (page) => {
  const ime = await page.context().newCDPSession(page);
  const edits: [string[], () => Promise<unknown>][] = [
    [["7"], () => page.keyboard.type("7")],
    [["7", "8"], () => page.keyboard.insertText("7\n8")],
    [
      ["é"],
      async () => {
        await ime.send("Input.imeSetComposition", {
          text: "´",
          selectionStart: 1,
          selectionEnd: 1,
        });
        await page.keyboard.insertText("é");
      },
    ],
  ];
  for (const [lines, edit] of edits) {
    await write(page, "1 + 1", "2 + 2", "3 + 3");
    await shows(beside(page, 3), "6");
    await page.keyboard.press("ControlOrMeta+a");
    await edit();
    await page.reload();
    await becomes(() => script(page), lines);
  }
});
