import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { defineConfig } from "@playwright/test";

const chromium = (process.env.PATH ?? "")
  .split(delimiter)
  .map((folder) => join(folder, "chromium"))
  .find(existsSync);

export default defineConfig({
  outputDir: `../build/web-results/${process.env.KIT8_TEST ?? "all"}`,
  reporter: "dot",
  workers: 1,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  use: { actionTimeout: 20_000 },
  projects: [
    { name: "unit", testDir: "tests/unit" },
    { name: "conformance", testDir: "tests/conformance", timeout: 500_000 },
    {
      name: "browser",
      testDir: "tests/browser",
      use: {
        viewport: { width: 1440, height: 900 },
        launchOptions: { executablePath: process.env.CHROMIUM ?? chromium },
      },
    },
  ],
});
