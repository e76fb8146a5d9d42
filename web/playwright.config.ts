import { execSync } from "node:child_process";
import { join } from "node:path";
import { defineConfig } from "@playwright/test";

export const FIREFOX_DOWNLOADS = join(import.meta.dirname, "build/test-results/firefox-downloads");

/** An installed browser: the one that a variable names, else the first of these on the PATH. */
function browser(variable: string, ...commands: string[]) {
  const search = commands.map((command) => `command -v ${command}`).join(" || ");
  const executablePath = process.env[variable] ?? execSync(`${search} || true`).toString().trim();
  return { executablePath: executablePath || commands[0] };
}

export default defineConfig({
  testDir: "tests",
  projects: [
    { name: "chromium" },
    {
      name: "firefox",
      testMatch: "editing.spec.ts",
      // This channel drives an ordinary Firefox, over WebDriver BiDi.
      use: {
        browserName: "firefox",
        channel: "moz-firefox",
        launchOptions: { ...browser("FIREFOX", "firefox-esr", "firefox"), downloadsPath: FIREFOX_DOWNLOADS },
      },
    },
    { name: "bench", testMatch: "bench.ts" },
    { name: "pictures", testMatch: "pictures.ts" },
  ],
  outputDir: "build/test-results",
  reporter: "list",
  workers: 1,
  timeout: 300_000,
  expect: { timeout: 60_000 },
  use: { viewport: { width: 1366, height: 700 }, launchOptions: browser("CHROMIUM", "chromium") },
});
