// A user's desk: the built page, opened as a file, and a folder in which the Linux program runs.

import { spawnSync } from "node:child_process";
import { mkdirSync, readdirSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { FIREFOX_DOWNLOADS } from "../playwright.config.ts";

export const PROJECT = join(import.meta.dirname, "../..");
export const PAGE = pathToFileURL(join(PROJECT, "dist/railsize.html")).href;

/** A level table on 2 × 2 blocks, with its mass over their centre. */
export const HEADER =
  "Axis,Guide,Rails,Blocks per rail,Block spacing (mm),Rail spacing (mm),Stroke (mm),Cycles per min,CG Z,Mass (kg)";

export function axis(name: string, kg: number): string {
  return `${name},HGH25CA,2,2,300,400,500,10,50,${kg}`;
}

/** Every tenth is too heavy for its guide. */
export function manyAxes(count: number): string {
  const rows = Array.from({ length: count }, (_, n) =>
    axis(`A${n + 1}`, n % 10 === 9 ? 30_000 + n : 100 + n / 100),
  );
  return [HEADER, ...rows].join("\n");
}

export class Desk {
  readonly rows: Locator;
  readonly counts: Locator;
  readonly detail: Locator;
  /** The open axis's verdict and name, and its figures. */
  readonly title: Locator;
  readonly figures: Locator;
  readonly dialog: Locator;
  readonly message: Locator;

  constructor(
    readonly page: Page,
    readonly folder: string,
  ) {
    for (const path of [join(folder, "downloads"), FIREFOX_DOWNLOADS]) mkdirSync(path, { recursive: true });
    this.rows = page.locator("#list tbody tr");
    this.counts = page.locator("#counts");
    this.detail = page.getByRole("article");
    this.title = page.locator("#axis-title");
    this.figures = page.locator("#verdict");
    this.dialog = page.getByRole("dialog");
    this.message = page.getByRole("alert");
  }

  button(name: string | RegExp): Locator {
    return this.page.getByRole("button", { name, exact: true });
  }

  field(name: string): Locator {
    return this.page.locator("#inputs").getByLabel(name, { exact: true });
  }

  write(name: string, content: string | Buffer): string {
    writeFileSync(join(this.folder, name), content);
    return join(this.folder, name);
  }

  copy(path: string): string {
    return this.write(basename(path), readFileSync(join(PROJECT, path)));
  }

  async pick(path: string): Promise<void> {
    await this.page.getByLabel("Open workbook").setInputFiles(path);
  }

  async open(path: string): Promise<void> {
    await this.pick(path);
    await this.settled();
    await expect(this.page.locator("#workbook-name")).toHaveText(basename(path));
  }

  /** Waits until the page has nothing left to do but to ask. */
  async idle(): Promise<void> {
    await this.page.locator('body[aria-busy="false"], dialog').first().waitFor();
  }

  /** The same, but it fails with the page's message if there is one. */
  async settled(): Promise<void> {
    await this.idle();
    expect(await this.page.locator("#message").textContent()).toBe("");
  }

  async press(name: string | RegExp): Promise<void> {
    await this.button(name).first().click();
    await this.settled();
  }

  async type(name: string, text: string): Promise<void> {
    const field = this.field(name).and(this.page.locator("input, select"));
    if (await field.evaluate((it) => it instanceof HTMLSelectElement)) await field.selectOption(text);
    else {
      await field.fill(text);
      await field.press("Enter");
    }
    await this.settled();
  }

  /** Gives the path of the file that the button downloads. */
  async save(name = "Save report"): Promise<string> {
    const started = this.#download();
    await this.button(name).click();
    await this.idle();
    if (await this.dialog.isVisible()) await this.dialog.getByRole("button", { name }).click();
    return started;
  }

  async #download(): Promise<string> {
    const kept = (name: string) => join(this.folder, "downloads", name);
    if (this.page.context().browser()?.browserType().name() === "chromium") {
      const download = await this.page.waitForEvent("download", { timeout: 0 });
      await download.saveAs(kept(download.suggestedFilename()));
      return kept(download.suggestedFilename());
    }
    // Firefox ESR tells of no download, so its folder is watched.
    const inFolder = (name: string) => join(FIREFOX_DOWNLOADS, name);
    const isDone = (names: string[]) =>
      names.length === 1 && names.every((it) => !it.endsWith(".part") && statSync(inFolder(it)).size > 0);
    await expect.poll(() => isDone(readdirSync(FIREFOX_DOWNLOADS))).toBe(true);
    const [name = ""] = readdirSync(FIREFOX_DOWNLOADS);
    renameSync(inFolder(name), kept(name));
    return kept(name);
  }

  /** The program's JSON lines for a file. */
  results(path: string): Record<string, unknown>[] {
    const { stdout } = this.program(path, "-o", "results.xlsx", "--json", "-");
    return stdout
      .trim()
      .split("\n")
      .map((line) => JSON.parse(line) as Record<string, unknown>);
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
    // Without this a page with edits would ask before the test may close it.
    page.on("dialog", (dialog) => void dialog.accept());
    await use(new Desk(page, info.outputPath()));
    expect(faults).toEqual([]);
  },
});
