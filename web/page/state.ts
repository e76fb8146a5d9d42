// What the page shows, and the one queue through which all that it does goes.

import { batch, signal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { Program } from "./program.ts";
import type { Detail, Grid, Key, NamedFile, Overview, Questions, Row } from "./protocol.ts";

export const overview = signal<Overview>();
export const rows = signal<ReadonlyMap<Key, Row>>(new Map());
export const view = signal<"axes" | "sheet">("axes");
export const selected = signal<Key>();
export const detail = signal<Detail>();
export const gridPage = signal<Questions["grid"][0]>({ sheet: undefined, from: 0 });
export const grid = signal<Grid>();
export const message = signal("");
/** What a long task is doing, and the share of it that is done. */
export const busy = signal<{ doing: string; share?: number }>();
/** Counts the workbooks and settings. The list is sorted anew for each, and not while one types. */
export const generation = signal(0);

export const program = new Program((share) => {
  if (busy.value) busy.value = { ...busy.value, share };
});

export async function ask<K extends keyof Questions>(kind: K, asked: Questions[K][0], files?: NamedFile[]) {
  return (await program.ask(kind, asked, files)).answer;
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

let queue = Promise.resolve();
let waiting = 0;
let isStale = false;
let isResorted = false;

/** Says that the workbook or a setting has changed. */
export function changed(resorts = false): void {
  isStale = true;
  isResorted ||= resorts;
}

/** Runs tasks in the order of the user's actions, so that a click never overtakes what was typed. */
export function enqueue(task: () => unknown, doing?: string): void {
  waiting++;
  document.body.ariaBusy = "true";
  queue = queue.then(async () => {
    if (doing) busy.value = { doing };
    const report = (error: unknown) => void (message.value = messageOf(error));
    await Promise.resolve().then(task).catch(report);
    if (waiting === 1 && isStale) await refresh().catch(report);
    busy.value = undefined;
    document.body.ariaBusy = String(--waiting > 0);
  });
}

export async function showDetail(): Promise<void> {
  const axis = selected.value;
  const found = axis === undefined ? null : await ask("detail", { axis });
  if (axis !== selected.value) return;
  batch(() => {
    detail.value = found ?? undefined;
    if (!found) selected.value = undefined;
  });
}

export async function showGrid(): Promise<void> {
  if (view.value === "sheet") grid.value = await ask("grid", gridPage.value);
}

/** The open axis is shown at once. The rest follows when the user pauses. */
export async function refresh(): Promise<void> {
  isStale = false;
  const now = await ask("overview", {});
  const all = new Map(rows.value);
  for (const key of now.gone) all.delete(key);
  for (const row of now.rows) all.set(row.key, row);
  batch(() => {
    overview.value = now;
    rows.value = all;
    if (isResorted) generation.value++;
  });
  isResorted = false;
  await showGrid();
}

export interface Question {
  title: string;
  body: ComponentChildren;
  /** The button that goes on. Without one there is only something to read. */
  yes?: string | undefined;
  answer: (isYes: boolean) => void;
}

export const question = signal<Question>();

export async function confirmed(title: string, body: ComponentChildren, yes?: string): Promise<boolean> {
  const isYes = await new Promise<boolean>((answer) => (question.value = { title, body, yes, answer }));
  question.value = undefined;
  return isYes;
}
