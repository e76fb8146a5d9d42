import { execSync } from "node:child_process";
import { defineConfig } from "@playwright/test";

export default defineConfig({
  testDir: "tests",
  projects: [
    { name: "tests" },
    { name: "bench", testMatch: "bench.ts" },
    { name: "pictures", testMatch: "pictures.ts" },
  ],
  outputDir: "build/test-results",
  reporter: "list",
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 120_000 },
  use: {
    viewport: { width: 1366, height: 700 },
    launchOptions: {
      executablePath: process.env.CHROMIUM ?? execSync("command -v chromium").toString().trim(),
    },
  },
});
