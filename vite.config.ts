import { fileURLToPath } from "node:url";
import { crx } from "@crxjs/vite-plugin";
import { defineConfig } from "vite";
import manifest from "./manifest.json" with { type: "json" };

const shim = (name: string): string =>
  fileURLToPath(new URL(`scripts/shims/${name}.js`, import.meta.url));

export default defineConfig({
  plugins: [crx({ manifest })],
  // micromatch is written for Node.
  resolve: { alias: { path: shim("path"), util: shim("util") } },
  define: { "process.platform": '"browser"', "process.version": '"v20.0.0"' },
  build: {
    outDir: "dist/chrome",
    target: "es2023",
    modulePreload: false,
    chunkSizeWarningLimit: 800,
  },
});
