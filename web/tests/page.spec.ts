import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { basename, join } from "node:path";
import { expect } from "@playwright/test";
import { axis, HEADER, manyAxes, PAGE, PROJECT, test } from "./desk.ts";

for (const name of readdirSync(join(PROJECT, "samples")).filter((name) => /^[^.]+\.xlsx$/.test(name))) {
  test(`${name} gives the program's report`, async ({ desk }) => {
    await desk.open(desk.copy(`samples/${name}`));
    await desk.expectSameReportAs(name);
  });
}

// Past 60 and 2,000 axes the program uses temporary files, which a browser lacks.
for (const count of [70, 2_500]) {
  test(`${count} axes give the program's report`, async ({ desk }) => {
    await desk.open(desk.write("many.csv", manyAxes(count)));
    await expect(desk.counts).toContainText(`${count / 10} FAIL`);
    await desk.expectSameReportAs("many.csv");
  });
}

test("the sample and the template are inside the page", async ({ desk, page }) => {
  await page.getByRole("button", { name: "Try the sample" }).click();
  await desk.sized();
  expect(basename(await desk.save())).toBe("plant.sized.xlsx");
  const template = await desk.save(page.getByRole("button", { name: "Get the template" }));
  desk.program("template", "axes.xlsx");
  expect(readFileSync(template).equals(readFileSync(join(desk.folder, "axes.xlsx")))).toBe(true);
});

test("20,000 axes can be cancelled, sorted, filtered and paged", async ({ desk, page }) => {
  await desk.pick(desk.write("many.csv", manyAxes(20_000)));
  await expect(page.getByRole("progressbar")).toBeVisible();
  await page.getByRole("button", { name: "Cancel" }).click();
  await expect(page.getByRole("alert")).toHaveText("Sizing was cancelled.");
  await expect(desk.saveButton).toBeDisabled();

  await page.getByRole("button", { name: "Size again" }).click();
  await desk.sized();
  await expect(desk.counts).toContainText("20,000 axes");
  await expect(desk.rows).toHaveCount(200);
  await expect(desk.rows.first(), "the heaviest comes first").toContainText("A20000");
  await page.getByRole("button", { name: "f_s" }).click();
  await page.getByRole("button", { name: "f_s" }).click();
  await expect(desk.rows.first().getByRole("button"), "the lightest is the safest").toHaveText("A1");
  await page.getByRole("button", { name: "2,000 FAIL" }).click();
  await page.getByRole("button", { name: "Next" }).click();
  await expect(page.locator("#range")).toHaveText("201 to 400 of 2,000 axes");
  await page.getByRole("searchbox").fill("a19990");
  await desk.rows.click();
  await expect(desk.detail).toContainText("row 19991");
});

test("an axis shows its drawing, figures and calculation, by keyboard", async ({ desk, page }) => {
  await desk.open(
    desk.write(
      "two.csv",
      [
        `${HEADER},CG X,CG Y,CG Z`,
        `${axis("Heavy", 30_000)},0,0,0`,
        `${axis("Offset", 100)},-75,100,50`,
      ].join("\n"),
    ),
  );
  await desk.rows.first().getByRole("button").focus();
  await page.keyboard.press("Enter");
  await expect(desk.detail.getByRole("heading", { name: "Remedy", level: 3 })).toBeVisible();
  await page.keyboard.press("ArrowDown");
  await expect(desk.detail.getByRole("heading", { level: 2 })).toContainText("Offset");

  // Block 2 is at −X and +Y: 980/4 + 980·75/(2·300) + 980·100/(2·400) = 490 N.
  const worst = desk.detail.locator("g", { has: page.locator("rect.worst") });
  await expect(worst).toContainText("2 worst490 N");
  const centre = async (selector: string, index: number) => {
    const box = await desk.detail.locator(selector).nth(index).boundingBox();
    if (!box) throw new Error(`${selector} is not drawn`);
    return { x: box.x + box.width / 2, y: box.y + box.height / 2 };
  };
  const [first, last, mass] = [
    await centre("rect.block", 0),
    await centre("rect.block", 3),
    await centre(".mass", 0),
  ];
  expect((first.x - last.x) / (last.y - first.y)).toBeCloseTo(300 / 400, 2);
  expect((mass.x - last.x) / (first.x - last.x)).toBeCloseTo(0.25, 2);
  expect((mass.y - first.y) / (last.y - first.y)).toBeCloseTo(0.25, 2);
  for (const name of ["Equivalents", "Calculation"])
    await expect(desk.detail.getByRole("heading", { name, exact: true })).toBeVisible();

  await page.keyboard.press("Escape");
  await expect(desk.detail).toBeHidden();
  await expect(page.getByRole("button", { name: "Offset" })).toBeFocused();
});

test("an axis whose f_s falls short shows its peak loads", async ({ desk }) => {
  await desk.open(desk.copy("samples/plant.xlsx"));
  await desk.rows.filter({ hasText: "Tailstock" }).click();
  // Block 2 takes 686/4 + 18,000·260/(2·160) = 14,797 N.
  await expect(desk.detail.locator("figure")).toContainText("2 worst14,800 N");
});

test("a stacked machine shows its drawing", async ({ desk }) => {
  await desk.open(desk.copy("samples/machines.xlsx"));
  await desk.rows.first().click();
  const picture = desk.detail.getByRole("img", { name: "The machine's axes" });
  await expect
    .poll(() => picture.evaluate((image: HTMLImageElement) => image.naturalWidth))
    .toBeGreaterThan(0);
});

test("a column is settled from its menu, and the report remembers it", async ({ desk, page }) => {
  await desk.open(desk.write("own.csv", `${HEADER},Zeta\n${axis("X", 100)},30`));
  await expect(desk.rows).not.toContainText("FAIL");
  await page.getByLabel("Read Zeta as").selectOption("ignore");
  await desk.sized();
  await expect(desk.rows.locator(".badge")).toHaveText("PASS");

  await page.getByLabel("Read Zeta as").selectOption("Mass 2");
  await desk.sized();
  await expect(desk.rows.locator(".badge")).toContainText("PASS");
  await page.getByLabel("Unit of Zeta").selectOption("t");
  await desk.sized();
  await expect(desk.rows.locator(".badge")).toHaveText("FAIL");
  expect(desk.program(await desk.save(), "--json", "-").stdout).toContain('"verdict":"FAIL"');
});

test("life, strict, a catalog and a baseline act as the program's options do", async ({ desk, page }) => {
  await desk.open(desk.write("x.csv", `${HEADER}\n${axis("X", 100)}`));
  await expect(desk.rows).toContainText("PASS");
  const baseline = await desk.save();
  await page.getByLabel("Required life").fill("20.000");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("alert")).toContainText("without separators");
  await expect(desk.saveButton).toBeDisabled();

  await page.getByLabel("Required life").fill("20000");
  await page.getByLabel("Strict").check();
  await page
    .getByLabel("Own catalog")
    .setInputFiles(desk.write("weak.csv", "Model,C (N),C0 (N)\nHGH25CA,500,600"));
  await page.getByLabel("Baseline", { exact: true }).setInputFiles(baseline);
  await expect(desk.rows).toContainText("regressed");
  await desk.sized();
  await desk.expectSameReportAs(
    "x.csv",
    "--life",
    "20000",
    "--strict",
    "--catalog",
    "weak.csv",
    "--baseline",
    baseline,
  );

  await page.getByRole("button", { name: "Remove the catalog" }).click();
  await expect(desk.rows).toContainText("PASS");
});

test("a refused file shows the program's message, and the next one is sized", async ({ desk, page }) => {
  const plant = readFileSync(join(PROJECT, "samples/plant.xlsx"));
  for (const [name, content] of [
    ["cut.xlsx", plant.subarray(0, 3000)],
    ["letter.csv", "Dear Sir,\nthank you."],
  ] as const) {
    await desk.open(desk.copy("samples/worked-examples.xlsx"));
    await desk.pick(desk.write(name, content));
    await expect(page.getByRole("alert")).toHaveText(desk.program(name).stderr.replace("error: ", ""));
    await expect(desk.saveButton).toBeDisabled();
    await expect(desk.counts).toBeHidden();
  }
});

test("a dropped file is sized, and its text stays text", async ({ desk, page }) => {
  const name = "<img src=x><b>X</b>";
  const dataTransfer = await page.evaluateHandle(
    (text) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([text], "<i>.csv"));
      return transfer;
    },
    `${HEADER},<u>Zeta\n${axis(name, 100)},7`,
  );
  await page.dispatchEvent("body", "drop", { dataTransfer });
  await page.getByRole("button", { name }).click();
  await expect(desk.detail.getByRole("heading", { level: 2 })).toContainText(name);
  await expect(page.locator("#columns")).toContainText("<u>Zeta");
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

test("a parts list leads to a saved report, and on to verdicts", async ({ desk, page }) => {
  await desk.open(desk.copy("docs/tutorial/loader.csv"));
  await expect(page.locator("#parts")).toContainText("HGH20CA");
  const report = await desk.save();
  execFileSync(join(PROJECT, "target/venv/bin/python"), [
    join(PROJECT, "scripts/tutorial.py"),
    "--fill-in",
    report,
  ]);
  await desk.open(report);
  await expect(desk.counts).toContainText("2 axes");
  await expect(desk.counts).toContainText("1 FAIL");
  expect(basename(await desk.save())).toBe("loader.sized.xlsx");
});
