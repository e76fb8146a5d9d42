// Runs the WebAssembly module, and passes the page's questions to it.

import { initSync, Session } from "../build/railsize_web.js";
import type { Bytes, FromWorker, NamedFile, ToWorker } from "./protocol.ts";

let session: Session | undefined;
let shown = 0;

function send(message: FromWorker): void {
  postMessage(message);
}

Object.assign(globalThis, {
  reportProgress(share: number): void {
    if (Math.abs(share - shown) < 0.01) return;
    shown = share;
    send({ kind: "progress", share });
  },
});

function start(module: Bytes): Session | undefined {
  try {
    initSync({ module });
    return new Session();
  } catch {
    return undefined;
  }
}

function answer(session: Session, question: string, given: NamedFile[]): FromWorker {
  try {
    for (const { name, bytes } of given) session.give(name, bytes);
    const answer = session.ask(question);
    const files = session.madeNames().map((name) => ({ name, bytes: session.takeMade() as Bytes }));
    return { kind: "answer", answer, files };
  } catch (error) {
    return typeof error === "string" ? { kind: "refused", message: error } : { kind: "stopped" };
  }
}

onmessage = ({ data }: MessageEvent<ToWorker>) => {
  if ("module" in data) session = start(data.module);
  else send(session ? answer(session, data.question, data.files) : { kind: "unsupported" });
};
