// A user's desk: the built page, opened as a file, and a folder in which the Linux program runs.

import { spawnSync } from "node:child_process";
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect, type Locator, type Page } from "@playwright/test";

export const PROJECT = join(import.meta.dirname, "../..");
export const PAGE = pathToFileURL(join(PROJECT, "dist/railsize.html")).href;

/** A level table on 2 × 2 blocks, with its mass over their centre. */
export const HEADER =
  "Axis,Guide,Rails,Blocks per rail,Block spacing (mm),Rail spacing (mm),Stroke (mm),Cycles per min,Mass (kg)";

export function axis(name: string, kg: number): string {
  return `${name},HGH25CA,2,2,300,400,500,10,${kg}`;
}

/** Every tenth is too heavy for its guide. */
export function manyAxes(count: number): string {
  const rows = Array.from({ length: count }, (_, n) =>
    axis(`A${n + 1}`, n % 10 === 9 ? 30_000 + n : 100 + n / 100),
  );
  return [HEADER, ...rows].join("\n");
}

export class Desk {
  readonly saveButton: Locator;
  readonly rows: Locator;
  readonly counts: Locator;
  readonly detail: Locator;

  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {
    mkdirSync(folder, { recursive: true });
    this.saveButton = page.getByRole("button", { name: "Save report" });
    this.rows = page.locator("#axes-body tr");
    this.counts = page.locator("#counts");
    this.detail = page.getByRole("article");
  }

  write(name: string, content: string | Buffer): string {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  copy(path: string): string {
    return this.write(basename(path), readFileSync(join(PROJECT, path)));
  }

  async pick(path: string): Promise<void> {
    await this.page.locator("input[type=file]").first().setInputFiles(path);
    await expect(this.page.locator("#workbook-name")).toHaveText(basename(path));
  }

  async open(path: string): Promise<void> {
    await this.pick(path);
    await this.sized();
  }

  /** Waits for the run to end, and fails with the page's message if that is a refusal. */
  async sized(): Promise<void> {
    await expect(this.page.locator("#busy")).toBeHidden();
    expect(await this.page.locator("#message").textContent()).toBe("");
    await expect(this.saveButton).toBeEnabled();
  }

  /** Gives the path of the file that the button downloads. */
  async save(button = this.saveButton): Promise<string> {
    const [download] = await Promise.all([this.page.waitForEvent("download"), button.click()]);
    const path = join(this.folder, "downloads", download.suggestedFilename());
    await download.saveAs(path);
    return path;
  }

  program(...options: string[]) {
    const program = process.env.RAILSIZE ?? join(PROJECT, "dist/railsize");
    return spawnSync(program, options, { cwd: this.folder, encoding: "utf8", maxBuffer: 1 << 28 });
  }

  async expectSameReportAs(...options: string[]): Promise<void> {
    const { status, stderr } = this.program(...options, "-o", "program.xlsx");
    expect(status, stderr).toBe(0);
    const saved = readFileSync(await this.save());
    expect(
      saved.equals(readFileSync(join(this.folder, "program.xlsx"))),
      "the reports have the same bytes",
    ).toBe(true);
  }
}

export const test = base.extend<{ desk: Desk }>({
  desk: async ({ page }, use, info) => {
    const faults: string[] = [];
    page.on("pageerror", (error) => faults.push(error.message));
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
    page.on("request", (request) => /^(file|blob|data):/.test(request.url()) || faults.push(request.url()));
    await page.goto(PAGE);
    await use(new Desk(page, info.outputPath()));
    expect(faults).toEqual([]);
  },
});
