// One axis in full: its drawing, remarks, remedy, equivalents and calculation.

import { badge, type Child, html, shade } from "./dom.ts";
import { drawing } from "./drawing.ts";
import type { Detail, Figure, Part, Remark, Row, Table } from "./protocol.ts";

export function title(row: Row): Child[] {
  const name = [row.machine, row.axis].filter(Boolean).join(" / ");
  return [badge(row), html("span", {}, name), html("small", {}, `${row.sheet}, row ${row.row}`)];
}

function figures(row: Row, worstBlock: number | undefined): Child {
  const one = (name: string, text: string, required?: string | null) =>
    html(
      "div",
      {},
      html("dt", {}, name),
      html("dd", {}, html("b", {}, text), !!required && html("small", {}, ` needs ${required}`)),
    );
  const figure = (name: string, it: Figure | null) => it && one(name, it.text, it.required);
  return (
    worstBlock !== undefined &&
    html(
      "dl",
      { class: "figures" },
      figure("Life (h)", row.lifeHours),
      figure("Life (km)", row.lifeKm),
      figure("Static safety f_s", row.fs),
      one("Worst block", String(worstBlock)),
    )
  );
}

function remark({ severity, cell, reason, remedy }: Remark): HTMLElement {
  return html(
    "li",
    { class: severity },
    html("b", {}, severity),
    html(
      "span",
      {},
      !!cell && html("span", { class: "cell" }, cell),
      reason,
      !!remedy && html("em", {}, remedy),
    ),
  );
}

function table({ columns, rows }: Table): HTMLElement {
  const heads = columns.map(([name, unit]) =>
    html("th", { scope: "col" }, name, !!unit && html("small", {}, unit)),
  );
  const lines = rows.map(({ cells: [label = "", ...cells], standsOut }) =>
    html(
      "tr",
      { class: standsOut ? "stands-out" : "" },
      html("th", { scope: "row" }, label),
      ...cells.map((cell, index) => html("td", { class: columns[index]?.[0] ? "" : "words" }, cell)),
    ),
  );
  return html(
    "div",
    { class: "grid" },
    html("table", {}, html("thead", {}, html("tr", {}, html("td"), ...heads)), html("tbody", {}, ...lines)),
  );
}

function part(it: Part): HTMLElement {
  if ("heading" in it) return html("h4", {}, it.heading);
  if ("words" in it) return html("p", { class: "formula" }, it.words);
  if ("table" in it) return table(it.table);
  const [label, figure, unit, how] = it.line;
  return html(
    "p",
    { class: "line" },
    html("span", {}, label),
    !!figure && html("b", {}, `${figure} ${unit}`),
    html("span", { class: "how" }, how),
  );
}

function section(heading: string, isShown: boolean, ...children: Child[]): Child {
  return isShown && html("section", {}, html("h3", {}, heading), ...children);
}

export function body(row: Row, detail: Detail): Child[] {
  const { geometry, machine, remarks, remedy, results, equivalents, calculation } = detail;
  // As an image, the drawing can run no script.
  const stack =
    machine !== null &&
    html("img", {
      src: `data:image/svg+xml,${encodeURIComponent(machine)}`,
      alt: "The machine's axes, directions and masses, as railsize understood them",
    });
  const listed = remarks.map((it) => remark(it.remedy === remedy ? { ...it, remedy: "" } : it));
  return [
    figures(row, geometry?.worstBlock),
    geometry && !!row.reason && html("p", { class: `why ${shade(row)}` }, row.reason),
    geometry && drawing(geometry),
    section("Machine", machine !== null, stack),
    section("Remarks", remarks.length > 0, html("ul", { class: "remarks" }, ...listed)),
    section("Remedy", remedy !== "", html("p", { class: "remedy" }, remedy)),
    section(
      "Results",
      results.length > 0,
      html(
        "dl",
        { class: "results" },
        ...results.flatMap(([name, text]) => [html("dt", {}, name), html("dd", {}, text)]),
      ),
    ),
    section(
      "Equivalents",
      !!equivalents?.rows.length,
      equivalents && html("div", { class: "equivalents" }, table(equivalents)),
      html("p", { class: "quiet" }, detail.dropIn),
    ),
    section("Calculation", calculation.length > 0, ...calculation.map(part)),
  ];
}
