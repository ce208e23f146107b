import { defineConfig } from "vitest/config";

const project = (name, testTimeout, settings) => ({
  test: { name, testTimeout, hookTimeout: testTimeout, ...settings },
});

export default defineConfig({
  test: {
    // The default leaves a core idle, which on a machine of two nearly doubles the time.
    maxWorkers: "100%",
    projects: [
      project("unit", 120_000, { include: ["test/**/*.test.js"], exclude: ["test/system/**"] }),
      project("system", 600_000, {
        include: ["test/system/**/*.test.js"],
        globalSetup: "test/support/pack.js",
      }),
    ],
  },
});
