// Takes the manual's picture of the page.

import { join } from "node:path";
import { expect } from "@playwright/test";
import { PROJECT, test } from "./desk.ts";

test("the sample, with one axis open", async ({ desk, page }) => {
  await page.setViewportSize({ width: 1366, height: 860 });
  await desk.open(desk.copy("samples/plant.xlsx"));
  await desk.rows.filter({ hasText: "FAIL" }).nth(2).click();
  await expect(desk.detail).toContainText("Remedies");
  await page.screenshot({ path: join(PROJECT, "docs/images/page.png") });
});
