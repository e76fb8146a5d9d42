// Prints the page's times, each as a median: from picking a file to its list of axes, and from a
// key in a field to the axis's new figures on the screen. WORKBOOK names a further file to time.

import { basename } from "node:path";
import { HEADER, manyAxes, test } from "./desk.ts";

function median(times: number[]): string {
  return `${times.sort((a, b) => a - b)[times.length >> 1]?.toFixed(0) ?? ""} ms`;
}

/** Machines of two axes, of which one carries the other. */
function stacks(count: number): string {
  const rows = manyAxes(count).split("\n").slice(1);
  const link = (n: number) => `M${n >> 1},${n % 2 ? `A${n},+Y,+Z,100` : ",,,"}`;
  const header = `${HEADER},Machine,Carried by,Runs along,Faces,Mounted at Z`;
  return [header, ...rows.map((row, n) => `${row},${link(n)}`)].join("\n");
}

test("times", async ({ desk, page }) => {
  const own = process.env.WORKBOOK ? [process.env.WORKBOOK] : [];
  const many = [desk.write("5000.csv", manyAxes(5_000)), desk.write("5000-stacked.csv", stacks(5_000))];
  for (const path of [desk.copy("samples/plant.xlsx"), ...many, ...own]) {
    const opening: number[] = [];
    for (let run = 0; run < 3; run++) {
      await page.reload();
      await desk.idle();
      const start = performance.now();
      await desk.pick(path);
      await page.locator("#list").waitFor();
      opening.push(performance.now() - start);
    }
    // In the stacks, this one is carried, so that its carrier is sized again too.
    await desk.rows
      .filter({ hasText: /A\d*0(?!\d)/ })
      .or(desk.rows.first())
      .last()
      .click();
    await desk.settled();
    const [axis, list]: [number[], number[]] = [[], []];
    for (let kg = 100; kg <= 2100; kg += 100) {
      const times = await desk.field("Mass").evaluate(async (input: HTMLInputElement, text) => {
        const start = performance.now();
        const shown = (selector: string, what: MutationObserverInit) =>
          new Promise<number>((resolve) => {
            const painted = () => requestAnimationFrame(() => resolve(performance.now() - start));
            new MutationObserver(painted).observe(document.querySelector(selector) ?? input, what);
          });
        input.value = text;
        input.dispatchEvent(new InputEvent("input", { bubbles: true }));
        const figures = shown("#verdict", { subtree: true, characterData: true, childList: true });
        return Promise.all([figures, shown("body", { attributeFilter: ["aria-busy"] })]);
      }, String(kg));
      axis.push(times[0]);
      list.push(times[1]);
    }
    const slowest = Math.max(...axis).toFixed(0);
    const edit = `an edit ${median(axis)} (at most ${slowest} ms), with the list ${median(list)}`;
    console.log(`${basename(path)}: opening ${median(opening)}, ${edit}`);
  }
});
