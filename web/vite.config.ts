import { defineConfig } from "vite";

export default defineConfig({
  // The site works from any folder of any server.
  base: "./",
  build: {
    target: "es2023",
    modulePreload: false,
    chunkSizeWarningLimit: 1000,
    license: { fileName: "licenses.md" },
  },
  worker: { format: "es" },
  // The examples are those of the repository.
  server: { fs: { allow: [".."] } },
});
