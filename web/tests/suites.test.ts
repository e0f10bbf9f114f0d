// The WebAssembly build against the native one, on the project's own scripts.
// KQ may name the native binary, and KQ_SUITES further folders, with `:` between them.

import assert from "node:assert/strict";
import { execFile } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, test } from "node:test";
import { promisify } from "node:util";
import { openBare, printed, runBare } from "./bare";
import { openSite } from "./site";

const root = path.join(import.meta.dirname, "../..");
const native = path.resolve(process.env.KQ ?? path.join(root, "target/debug/kq"));
const further = process.env.KQ_SUITES?.split(":") ?? [];
const folders = ["examples", "tests/suites", "web/page/store", "web/tests", ...further];

const site = await openSite();
const page = await openBare(site);
// A script may write files.
const scratch = mkdtempSync(path.join(tmpdir(), "kq-"));
after(async () => {
  rmSync(scratch, { recursive: true });
  await site.close();
});

async function printedNatively(file: string): Promise<string> {
  return (await promisify(execFile)(native, [file], { maxBuffer: Infinity })).stdout;
}

for (const [number, folder] of folders.entries()) {
  const copy = path.join(scratch, String(number));
  cpSync(path.resolve(root, folder), copy, { recursive: true });
  const names = readdirSync(copy, { recursive: true, encoding: "utf8" }).filter((name) =>
    statSync(path.join(copy, name)).isFile(),
  );
  const files = names.map((name): [string, Buffer] => [name, readFileSync(path.join(copy, name))]);
  const scripts = names.filter((name) => /^[^/]*\.kq$/.test(name));
  assert.notEqual(scripts.length, 0, `${folder} has no script`);

  for (const name of scripts) {
    test(`${folder}/${name} gives what the native build does`, async () => {
      const file = path.join(copy, name);
      const text = readFileSync(file, "utf8");
      const [run, expected] = await Promise.all([
        runBare(page, text, files),
        printedNatively(file),
      ]);

      const found = run.reports.flatMap((it) => (it.kind === "problem" ? [it.problem] : []));
      const errors = [...run.problems, ...found].filter(({ severity }) => severity !== "warning");
      assert.deepEqual(errors, []);
      const passed = new Set(run.reports.flatMap((it) => (it.kind === "passed" ? [it.from] : [])));
      for (const { index } of text.matchAll(/^assert /gm)) {
        assert.ok(passed.has(index), `${text.slice(index, index + 60)} was not run`);
      }
      assert.equal(printed(run), expected);
    });
  }
}
