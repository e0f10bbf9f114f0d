import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { becomes, beside, downloaded, drop, onPage, press, script, shows, write } from "./user";

const PING = "0 1 a\n1 0 b\n1\n";

onPage("a dropped file is loaded by name, also after a reload", async (page) => {
  await write(page, "# mine");
  await drop(page, { 'my "ping".att': Buffer.from(`\u{feff}${PING}`, "utf16le") });
  await press(page, "Load it");
  await becomes(() => script(page), ["# mine", String.raw`load("my \"ping\".att")`]);
  await page.keyboard.type("\nlist <=3");
  await shows(beside(page, 3), "a", "aba");
  await page.reload();
  await shows(beside(page, 3), "a", "aba");
});

onPage("files of each format are loaded", async (page) => {
  const stored = ["att", "dot", "jff", "kq", "mata"].map((end): [string, Buffer] => [
    `plain.${end}`,
    readFileSync(new URL(`../../tests/released/0.2/plain.${end}`, import.meta.url)),
  ]);
  const written = {
    "one.csv": ",a\n->p,q\n*q,-\n",
    "one.txt": "a\n",
    "one.fa": "@DFA 1\n0 a 1\n",
    "one.json": `{"states": ["p", "q"], "input_symbols": ["a"], "initial_state": "p",
      "final_states": ["q"], "transitions": {"p": {"a": "q"}, "q": {}}}`,
  };
  await drop(page, { ...Object.fromEntries(stored), ...written });
  await write(
    page,
    'len([path for path in files("plain.*") if load(path) == load("plain.kq")])',
    'len([path for path in files("one.*") if load(path) == /a/])',
  );
  await shows(beside(page, 1), "5");
  await shows(beside(page, 2), "4");
});

onPage("a file that is replaced or removed can be brought back", async (page) => {
  await write(page, 'list in load("words.txt")');
  await drop(page, { "words.txt": "old\n" });
  await shows(beside(page, 1), "old");
  await drop(page, { "words.txt": "new\n" });
  await shows(beside(page, 1), "new");
  await press(page, "Undo");
  await shows(beside(page, 1), "old");
  await page.getByRole("button", { name: /^Files/ }).click();
  await press(page, "Remove words.txt");
  await page.locator(".problem", { hasText: "words.txt" }).waitFor();
  await press(page, "Undo");
  await shows(beside(page, 1), "old");
});

onPage("what save and draw write is downloaded, and replaces no upload", async (page) => {
  await drop(page, { "ping.att": PING });
  await write(page, "/xy*/", 'save "ping.att"', 'draw "it.svg"', 'load("ping.att") == /xy*/');
  await shows(beside(page, 4), "true");
  const [name, picture] = await downloaded(page, beside(page, 3));
  assert.equal(name, "it.svg");
  assert.match(picture, /<svg.*>y<\/text>.*<\/svg>/s);

  await page.getByRole("button", { name: /^Files/ }).click();
  const inList = (id: string): Promise<[string, string]> =>
    downloaded(page, page.locator(id).getByRole("button", { name: "Download ping.att" }));
  assert.match((await inList("#written"))[1], /^0\s1\sx/);
  assert.deepEqual(await inList("#added"), ["ping.att", PING]);
});

onPage("a dropped script is edited with the files beside it", async (page) => {
  await drop(page, { "mine.kq": 'list in load("words.txt")\r\n', "words.txt": "word\n" });
  await page.getByRole("button", { name: /^Files/ }).click();
  await press(page, "Edit mine.kq");
  await shows(beside(page, 1), "word");
  assert.equal(await page.getByLabel("Name of the script").inputValue(), "mine");
});
