// The page's handle on the program, which runs in a worker.
//
// WebAssembly cannot recover from a panic, and a run is cancelled by ending its worker. So that no
// edit is lost with it, all that has changed the program's state is put to the next worker again.

import { fromBase64 } from "./files.ts";
import type { Bytes, FromWorker, NamedFile, Questions } from "./protocol.ts";

/** The build puts these in: the worker's script, and the module gzipped and in base64. */
declare const WORKER: string;
declare const MODULE: string;

const UNSUPPORTED =
  "This browser cannot run the page's calculation: it lacks WebAssembly, or a setting has turned that off. " +
  "Use a current Edge, Chrome or Firefox, or the railsize program.";
const STOPPED =
  "The calculation stopped: the file is damaged, or too large for this browser. " +
  "Open it in Excel and save it as xlsx, or use the railsize program.";

type Kind = keyof Questions;
type Reply = Exclude<FromWorker, { kind: "progress" }>;

const SETTINGS: Kind[] = ["require", "catalogs", "baseline"];
const CHANGES: Kind[] = [...SETTINGS, "open", "edit", "undo", "redo"];

async function unpack(): Promise<Bytes> {
  const stream = new Blob([fromBase64(MODULE)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

/** It takes one question at a time. */
export class Program {
  #worker: Worker | undefined;
  #journal: { kind: Kind; question: string; files: NamedFile[] }[] = [];
  #onReply: ((reply: Reply) => void) | undefined;

  constructor(readonly onProgress: (share: number) => void) {}

  async ask<K extends Kind>(kind: K, asked: Questions[K][0], files: NamedFile[] = []) {
    const question = JSON.stringify({ kind, ...asked });
    const reply = await this.#put(this.#worker ?? (await this.#start()), question, files);
    if (kind === "open") this.#journal = this.#journal.filter((it) => SETTINGS.includes(it.kind));
    if (CHANGES.includes(kind)) this.#journal.push({ kind, question, files });
    return { answer: JSON.parse(reply.answer) as Questions[K][1], files: reply.files };
  }

  cancel(): void {
    this.#stop();
    this.#onReply?.({ kind: "refused", message: "It was cancelled." });
  }

  #stop(): void {
    if (this.#worker) this.#worker.onmessage = null;
    this.#worker?.terminate();
    this.#worker = undefined;
  }

  async #start(): Promise<Worker> {
    if (!["WebAssembly", "Worker", "DecompressionStream"].every((name) => name in globalThis))
      throw new Error(UNSUPPORTED);
    const module = await unpack();
    const worker = new Worker(URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" })));
    worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === "progress") this.onProgress(data.share);
      else this.#onReply?.(data);
    };
    worker.onerror = () => this.#onReply?.({ kind: "unsupported" });
    worker.postMessage({ module });
    this.#worker = worker;
    for (const { question, files } of this.#journal) await this.#put(worker, question, files);
    return worker;
  }

  async #put(worker: Worker, question: string, files: NamedFile[]) {
    worker.postMessage({ question, files });
    const reply = await new Promise<Reply>((resolve) => (this.#onReply = resolve));
    if (reply.kind === "answer") return reply;
    if (reply.kind === "refused") throw new Error(reply.message);
    this.#stop();
    throw new Error(reply.kind === "stopped" ? STOPPED : UNSUPPORTED);
  }
}
