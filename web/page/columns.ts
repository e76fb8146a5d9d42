// The menus that settle columns which were not understood.

import { byId, count, html, setChildren } from "./dom.ts";
import type { Choice, Input, OpenColumn, Overview } from "./protocol.ts";

const IGNORE = "ignore";

function option(value: string, text = value): HTMLOptionElement {
  return html("option", { value }, text);
}

function menus(column: OpenColumn, inputs: Input[], onChoice: (choice: Choice) => void): HTMLElement {
  const { header } = column;
  const names = inputs.map(({ name }) => name);
  if (![...names, "", IGNORE].includes(column.readAs)) names.push(column.readAs);
  const readAs = html(
    "select",
    { "aria-label": `Read ${header} as` },
    option("", "Choose…"),
    option(IGNORE, "Ignore this column"),
    ...names.map((name) => option(name)),
  );
  readAs.value = column.readAs;

  const units = inputs.find(({ name }) => name === column.readAs)?.units ?? [];
  const others = column.unit && !units.includes(column.unit) ? [column.unit] : [];
  const unstated = units[0] ? `as stated, else ${units[0]}` : "none";
  const unit = html(
    "select",
    { "aria-label": `Unit of ${header}` },
    option("", unstated),
    ...[...units, ...others].map((name) => option(name)),
  );
  unit.value = column.unit;
  unit.disabled = unit.length === 1;

  readAs.onchange = () => {
    onChoice({ header, readAs: readAs.value, unit: "" });
  };
  unit.onchange = () => {
    onChoice({ header, readAs: readAs.value, unit: unit.value });
  };
  return html(
    "li",
    {},
    html("span", { class: "header", title: header }, html("span", { class: "cell" }, column.place), header),
    html("label", {}, "Read as ", readAs),
    html("label", {}, "Unit ", unit),
    !column.readAs && !!column.guess && html("small", {}, `It may be ${column.guess}.`),
  );
}

export function showColumns({ columns, inputs }: Overview, onChoice: (choice: Choice) => void): void {
  const panel = byId("columns", HTMLDetailsElement);
  const list = byId("column-list", HTMLElement);
  const open = columns.filter(({ readAs }) => !readAs).length;
  panel.hidden = columns.length === 0;
  panel.className = open > 0 ? "notice warn" : "notice";
  byId("columns-title", HTMLElement).textContent =
    open > 0
      ? `${count(open, "column was", "columns were")} not understood. Say what ${open === 1 ? "it holds" : "they hold"}.`
      : `${count(columns.length, "column is", "columns are")} read as you chose. The report keeps this on its Columns sheet.`;

  // Each choice sizes the file again, and the keyboard must not lose its place.
  const focused = document.activeElement?.ariaLabel;
  setChildren(
    list,
    columns.map((column) => menus(column, inputs, onChoice)),
  );
  [...list.querySelectorAll("select")].find((menu) => menu.ariaLabel === focused)?.focus();
}
