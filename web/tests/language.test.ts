import assert from "node:assert/strict";
import type { Locator, Page } from "playwright-core";
import { becomes, beside, onPage, press, shows, write } from "./user";

const ENDS_IN_AB = [
  "automaton Ends {",
  "  start p; accept r",
  "  p -> p : a b;  p -> q : a;  q -> r : b",
  "  p -> twin : a;  twin -> r : b",
  "}",
];

function litStates(page: Page): Locator {
  return page.locator("#picture .node.lit text");
}

onPage("the pane follows the cursor", async (page) => {
  await write(page, "let Few = /ab|abba|c/ over [abc]", "let Many = /(xy)+/");
  await shows(page.locator("#subject"), "Many");
  await shows(page.locator("#least strong, #greatest strong"), "1", "infinite");
  // There is no run for it to stop.
  await page.keyboard.press("Escape");
  await page.keyboard.press("ArrowUp");
  await shows(page.locator("#subject"), "Few");
  await shows(page.locator("#alphabet .letter"), "a", "b", "c");
  await shows(page.locator("#first .word"), "c", "ab", "abba");
  await shows(page.locator("#counts tbody th"), "1", "2", "3", "4");
  await shows(page.locator("#counts tbody th + td"), "1", "1", "0", "1");
});

onPage("a word is stepped through each form of the automaton", async (page) => {
  await write(page, ...ENDS_IN_AB);
  await shows(page.locator("#subject"), "Ends");
  await page.getByLabel("Try a word").fill("abbab");
  await shows(page.locator("#tape .cells"), "ab", "ba", "b");
  await shows(page.locator("#tape .caption"), "arch 1", "arch 2", "rest");
  await shows(page.locator("#verdict"), "accepted");
  await press(page, "To the start");
  await shows(litStates(page), "p");
  await press(page, "Step on");
  await shows(page.locator("#states"), "p, q, twin");
  assert.deepEqual((await litStates(page).allTextContents()).sort(), ["p", "q", "twin"]);
  assert.equal(await page.locator("#picture .edge.lit").count(), 3);

  await page.getByRole("radio", { name: "deterministic" }).check();
  await shows(litStates(page), "{p,q,twin}");
  await page.getByRole("radio", { name: "minimal" }).check();
  await shows(litStates(page), "q1");

  await page.getByLabel("Try a word").fill("aba");
  await shows(page.locator("#verdict"), "rejected");
});

onPage("a subsequence is picked from the arches", async (page) => {
  await write(page, "/[ab]*/");
  await page.getByLabel("Try a word").fill("aabba");
  await shows(page.locator("#lesson .present"), "aa", "ab", "ba", "bb");
  await shows(page.locator("#lesson strong"), "2-universal");
  await page.locator("#lesson .present").nth(2).focus();
  const picked = await page
    .locator("#tape .cell")
    .evaluateAll((cells) => cells.map((cell) => (cell.matches(".picked") ? "^" : " ")).join(""));
  assert.equal(picked, "  ^ ^");
  await shows(page.locator("#lesson .absent"), "baa");
});

onPage("a witness goes to its own language on a click", async (page) => {
  await write(page, "let Door = ('open' 'shut')*", "esu 2", "let Other = /x/");
  await shows(page.locator("#subject"), "Other");
  await page.locator(".remarks:not(.stale) .word").click();
  await shows(page.locator("#subject"), "Door");
  await shows(page.locator("#tape .cell"), "open", "shut", "open", "shut");
  await page.getByLabel("Try a word").fill("open shut");
  await shows(page.locator("#tape .cell"), "open", "shut");
  await shows(page.locator("#verdict"), "accepted");
});

onPage("the picture is zoomed and panned", async (page) => {
  const picture = page.locator("#picture svg");
  await page.locator("#counts table").waitFor();
  const fitted = await picture.boundingBox();
  assert.ok(fitted);
  await press(page, "Zoom in");
  const zoomed = await picture.boundingBox();
  assert.ok(zoomed && zoomed.width > 1.2 * fitted.width);
  await page.locator("#picture").hover();
  await page.mouse.down();
  await page.mouse.move(900, 300);
  await page.mouse.up();
  assert.notEqual((await picture.boundingBox())?.x, zoomed.x);
  await page.keyboard.press("0");
  assert.deepEqual(await picture.boundingBox(), fitted);
});

onPage("an automaton that is too large to draw is still stepped through", async (page) => {
  await write(page, "/a{400}/");
  await page.locator("#picture", { hasText: "401 states" }).waitFor();
  await page.getByLabel("Try a word").fill("aaa");
  await shows(page.locator("#states"), "q3");
});

onPage(
  "a phone shows one pane at a time, and nothing juts out",
  async (page) => {
    const width = (): Promise<number> => page.evaluate(() => document.documentElement.scrollWidth);
    assert.equal(await page.locator("#language").isVisible(), false);
    assert.equal(await width(), 360);
    await page.locator(".remarks .word").first().tap();
    await becomes(() => page.locator("#tape").isVisible(), true);
    assert.equal(await page.locator("#editor").isVisible(), false);
    assert.equal(await width(), 360);
  },
  { viewport: { width: 360, height: 740 }, isMobile: true, hasTouch: true },
);

onPage("the picture follows a step that is out of sight", async (page) => {
  await write(page, "/a{40}/");
  await shows(page.locator("#tape .current"), "a");
  await page.getByLabel("Try a word").fill("a".repeat(30));
  await shows(page.locator("#states"), "q30");
  await press(page, "Step back");
  const [state, frame] = await Promise.all(
    [litStates(page), page.locator("#picture")].map((it) => it.boundingBox()),
  );
  assert.ok(state && frame && state.height > 7);
  assert.ok(state.x > frame.x && state.x < frame.x + frame.width);
});

onPage("the keyboard alone leads from an answer to its steps", async (page) => {
  await write(page, "/(ab)*/", "shortest 3");
  await shows(beside(page, 2), "ababab");
  await page.keyboard.press("Tab");
  await page.keyboard.press("Enter");
  await shows(page.locator("#tape .cells"), "ab", "ab", "ab");
  await page.keyboard.press("ArrowLeft");
  await shows(page.locator("#tape .unread"), "b");
});
