// Opening files, the settings and the list of axes.

import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { expect, type Locator } from "@playwright/test";
import { axis, HEADER, manyAxes, PAGE, PROJECT, test } from "./desk.ts";

const ONE = `${HEADER}\n${axis("X", 100)}`;

async function drop(target: Locator, name: string, text: string): Promise<void> {
  const dataTransfer = await target.page().evaluateHandle(
    (file) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([file.text], file.name));
      return transfer;
    },
    { name, text },
  );
  await target.dispatchEvent("drop", { dataTransfer });
}

for (const name of readdirSync(join(PROJECT, "samples")).filter((name) => /^[^.]+\.xlsx$/.test(name))) {
  test(`${name} gives the program's report`, async ({ desk }) => {
    await desk.open(desk.copy(`samples/${name}`));
    await desk.expectSameReportAs(name);
  });
}

// With that many axes the program uses temporary files, which a browser lacks.
test("2,500 axes give the program's report", async ({ desk }) => {
  await desk.open(desk.write("many.csv", manyAxes(2_500)));
  await expect(desk.counts).toContainText("250 FAIL");
  await desk.expectSameReportAs("many.csv");
});

test("the sample and the template are inside the page", async ({ desk }) => {
  const template = await desk.save("Get the template");
  desk.program("template", "axes.xlsx");
  expect(readFileSync(template).equals(readFileSync(join(desk.folder, "axes.xlsx")))).toBe(true);
  await desk.press("Try the sample");
  expect(basename(await desk.save())).toBe("plant.sized.xlsx");
});

test("5,000 axes can be sorted, filtered and all reached by keyboard", async ({ desk, page }) => {
  await desk.open(desk.write("many.csv", manyAxes(5_000).replaceAll("\nA", "\nAxis ")));
  await expect(desk.rows.first(), "the heaviest comes first").toContainText("Axis 5000");
  await desk.press("Row");
  await desk.button("Axis 1").focus();
  await page.keyboard.press("End");
  await expect(desk.button("Axis 5000")).toBeFocused();
  await page.keyboard.press("ArrowUp");
  await page.keyboard.press("Enter");
  await expect(desk.title).toContainText("Axis 4999");
  await page.keyboard.press("Home");
  await page.keyboard.press("PageDown");
  await expect(desk.title).toContainText(/Axis \d\d? /);
  await expect(page.locator("#list [aria-current]")).toBeInViewport();

  await page.getByRole("searchbox").fill("Axis 25");
  await expect(desk.rows.first().getByRole("button")).toHaveText("Axis 25");
  await page.keyboard.press("Escape");
  await expect(page.locator("#list footer")).toContainText("5,000 rows");
  await expect(desk.detail).toBeVisible();
  await desk.press("500 FAIL");
  await expect(page.locator("#list footer")).toContainText("500 rows");
});

test("a cancelled task loses no edit", async ({ desk, page }) => {
  await desk.open(desk.write("one.csv", ONE));
  await desk.rows.click();
  await desk.type("Mass", "30000");
  await desk.save("Save workbook");
  await desk.pick(desk.write("many.csv", manyAxes(100_000)));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await desk.button("Cancel").click();
  await expect(desk.message).toHaveText("It was cancelled.");
  await desk.press("Undo");
  await expect(desk.field("Mass")).toHaveValue("100");
});

test("the filter finds an axis by its full name, its maker and its sheet", async ({ desk, page }) => {
  await desk.open(desk.copy("samples/plant.xlsx"));
  await page.getByRole("searchbox").fill("Palletiser / Carriage Y");
  await expect(desk.rows).toHaveText([/PalletiserCarriage Y/]);
  await page.getByRole("searchbox").fill("hiwin");
  await expect(desk.rows.first()).toContainText(/[HERM]G[HWN]/);
  await desk.open(desk.copy("tests/cases/page/sheet-per-machine.xlsx"));
  await expect(desk.rows).toHaveCount(9);
  await page.getByRole("searchbox").fill(await desk.rows.first().getByRole("cell").nth(1).innerText());
  await expect(desk.rows).toHaveCount(3);
});

test("beside an open axis no name is cut, and high contrast shows which is open", async ({ desk, page }) => {
  await desk.open(desk.copy("samples/plant.xlsx"));
  await desk.rows.first().click();
  await expect(desk.detail.getByRole("img", { name: "blocks and loads" })).toBeVisible();
  for (const width of [1280, 1024, 960]) {
    await page.setViewportSize({ width, height: 700 });
    const cut = await page
      .locator("#list td :is(button, small), main")
      .evaluateAll((all) => all.filter((it) => it.scrollWidth > it.clientWidth).map((it) => it.textContent));
    expect(cut).toEqual([]);
  }
  await page.emulateMedia({ forcedColors: "active" });
  await expect(page.locator("#list [aria-current]")).toHaveCSS("outline-style", "solid");
});

test("an axis shows its machine, equivalents and calculation", async ({ desk, page }) => {
  await desk.open(desk.copy("samples/machines.xlsx"));
  await desk.rows.first().click();
  const picture = desk.detail.getByRole("img", { name: "The machine's axes" });
  await expect
    .poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);

  await desk.open(desk.write("heavy.csv", `${HEADER}\n${axis("Heavy", 30_000)}`));
  await desk.rows.click();
  await expect(page.getByRole("region", { name: "Equivalents" })).toContainText(/FAIL.*is below/);
  await page.getByText("Calculation", { exact: true }).click();
  // Each block carries 30,000 × 9.8 / 4 N.
  await expect(desk.detail.locator("details")).toContainText("73,500");
  await page.keyboard.press("Escape");
  await expect(desk.detail).toBeHidden();
  await expect(desk.button("Heavy")).toBeFocused();
});

test("life, strict, catalogs and a baseline act as the program's options do", async ({ desk, page }) => {
  await desk.open(desk.write("x.csv", `${ONE}\n${axis("Old", 100)}`));
  const baseline = await desk.save();
  await desk.open(desk.write("x.csv", ONE));
  await page.getByLabel("Required life").fill("long");
  await page.keyboard.press("Enter");
  await expect(page.getByLabel("Required life")).toHaveAccessibleDescription(/no life in hours/);
  await expect(desk.rows).toContainText("PASS");

  await page.getByLabel("Strict").check();
  await page
    .getByLabel("Own catalog")
    .setInputFiles(desk.write("weak.csv", "Model,C (N),C0 (N)\nHGH25CA,500,600"));
  const prices = "Model,Price\nHGH30CA,61.5";
  await drop(page.getByText("Own catalog"), basename(desk.write("prices.csv", prices)), prices);
  await page.getByLabel("Baseline", { exact: true }).setInputFiles(baseline);
  await expect(page.locator("#notes")).toContainText("Removed: Old.");
  await desk.press("1 regressed");
  await desk.rows.click();
  await expect(desk.figures).toContainText(/It was PASS, HGH25CA, life .* f_s .* Cause: ratings/);
  await desk.field("Guide").fill("HGH30CA");
  await expect(page.getByRole("group", { name: "Guides" })).toContainText("61.5");
  await page.keyboard.press("Escape");

  // The click on Save report is all that ends the typing.
  await page.locator("#life").fill("20,000");
  const catalogs = ["--catalog", "weak.csv", "--catalog", "prices.csv"];
  await desk.expectSameReportAs("x.csv", "--life", "20000", "--strict", ...catalogs, "--baseline", baseline);
  await desk.press("Remove weak.csv");
  await expect(desk.title).toContainText("PASS");
});

test("a report offers the settings that it was saved with, and is saved once", async ({ desk, page }) => {
  desk.program(desk.write("a.csv", `${HEADER}\n${axis("X", 3_000)}`), "--life", "900000", "--strict");
  await desk.open(desk.write("a.sized (1).xlsx", readFileSync(join(desk.folder, "a.sized.xlsx"))));
  await expect(page.locator("main")).toContainText("saved with a Required life of 900000 h and Strict");
  await expect(page.locator("main")).not.toContainText(/improved|--strict/);
  await desk.press("Apply again");
  await expect(desk.counts).toContainText("1 FAIL");

  const names: string[] = [];
  page.on("download", (download) => names.push(download.suggestedFilename()));
  await desk.button("Save report").dblclick();
  await desk.settled();
  await desk.save("Datasheet");
  expect(names).toEqual(["a.sized.xlsx", "a.datasheet.html"]);
});

test("a refused file is explained in plain words, and the results stay", async ({ desk, page }) => {
  await desk.open(desk.write("one.csv", ONE));
  await desk.pick(
    desk.write("cut.xlsx", readFileSync(join(PROJECT, "samples/plant.xlsx")).subarray(0, 3000)),
  );
  await expect(desk.message).toContainText("cut.xlsx: the file is damaged or cut short.");
  await desk.pick(desk.write("letter.csv", "Dear Sir,\nthank you."));
  await expect(desk.message).toContainText("no axis table");
  // A folder comes as a file that cannot be read.
  await page.evaluate(() => void (File.prototype.arrayBuffer = () => Promise.reject(new Error())));
  await drop(page.locator("body"), "Projects", "");
  await expect(desk.message).toContainText("not a folder");
  await expect(desk.rows).toContainText("PASS");
});

test("a browser without WebAssembly is told so", async ({ desk, page }) => {
  await page.addInitScript(() => Reflect.deleteProperty(globalThis, "WebAssembly"));
  await page.reload();
  await expect(desk.message).toContainText("lacks WebAssembly");
});

test("a dropped file is sized, and its text stays text", async ({ desk, page }) => {
  const name = "<img src=x><b>X</b>";
  await drop(page.locator("body"), "<i>.csv", `${HEADER},<u>Zeta\n${axis(name, 100)},7`);
  await desk.press(name);
  await expect(desk.title).toContainText(name);
  await desk.press(/<u>Zeta/);
  await expect(page.getByRole("grid")).toContainText(name);
  await expect(page.locator("img, i, u")).toHaveCount(0);
});

test("the page cannot make a connection", async ({ page }) => {
  let requests = 0;
  const server = createServer((_, response) => response.end(String(++requests)));
  await new Promise<void>((resolve) => server.listen(0, "127.0.0.1", resolve));
  const address = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  await page.goto(PAGE);
  const refusedBy = await page.evaluate((url) => {
    fetch(url, { mode: "no-cors" }).catch(() => undefined);
    return new Promise((resolve) => {
      document.onsecuritypolicyviolation = (event) => {
        resolve(event.effectiveDirective);
      };
    });
  }, address);
  server.close();
  expect([refusedBy, requests]).toEqual(["connect-src", 0]);
});
