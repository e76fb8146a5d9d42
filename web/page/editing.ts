// Opens axes and edits them. The program judges every edit; this only carries it there.

import { signal } from "@preact/signals";
import type { Edit, Key, Leave, Refusal } from "./protocol.ts";
import { ask, changed, confirmed, detail, enqueue, message, selected, showDetail, view } from "./state.ts";

export const LEAVE_WORDS: Record<Leave, string> = {
  replaceFormula: "Replace the formula",
  keepError: "Keep it anyway",
};

/** The text in a field that is being typed in, or that was refused. */
export interface Draft {
  axis: Key;
  text: string;
  /** All that is typed in one visit to a field is one step to undo. */
  run: number;
  leaves: Leave[];
  refusal?: Refusal;
}

/** By the input's name. */
export const drafts = signal<Record<string, Draft | undefined>>({});
let run = 0;

export function setDraft(name: string, draft: Draft | undefined): void {
  drafts.value = { ...drafts.value, [name]: draft };
}

export function select(axis: Key | undefined): void {
  if (axis === undefined) detail.value = undefined;
  selected.value = axis;
  enqueue(async () => {
    const refused = Object.entries(drafts.value).find(([, draft]) => draft?.refusal);
    if (refused) message.value = `What was typed under ${refused[0]} was not taken.`;
    drafts.value = {};
    await showDetail();
  });
}

async function send(name: string, draft: Draft): Promise<void> {
  const { axis, text, run, leaves } = draft;
  const { refusal } = await ask("edit", { edit: { kind: "type", axis, typed: [[name, text]] }, run, leaves });
  changed();
  await showDetail();
  if (drafts.value[name] === draft && (refusal ?? draft.refusal))
    setDraft(name, { ...draft, refusal: refusal ?? undefined });
}

export function type(axis: Key, name: string, text: string, leave?: Leave): void {
  const last = drafts.value[name];
  const leaves = leave ? [...(last?.leaves ?? []), leave] : [];
  const draft = { ...last, axis, text, run, leaves };
  message.value = "";
  setDraft(name, draft);
  // A later key makes this one needless.
  enqueue(() => (drafts.value[name] === draft ? send(name, draft) : undefined));
}

/** Ends a visit to a field. What was refused in another may fit with it now. */
export function endTyping(name: string): void {
  const ended = run++;
  enqueue(async () => {
    const draft = drafts.value[name];
    if (!draft || draft.run > ended || draft.refusal) return;
    setDraft(name, undefined);
    for (const [other, refused] of Object.entries(drafts.value)) {
      if (refused?.refusal?.unless !== "keepError") continue;
      await send(other, refused);
      if (!drafts.value[other]?.refusal) setDraft(other, undefined);
    }
  });
}

/** Makes an edit that was asked for with a click, and opens the axis that it leads to. */
export async function apply(edit: Edit, leaves: Leave[] = []): Promise<void> {
  const { refusal, axis } = await ask("edit", { edit, leaves });
  if (refusal) {
    const { message, unless } = refusal;
    if (!unless) throw new Error(message);
    if (await confirmed("Make this edit?", message, LEAVE_WORDS[unless]))
      await apply(edit, [...leaves, unless]);
    return;
  }
  await show(axis);
}

async function show(axis: Key | null): Promise<void> {
  message.value = "";
  drafts.value = {};
  if (axis !== null) [selected.value, view.value] = [axis, "axes"];
  changed();
  await showDetail();
}

export function edit(edit: Edit): void {
  enqueue(() => apply(edit));
}

export function step(kind: "undo" | "redo"): void {
  run++;
  enqueue(async () => show(await ask(kind, {})));
}
