// Prints the time from picking a file to its table of axes: the median of five runs.
// WORKBOOK names a further file to time.

import { manyAxes, test } from "./desk.ts";

test("times", async ({ desk, page }) => {
  const own = process.env.WORKBOOK ? [process.env.WORKBOOK] : [];
  for (const path of [desk.copy("samples/plant.xlsx"), desk.write("20000.csv", manyAxes(20_000)), ...own]) {
    const times: number[] = [];
    for (let run = 0; run < 5; run++) {
      await page.reload();
      const start = performance.now();
      await desk.pick(path);
      await page.evaluate(
        () =>
          new Promise((resolve) => {
            const poll = () => {
              if (document.body.dataset.state === "busy") setTimeout(poll, 5);
              else resolve(null);
            };
            poll();
          }),
      );
      times.push(performance.now() - start);
      await desk.sized();
    }
    console.log(`${path}: ${times.sort((a, b) => a - b)[2]?.toFixed(0) ?? ""} ms`);
  }
});
