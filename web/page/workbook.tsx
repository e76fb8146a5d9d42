// Opens and saves the workbook, and asks before edits are lost.

import { batch } from "@preact/signals";
import { apply, drafts } from "./editing.ts";
import { download } from "./files.ts";
import type { EditedCell, NamedFile, Product } from "./protocol.ts";
import { lifeProblem, offerIsOpen } from "./settings.tsx";
import * as state from "./state.ts";
import { ask, confirmed, enqueue, message, overview } from "./state.ts";
import { count } from "./words.tsx";

export const PRODUCT_WORDS: Record<Product, string> = {
  datasheet: "Datasheet",
  order: "Order",
  enquiries: "Enquiries",
  workbook: "Save workbook",
  report: "Save report",
};

async function load(files: NamedFile[]): Promise<void> {
  await ask("open", {}, files);
  batch(() => {
    message.value = "";
    state.rows.value = new Map();
    overview.value = state.selected.value = state.detail.value = state.grid.value = undefined;
    state.gridPage.value = { sheet: undefined, from: 0 };
    state.view.value = "axes";
    offerIsOpen.value = true;
    drafts.value = {};
  });
  state.changed(true);
  await state.refresh();
}

/** A file that is refused leaves the open one as it is. */
export function open(file: Promise<NamedFile> | NamedFile): void {
  enqueue(async () => {
    const picked = await file;
    if (overview.value) await state.refresh();
    const loss = `Your edits to ${overview.value?.name ?? ""} are not saved, and will be lost.`;
    if (overview.value?.isSaved === false && !(await confirmed("Drop your edits?", loss, "Drop them")))
      return;
    await load([picked]);
    // The axes of a parts list are there to be filled in.
    const rows = [...state.rows.value.values()];
    if (rows.every((row) => row.shade === "error")) state.selected.value = rows[0]?.key;
    await state.showDetail();
  }, "Sizing");
}

export function newAxis(): void {
  enqueue(async () => {
    if (!overview.value) await load([]);
    await apply({ kind: "add", beside: state.selected.value });
  });
}

function EditList({ cells }: { cells: EditedCell[] }) {
  return (
    <table class="plain">
      <thead>
        <tr>
          {["Cell", "Input", "Was", "Now"].map((title) => (
            <th scope="col">{title}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {cells.map((it) => (
          <tr>
            {[it.cell, it.what, it.old, it.new].map((text) => (
              <td>{text || <span class="quiet">empty</span>}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

async function reviewed(yes?: string): Promise<boolean> {
  const cells = await ask("edits", {});
  const title = count(cells.length, "edited cell", "edited cells");
  return cells.length === 0 || confirmed(title, <EditList cells={cells} />, yes);
}

export function listEdits(): void {
  enqueue(() => reviewed());
}

let isSaving = false;

export function save(product: Product): void {
  if (isSaving) return;
  isSaving = true;
  enqueue(async () => {
    try {
      const refused = Object.entries(drafts.value).find(([, draft]) => draft?.refusal);
      const open = lifeProblem.value ? "Required life" : refused?.[0];
      if (open) throw new Error(`Nothing was saved, since what is typed under ${open} was not taken.`);
      if (["report", "workbook"].includes(product) && !(await reviewed(PRODUCT_WORDS[product]))) return;
      message.value = "";
      state.busy.value = { doing: "Saving" };
      const { answer, files } = await state.program.ask("save", { product });
      files.forEach(download);
      message.value = answer.join(" ");
      state.changed();
    } finally {
      isSaving = false;
    }
  });
}
