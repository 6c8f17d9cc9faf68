import path from "node:path";
import react from "@vitejs/plugin-react";
import { defineConfig } from "electron-vite";

const dist = path.resolve(process.env.BORESIGHT_DIST ?? "dist");

export default defineConfig({
  main: {
    build: {
      outDir: path.join(dist, "main"),
      rolldownOptions: {
        input: { index: "src-main/desktop/main.ts" },
        checks: { ineffectiveDynamicImport: false },
        // builtFile() counts on every chunk lying one level below the build folder.
        output: { format: "es", chunkFileNames: "[name]-[hash].js" },
      },
    },
  },
  preload: {
    build: {
      outDir: path.join(dist, "preload"),
      // A sandboxed preload script cannot be an ES module.
      rolldownOptions: {
        input: { index: "src-main/desktop/preload.ts" },
        output: { format: "cjs", entryFileNames: "[name].cjs" },
      },
    },
  },
  // Both doors serve this one build of the window.
  renderer: {
    root: "src-renderer",
    plugins: [react()],
    build: {
      outDir: path.join(dist, "renderer"),
      minify: true,
      // It is loaded from this computer, so its size costs no download.
      chunkSizeWarningLimit: 2000,
      // Other browsers than Electron's own open it through the browser door.
      target: "es2023",
      rolldownOptions: { input: path.resolve("src-renderer/index.html") },
    },
  },
});
