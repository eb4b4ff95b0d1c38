import { defineConfig } from "vitest/config";

// These checks need Octave, SciPy and XPPAUT, so they stand apart from `npm test`.
export default defineConfig({ test: { include: ["tests/exports/*.check.ts"], testTimeout: 120_000 } });
