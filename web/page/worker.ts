// Runs the WebAssembly module on one workbook, and then answers questions about its axes.

import { initSync, Inputs, Run } from "../build/railsize_web.js";
import type { Bytes, FromWorker, Request, ToWorker } from "./protocol.ts";

/** The module cannot recover from a panic or from running out of memory. */
const STOPPED =
  "the file is damaged, or too large for this browser. Open it in Excel and save it as xlsx, or use the railsize program.";

let run: Run | undefined;
let shown = 0;

function send(message: FromWorker): void {
  postMessage(message);
}

Object.assign(globalThis, {
  reportProgress(share: number): void {
    if (share - shown < 0.01) return;
    shown = share;
    send({ kind: "progress", share });
  },
});

function size({ workbook, catalogs, baseline, settings }: Request): FromWorker {
  const inputs = new Inputs(workbook.name, workbook.bytes);
  for (const { name, bytes } of catalogs) inputs.addCatalog(name, bytes);
  if (baseline) inputs.setBaseline(baseline.name, baseline.bytes);
  run = new Run(inputs, JSON.stringify(settings));
  return { kind: "sized", overview: run.takeOverview(), report: run.takeReport() as Bytes };
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  try {
    if (data.kind === "size") {
      initSync({ module: data.module });
      send(size(data.request));
    } else if (run) {
      send({ kind: "detail", detail: run.detail(data.index) });
    }
  } catch (error) {
    const message = typeof error === "string" ? error : `Sizing stopped (${String(error)}): ${STOPPED}`;
    send({ kind: "refused", message });
  }
};
