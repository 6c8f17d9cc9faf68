import path from "node:path";
import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    setupFiles: ["test/support/seed.ts"],
    // Workers and the command line run from the build, also when the test imports the source.
    env: { BORESIGHT_DIST: path.resolve(process.env.BORESIGHT_DIST ?? "dist") },
    // Deadlines only catch hangs. Speed is measured by `npm run bench`.
    testTimeout: 180_000,
    hookTimeout: 180_000,
  },
});
