import react from "@vitejs/plugin-react";
import { defineConfig } from "vitest/config";
import manifest from "./package.json" with { type: "json" };

export default defineConfig(({ mode }) =>
  mode === "library"
    ? {
        publicDir: false,
        build: {
          outDir: "dist/lib",
          minify: false,
          lib: { entry: "src/index.ts", formats: ["es"], fileName: "index" },
          rolldownOptions: { external: Object.keys(manifest.dependencies) },
        },
      }
    : {
        // Relative addresses let the site live under any sub-path.
        base: "./",
        plugins: [react()],
        worker: { format: "es" },
        build: { outDir: "dist/app" },
        test: { include: ["tests/**/*.test.{ts,tsx}"], testTimeout: 60_000 },
      },
);
