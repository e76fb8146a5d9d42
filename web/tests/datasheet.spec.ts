// The datasheet that the Linux program writes, as Chromium prints it.

import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { test as base, expect, type Page } from "@playwright/test";

const PROJECT = join(import.meta.dirname, "../..");
const HEADER = "Axis,Guide,Rails,Blocks per rail,Block spacing,Rail spacing,Stroke,Cycles per min,Mass,CG Z";

/** Opens the datasheet of a sample, or of a CSV file with these lines. */
type Open = (input: string | string[]) => Promise<void>;

const test = base.extend<{ open: Open }>({
  open: async ({ page }, use, info) => {
    const requests: string[] = [];
    page.on("request", (request) => requests.push(request.url()));
    mkdirSync(info.outputPath(), { recursive: true });
    const [csv, html] = [info.outputPath("axes.csv"), info.outputPath("datasheet.html")];
    await use(async (input) => {
      if (Array.isArray(input)) writeFileSync(csv, input.join("\n"));
      const file = Array.isArray(input) ? csv : join(PROJECT, "samples", input);
      const program = process.env.RAILSIZE ?? join(PROJECT, "dist/railsize");
      const { status, stderr } = spawnSync(program, ["datasheet", file, "-o", html], { encoding: "utf8" });
      expect(status, stderr).toBe(0);
      await page.goto(pathToFileURL(html).href);
    });
    expect(requests).toEqual([pathToFileURL(html).href]);
  },
});

function axes(count: number): string[] {
  return [
    HEADER,
    ...Array.from({ length: count }, (_, n) => `A${n},HGH25CA,2,2,300,400,500,10,${100 + n},50`),
  ];
}

/** The pages come out as counted on both papers, and nothing runs over a page or a drawing. */
async function expectPages(page: Page, count: number): Promise<void> {
  for (const format of ["A4", "Letter"]) {
    const pdf = (await page.pdf({ format })).toString("latin1");
    expect(pdf.match(/\/Type\s*\/Page\b/g)?.length, format).toBe(count);
  }
  await page.emulateMedia({ media: "print" });
  const faults = await page.evaluate(() => {
    const overfull = [...document.querySelectorAll("section")].filter(
      (it) => it.scrollHeight > it.clientHeight + 1 || it.scrollWidth > it.clientWidth + 1,
    );
    const squeezed = [...document.querySelectorAll(".drawing")].filter((it) => it.clientHeight < 60);
    const colliding = [...document.querySelectorAll("svg")].filter((svg) => {
      const frame = svg.getBoundingClientRect();
      const boxes = [...svg.querySelectorAll("text")].map((text) => text.getBoundingClientRect());
      // A line's box is higher than its letters.
      const meet = (a: DOMRect, b: DOMRect) =>
        Math.min(a.right, b.right) - Math.max(a.left, b.left) > 4 &&
        Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top) > 4;
      const isCut = (it: DOMRect) =>
        it.left < frame.left || it.right > frame.right || it.top < frame.top || it.bottom > frame.bottom;
      return boxes.some((box, n) => isCut(box) || boxes.slice(0, n).some((other) => meet(box, other)));
    });
    const title = (it: Element) => it.closest("section")?.querySelector("h1")?.textContent;
    return [overfull, squeezed, colliding].map((found) => found.map(title));
  });
  expect(faults).toEqual([[], [], []]);
  await expect(page.locator("footer").last()).toContainText(`Page ${count} of ${count}`);
}

for (const [sample, count] of Object.entries({
  "worked-examples": 3,
  machines: 9,
  families: 30,
  plant: 31,
})) {
  test(`${sample} prints as a cover and one page for each axis`, async ({ page, open }) => {
    await open(`${sample}.xlsx`);
    await expectPages(page, count + 1);
  });
}

test("the cover holds 64 axes, and then goes on", async ({ page, open }) => {
  await open(axes(64));
  await expectPages(page, 1 + 64);
});

test("a list that is too long for the cover has pages of its own", async ({ page, open }) => {
  await open(axes(177));
  await expectPages(page, 3 + 177);
});

test("an axis with very much to say still takes one page", async ({ page, open }) => {
  const numbers = Array.from({ length: 18 }, (_, n) => n + 2);
  const headers = numbers.map((n) => `Mass ${n},CG ${n} X,CG ${n} Y,CG ${n} Z,Fy ${n},Force ${n} at Z`);
  const loads = numbers.map((n) => `${n},${9 * n},${-7 * n},${5 * n},${10 * n},${n}`);
  const name = "WIDE NAME 軸 ".repeat(30);
  await open([`${HEADER},${headers.join()}`, `${name},HGH15CA,4,8,300,90,5,10,9000,50,${loads.join()}`]);
  await expectPages(page, 2);
  await expect(page.locator("section").last()).toContainText("do not fit");
});

test("a name with markup stays text", async ({ page, open }) => {
  const name = "</title></style><script>document.title = 1</script><img src=x> &amp; {{ 7 * 7 }}";
  const columns = "Carried by,Runs along,Faces,Mounted at Z";
  const row = "HGH25CA,2,2,300,400,500,10,100,50";
  await open([`${HEADER},${columns}`, `Base,${row},,,,`, `${name},${row},Base,+Y,+Z,100`]);
  await expect(page.locator("h1").last()).toHaveText(name);
  await expect(page.locator("svg").first()).toContainText(name);
  await expect(page.locator("script, img")).toHaveCount(0);
});
