// Builds kq as WebAssembly, and puts it with its JavaScript side into generated/.
// KQ_PROFILE=draft gives a quicker build of a slower module.

import * as zstd from "@bokuweb/zstd-wasm";
import { spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, readFileSync, writeFileSync } from "node:fs";
import path from "node:path";
import { text } from "node:stream/consumers";

const TARGET = "wasm32-unknown-unknown";
const GLUE = ["--locked", "--package", "kq-web-glue", "--example", "glue"];
const web = path.join(import.meta.dirname, "..");
const profile = process.env.KQ_PROFILE ?? "release";

async function run(program: string, words: string[], remedy?: string): Promise<string> {
  const child = spawn(program, words, { cwd: web, stdio: ["ignore", "pipe", "inherit"] });
  const [output, [status]] = await Promise.all([
    text(child.stdout),
    once(child, "close").catch(() => []) as Promise<unknown[]>,
  ]);
  if (status === 0) return output.trim();
  console.error(remedy ?? `${program} ${words.join(" ")} failed`);
  process.exit(1);
}

const noRust = "The playground needs Rust 1.95 or later.";
if (!existsSync(await run("rustc", ["--print", "target-libdir", "--target", TARGET], noRust))) {
  const noTarget = `Rust lacks the target ${TARGET}; docs/playground.md says where to get it.`;
  await run("rustup", ["target", "add", TARGET], noTarget);
}

// kq is optimised on one core, which leaves room for the other build.
await Promise.all([
  run("cargo", ["build", "--locked", "--target", TARGET, "--profile", profile]),
  run("cargo", ["build", ...GLUE]),
]);
const metadata = await run("cargo", ["metadata", "--no-deps", "--format-version", "1"]);
const built = (JSON.parse(metadata) as { target_directory: string }).target_directory;
await run("cargo", ["run", ...GLUE, path.join(built, TARGET, profile, "kq_web.wasm"), "generated"]);

await zstd.init();
const module = readFileSync(path.join(web, "generated/kq_bg.wasm"));
const level = profile === "release" ? 19 : 1;
writeFileSync(path.join(web, "generated/kq.wasm.zst"), zstd.compress(module, level));
