// One run, in a worker of its own, so that a cancelled or crashed run leaves nothing behind.

import type { Bytes, Detail, FromWorker, Overview, Request, ToWorker } from "./protocol.ts";

/** The build puts these in: the worker's script, and the module gzipped and in base64. */
declare const WORKER: string;
declare const MODULE: string;

export interface Sized {
  overview: Overview;
  report: Bytes;
}

type Answer = Exclude<FromWorker, { kind: "progress" }>;

export function fromBase64(text: string): Bytes {
  const binary = atob(text);
  const bytes = new Uint8Array(binary.length);
  for (let index = 0; index < binary.length; index++) bytes[index] = binary.charCodeAt(index);
  return bytes;
}

async function unpack(): Promise<Bytes> {
  const stream = new Blob([fromBase64(MODULE)]).stream().pipeThrough(new DecompressionStream("gzip"));
  return new Uint8Array(await new Response(stream).arrayBuffer());
}

const module = unpack();
const script = URL.createObjectURL(new Blob([WORKER], { type: "text/javascript" }));

export class Job {
  readonly #worker = new Worker(script);
  /** The worker answers in the order in which it is asked. */
  readonly #waiting: ((answer: Answer) => void)[] = [];

  constructor(onProgress: (share: number) => void) {
    this.#worker.onmessage = ({ data }: MessageEvent<FromWorker>) => {
      if (data.kind === "progress") onProgress(data.share);
      else this.#waiting.shift()?.(data);
    };
    this.#worker.onerror = () => {
      const message = "This browser does not let the page run its calculation. Try Edge or Chrome.";
      this.#waiting.shift()?.({ kind: "refused", message });
    };
  }

  async size(request: Request): Promise<Sized> {
    const answer = await this.#ask({ kind: "size", module: await module, request }, "sized");
    return { overview: JSON.parse(answer.overview) as Overview, report: answer.report };
  }

  async detail(index: number): Promise<Detail> {
    const answer = await this.#ask({ kind: "detail", index }, "detail");
    return JSON.parse(answer.detail) as Detail;
  }

  /** What has been asked is never answered. */
  stop(): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }

  async #ask<Kind extends Answer["kind"]>(question: ToWorker, kind: Kind) {
    this.#worker.postMessage(question);
    const answer = await new Promise<Answer>((resolve) => this.#waiting.push(resolve));
    if (answer.kind !== kind) throw new Error("message" in answer ? answer.message : answer.kind);
    return answer as Extract<Answer, { kind: Kind }>;
  }
}
