// Editing, undo, settling, alternatives and saving. These run in Chromium and in Firefox.

import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { expect } from "@playwright/test";
import { axis, HEADER, PROJECT, test } from "./desk.ts";

/** HGH25CA's life is in proportion to the inverse cube of its load, so 100 kg last and 30 t do not. */
const TABLE = `${HEADER},Required life (h)\n${axis("Table", 100)},20000`;

test("typing sizes the axis, a bad value is explained, and both can be undone", async ({ desk, page }) => {
  await desk.open(desk.write("table.csv", TABLE));
  await desk.rows.click();
  await desk.field("Mass").clear();
  await desk.field("Mass").pressSequentially("30 t");
  await expect(desk.title).toContainText("FAIL");
  await expect(desk.counts).toContainText("1 FAIL");
  await page.keyboard.press("Tab");
  await expect(desk.field("Mass"), "in the column's unit").toHaveValue("30000");

  const before = await desk.figures.innerText();
  await desk.field("Stroke").clear();
  await desk.field("Stroke").pressSequentially("1,500");
  await expect(desk.field("Stroke")).toHaveAccessibleDescription(/1,500/);
  await desk.settled();
  expect(await desk.figures.innerText(), "1,5 has not stayed behind").toBe(before);
  await desk.button("Save report").click();
  await expect(desk.message).toContainText("Nothing was saved, since what is typed under Stroke");

  await desk.press("Undo");
  await expect(desk.title).toContainText("PASS");
  await expect(desk.field("Mass")).toHaveValue("100");
  await expect(desk.field("Stroke")).toHaveValue("500");
  await page.keyboard.press("Control+y");
  await expect(desk.title).toContainText("FAIL");
});

test("the edits are listed and saved, and are not dropped without a question", async ({ desk }) => {
  await desk.open(desk.write("table.csv", TABLE));
  await desk.rows.click();
  await desk.type("Fz", "2 kN");
  await desk.type("Block spacing", "0.25 m");
  await desk.pick(desk.write("other.csv", TABLE));
  await expect(desk.dialog).toContainText("not saved");
  await desk.dialog.getByRole("button", { name: "Cancel" }).click();
  await desk.press("3 edits, not saved");
  await expect(desk.dialog.getByRole("row", { name: "Block spacing" })).toHaveText(/E2.*300250$/);
  await desk.dialog.getByRole("button", { name: "Close" }).click();

  const [workbook, report] = [await desk.save("Save workbook"), await desk.save()];
  expect([workbook, report].map((path) => basename(path))).toEqual(["table.xlsx", "table.sized.xlsx"]);
  // Each block carries (100 × 9.8 + 2000) / 4 N.
  for (const path of [workbook, report])
    expect(desk.results(path)[0]?.blocks).toMatchObject(Array(4).fill({ mean_load_n: 745 }));
  await desk.open(join(desk.folder, "other.csv"));
});

test("an axis is designed from nothing, with a guide from the list", async ({ desk, page }) => {
  await desk.press("New axis");
  const typed = { "Block spacing": "300", "Rail spacing": "400", Mass: "900", "CG Z": "100", Stroke: "500" };
  for (const [name, text] of Object.entries({ ...typed, "Cycles per min": "10" }))
    await desk.type(name, text);
  await expect(desk.title).toContainText("PASS");
  await desk.field("Guide").fill("hiwin hgh");
  const offer = page.getByRole("group", { name: "Guides" }).getByRole("row", { name: "HIWIN HGH30CA" });
  const life = await offer.getByRole("cell").nth(1).innerText();
  await offer.getByRole("button").click();
  await expect(desk.field("Guide")).toHaveValue("HIWIN HGH30CA");
  await expect(desk.figures).toContainText(life.replace(" h", ""));
  expect(desk.results(await desk.save())).toMatchObject([{ model: "HGH30CA", verdict: "PASS" }]);
});

test("a column is settled on the sheet, changed and withdrawn", async ({ desk, page }) => {
  await desk.open(desk.write("own.csv", `${HEADER},Zeta\n${axis("X", 100)},30`));
  await expect(desk.counts).toContainText("0 PASS", { useInnerText: true });
  await desk.press(/Zeta/);
  const cell = page.getByRole("gridcell", { name: /30$/ });
  await expect(cell.getByRole("img")).toHaveAccessibleName("in doubt");
  await desk.press("Set it aside");
  await expect(cell.getByRole("img")).toHaveAccessibleName("set aside");
  await expect(page.locator("#doubts")).toBeHidden();

  await page.getByLabel("Read “Zeta” as").selectOption("Mass 2");
  await page.getByRole("combobox", { name: "Unit" }).selectOption("t");
  await expect(desk.counts).toContainText("1 FAIL");
  await expect(cell.getByRole("img")).toHaveAccessibleName("read");
  const report = await desk.save();
  expect(desk.results(report)).toMatchObject([{ verdict: "FAIL" }]);

  await desk.open(report);
  await desk.press("What was read");
  await cell.click();
  await desk.press("Withdraw the choice");
  await expect(cell.getByRole("img")).toHaveAccessibleName("in doubt");
  await desk.press("Set it aside");
  await desk.open(await desk.save());
  await desk.press("What was read");
  await expect(desk.button(/^Columns/)).toHaveCount(1);
});

test("an alternative is tried beside its original, is not counted, and is adopted", async ({
  desk,
  page,
}) => {
  await desk.open(desk.write("table.csv", TABLE));
  await desk.rows.click();
  await desk.press("Try an alternative");
  await desk.type("Mass", "30000");
  const compared = page.getByRole("region", { name: "Alternatives" });
  await expect(compared).toContainText(/TablePASS.*FAIL.*Mass 30000 kg \(was 100\)/);
  await expect(desk.counts).toContainText("1 axis0 FAIL");
  expect(desk.results(await desk.save("Save workbook"))).toMatchObject([
    { verdict: "PASS", alternative_to: null },
    { verdict: "FAIL", alternative_to: "Table" },
  ]);
  await desk.press("Adopt");
  await expect(desk.rows).toHaveText([/^Table.*FAIL$/]);
  await expect(desk.field("Mass")).toHaveValue("30000");
});

test("the tutorial goes from the parts list to verdicts", async ({ desk }) => {
  const tutorial = readFileSync(join(PROJECT, "docs/tutorial.md"), "utf8");
  const table = /<!-- type in -->\n+((?:\|.*\n)+)/.exec(tutorial)?.[1] ?? "";
  const lines = table
    .trim()
    .split("\n")
    .slice(2)
    .map((line) => line.split("|").map((cell) => cell.trim()));
  await desk.open(desk.copy("docs/tutorial/loader.csv"));
  for (const index of [0, 1]) {
    await desk.rows.nth(index).click();
    await desk.settled();
    for (const [, header = "", ...texts] of lines)
      await desk.type(header.replace(/ \(.*/, ""), texts[index] ?? "");
  }
  await expect(desk.rows).toHaveText([/Transfer.*PASS$/, /Lift.*FAIL$/]);
  await desk.detail
    .getByRole("listitem")
    .filter({ hasText: "block spacing of 165 mm" })
    .getByRole("button")
    .click();
  await expect(desk.field("Block spacing")).toHaveValue("165");
  await expect(desk.rows).toHaveText([/PASS$/, /PASS$/]);
  expect(readFileSync(await desk.save("Datasheet"), "utf8")).toContain("Transfer");
  expect(basename(await desk.save("Enquiries"))).toContain("HIWIN");
  expect(basename(await desk.save("Order"))).toBe("railsize-order.xlsx");
  expect(basename(await desk.save())).toBe("loader.sized.xlsx");
});
