// Wires the controls to the job. Any change of a file or setting sizes the workbook anew, and
// the report can be saved only while it matches them.

import sample from "../../samples/plant.xlsx";
import template from "../../templates/axes.xlsx";
import { showColumns } from "./columns.ts";
import * as detail from "./detail.ts";
import { byId, count, download, html, setChildren } from "./dom.ts";
import { fromBase64, Job, type Sized } from "./job.ts";
import type { Choice, NamedFile, Overview, Row } from "./protocol.ts";
import { AxisTable } from "./table.ts";

const element = (id: string) => byId(id, HTMLElement);
const life = byId("life", HTMLInputElement);
const strict = byId("strict", HTMLInputElement);
const save = byId("save", HTMLButtonElement);
const progress = byId("progress", HTMLProgressElement);
const table = new AxisTable((row) => void openAxis(row));

const files: Record<"workbook" | "catalog" | "baseline", NamedFile[]> = {
  workbook: [],
  catalog: [],
  baseline: [],
};
let choices = new Map<string, Choice>();
let job: Job | undefined;
let sized: Sized | undefined;
let selected: Row | undefined;

function setState(state: "start" | "busy" | "done", message = ""): void {
  if (state !== "done") sized = undefined;
  document.body.dataset.state = state;
  save.disabled = state !== "done";
  element("busy").hidden = state !== "busy";
  element("start").hidden = state !== "start";
  element("result").ariaBusy = String(state === "busy");
  if (state !== "busy") element("result").hidden = state === "start";
  element("message").textContent = message;
  element("again").hidden = state !== "start" || files.workbook.length === 0;
}

function stop(message: string): void {
  job?.stop();
  setState("start", message);
}

function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Digits only, since 20.000 is twenty thousand in half the world and twenty in the rest. */
function lifeHours(): number | null {
  const text = life.value.trim();
  const isValid = text === "" || /^0*[1-9]\d{0,8}$/.test(text);
  life.ariaInvalid = String(!isValid);
  if (!isValid)
    throw new Error(
      `Required life is "${text}". Type whole hours above 0 without separators, such as 20000.`,
    );
  return text === "" ? null : Number(text);
}

async function size(): Promise<void> {
  const [workbook] = files.workbook;
  try {
    const settings = { lifeHours: lifeHours(), strict: strict.checked, choices: [...choices.values()] };
    if (!workbook) {
      setState("start");
      return;
    }
    job?.stop();
    progress.removeAttribute("value");
    setState("busy");
    job = new Job((share) => (progress.value = share));
    sized = await job.size({ workbook, catalogs: files.catalog, baseline: files.baseline[0], settings });
    setState("done");
    show(sized.overview);
  } catch (error) {
    stop(messageOf(error));
  }
}

async function choose(choice: Choice): Promise<void> {
  const before = new Map(choices);
  if (choice.readAs) choices.set(choice.header, choice);
  else choices.delete(choice.header);
  await size();
  // A refusal hides the menus, so a choice that led to one could never be taken back.
  if (!sized) choices = before;
}

function show(overview: Overview): void {
  const { rows, warnings, rebuilt, changes, otherRows, guideList } = overview;
  table.show(rows);
  showColumns(overview, (choice) => void choose(choice));
  const others = otherRows > 0 ? `${count(otherRows, "row is not an axis", "rows are not axes")}.` : "";
  element("notes").textContent = [changes ? `Since the last report: ${changes}.` : "", others, rebuilt]
    .join(" ")
    .trim();
  element("warnings").hidden = warnings.length === 0;
  element("warnings-title").textContent = `${count(warnings.length, "warning", "warnings")} about this file`;
  setChildren(
    element("warning-list"),
    warnings.map((warning) => html("li", {}, warning)),
  );

  element("parts").hidden = !guideList;
  element("axes").hidden = element("bar").hidden = rows.length === 0 && !!guideList;
  if (guideList) {
    const guides = count(guideList.guides.length, "guide", "guides");
    element("parts-title").textContent = `This parts list names ${guides} but no loads, so nothing was sized`;
    element("parts-sheet").textContent = guideList.sheet;
    setChildren(
      element("guides"),
      guideList.guides.map((name) => html("li", {}, name)),
    );
  }

  const same = rows.find(({ sheet, row }) => sheet === selected?.sheet && row === selected.row);
  if (same) void openAxis(same);
  else closeAxis();
}

async function openAxis(row: Row): Promise<void> {
  if (!job || !sized) return;
  selected = row;
  table.mark(row.index);
  const content = await job.detail(row.index).then(
    (it) => detail.body(row, it),
    (error: unknown) => [html("p", { role: "alert" }, messageOf(error))],
  );
  if (selected !== row) return;
  setChildren(element("detail-title"), detail.title(row));
  setChildren(element("detail-body"), content);
  element("detail").hidden = false;
  element("detail-body").scrollTop = 0;
}

function closeAxis(): void {
  selected = undefined;
  element("detail").hidden = true;
  table.mark(undefined);
}

function use(role: keyof typeof files, picked: NamedFile[]): void {
  if (role === "workbook") {
    // The same file, mended and dropped again, keeps the choices that were made for its columns.
    if (picked[0]?.name !== files.workbook[0]?.name) choices.clear();
    closeAxis();
    table.reset();
    element("result").hidden = true;
  } else {
    element(`${role}-remove`).hidden = picked.length === 0;
  }
  files[role] = picked;
  element(`${role}-name`).textContent = picked.map(({ name }) => name).join(", ");
  void size();
}

async function read(role: keyof typeof files, picked: File[]): Promise<void> {
  const named = async (file: File) => ({ name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) });
  try {
    if (picked.length > 0) use(role, await Promise.all(picked.map(named)));
  } catch {
    stop(
      `${picked.map(({ name }) => name).join(", ")}: cannot read it. Pick a file that you may read, and not a folder.`,
    );
  }
}

for (const role of ["workbook", "catalog", "baseline"] as const) {
  const input = byId(role, HTMLInputElement);
  input.onchange = () => {
    void read(role, [...(input.files ?? [])]);
    // Else the browser is silent when the same file is picked again.
    input.value = "";
  };
  if (role !== "workbook")
    element(`${role}-remove`).onclick = () => {
      use(role, []);
      input.focus();
    };
}

document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => {
  document.body.classList.remove("dropping");
};
document.ondrop = (event) => {
  event.preventDefault();
  document.body.classList.remove("dropping");
  const dropped = [...(event.dataTransfer?.files ?? [])];
  if (dropped.length > 1)
    element("message").textContent =
      "The page takes one workbook at a time. The railsize program takes several.";
  else void read("workbook", dropped);
};
document.onkeydown = (event) => {
  if (event.key === "Escape") closeAxis();
};

life.onchange = strict.onchange = element("again").onclick = () => void size();
element("close").onclick = closeAxis;
element("cancel").onclick = () => {
  stop("Sizing was cancelled.");
};
element("pick").onclick = () => {
  element("workbook").click();
};
element("sample").onclick = () => {
  use("workbook", [{ name: "plant.xlsx", bytes: fromBase64(sample) }]);
};
element("template").onclick = () => {
  download("axes.xlsx", fromBase64(template));
};
save.onclick = () => {
  if (sized) download(sized.overview.reportName, sized.report);
};
setState("start");
