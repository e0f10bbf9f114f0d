// The built site on a server of its own, and Chromium to drive it.

import { existsSync } from "node:fs";
import path from "node:path";
import { type BrowserContextOptions, chromium, type Page } from "playwright-core";
import { preview } from "vite";

export interface Site {
  url: string;
  /** A page with a storage of its own. Its errors, and its requests to other hosts, are `faults`. */
  newPage(options?: BrowserContextOptions): Promise<{ page: Page; faults: string[] }>;
  close(): Promise<void>;
}

function findChromium(): string {
  const folders = (process.env.PATH ?? "").split(path.delimiter);
  const names = ["chromium", "chromium-browser", "google-chrome"];
  const places = folders.flatMap((folder) => names.map((name) => path.join(folder, name)));
  const found = process.env.CHROMIUM ?? places.find((place) => existsSync(place));
  if (found === undefined) throw new Error("put chromium on the PATH, or name it in CHROMIUM");
  return found;
}

export async function openSite(outDir = "dist"): Promise<Site> {
  const root = path.join(import.meta.dirname, "..");
  // In a folder, as on most hosts.
  const options = { host: "127.0.0.1", port: 0 };
  const server = await preview({
    root,
    base: "/kq/",
    logLevel: "error",
    build: { outDir },
    preview: options,
  });
  const url = server.resolvedUrls?.local[0] ?? "";
  const args = ["--disable-gpu", "--disable-quic"];
  const browser = await chromium.launch({ executablePath: findChromium(), args });
  return {
    url,
    async newPage(options) {
      const context = await browser.newContext({
        viewport: { width: 1360, height: 860 },
        permissions: ["clipboard-read", "clipboard-write"],
        ...options,
      });
      context.setDefaultTimeout(60_000);
      const faults: string[] = [];
      context.on("weberror", (error) => faults.push(String(error.error().stack)));
      context.on("console", (message) => message.type() === "error" && faults.push(message.text()));
      context.on("request", (request) => {
        if (new URL(request.url()).origin !== new URL(url).origin) faults.push(request.url());
      });
      return { page: await context.newPage(), faults };
    },
    async close() {
      await browser.close();
      await server.close();
    },
  };
}
