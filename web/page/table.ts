// The counts, which also filter, and the table of axes. Only one page of rows is in the document.

import { badge, byId, type Child, count, html, setChildren, type Shade, shade, SHADE_WORDS } from "./dom.ts";
import type { Figure, Row } from "./protocol.ts";

const PAGE_ROWS = 200;

interface Column {
  title: string;
  style: string;
  /** A column that is null in every row is left out. */
  key: (row: Row) => number | string | null;
  cell?: (row: Row) => Child;
}

function figureColumn(title: string, style: string, of: (row: Row) => Figure | null): Column {
  return { title, style, key: (row) => of(row)?.value ?? null, cell: (row) => of(row)?.text ?? "" };
}

const VERDICT: Column = { title: "Verdict", style: "verdict", key: (row) => row.rank, cell: badge };
const COLUMNS: Column[] = [
  VERDICT,
  { title: "Row", style: "number short", key: (row) => row.index, cell: (row) => String(row.row) },
  { title: "Machine", style: "name", key: (row) => row.machine || null },
  {
    title: "Axis",
    style: "name",
    key: (row) => row.axis,
    cell: (row) => html("button", { class: "link", tabindex: -1 }, row.axis || "(no name)"),
  },
  { title: "Guide", style: "name wide-only", key: (row) => row.guide },
  figureColumn("Life (h)", "number", (row) => row.lifeHours),
  figureColumn("Life (km)", "number wide-only", (row) => row.lifeKm),
  figureColumn("f_s", "number short", (row) => row.fs),
  { title: "Change", style: "change wide-only", key: (row) => row.change },
  { title: "Reason", style: "reason wide-only", key: (row) => row.reason },
];

const collator = new Intl.Collator("en", { numeric: true });

export class AxisTable {
  readonly #counts = byId("counts", HTMLElement);
  readonly #head = byId("axes-head", HTMLTableRowElement);
  readonly #body = byId("axes-body", HTMLTableSectionElement);
  readonly #search = byId("search", HTMLInputElement);
  readonly #previous = byId("previous", HTMLButtonElement);
  readonly #next = byId("next", HTMLButtonElement);
  readonly #onSelect: (row: Row) => void;
  #sorted: Row[] = [];
  #columns = COLUMNS;
  #order = { column: VERDICT, sign: 1 };
  #only: Shade | undefined;
  #page = 0;
  #selected: number | undefined;

  constructor(onSelect: (row: Row) => void) {
    this.#onSelect = onSelect;
    this.#search.oninput = () => {
      this.#turnTo(0);
    };
    this.#previous.onclick = () => {
      this.#turnTo(this.#page - 1);
    };
    this.#next.onclick = () => {
      this.#turnTo(this.#page + 1);
    };
    this.#body.onkeydown = (event) => {
      this.#moveFocus(event);
    };
  }

  /** Forgets the filters, which would hide the axes of another file. */
  reset(): void {
    this.#search.value = "";
    this.#only = undefined;
    this.#order = { column: VERDICT, sign: 1 };
  }

  show(rows: Row[]): void {
    this.#sorted = [...rows];
    this.#columns = COLUMNS.filter((column) => rows.some((row) => column.key(row) !== null));
    this.#drawCounts();
    setChildren(
      this.#head,
      this.#columns.map((column) => this.#header(column)),
    );
    this.#sort();
  }

  /** Marks the axis that is open. Without one, the focus goes back to the last. */
  mark(index: number | undefined): void {
    const last = this.#body.querySelector("[aria-current]");
    last?.removeAttribute("aria-current");
    this.#selected = index;
    if (index === undefined) last?.querySelector("button")?.focus();
    else this.#body.querySelector(`[data-index="${index}"]`)?.setAttribute("aria-current", "true");
  }

  #drawCounts(): void {
    const all = this.#sorted;
    const shades = Object.keys(SHADE_WORDS) as Shade[];
    const buttons = [undefined, ...shades].map((only) => {
      const number = only ? all.filter((row) => shade(row) === only).length : all.length;
      const words = only ? SHADE_WORDS[only] : number === 1 ? "axis" : "axes";
      const style = `count ${number > 0 ? (only ?? "all") : "none"}`;
      const button = html(
        "button",
        { class: style, "aria-pressed": String(only === this.#only) },
        html("b", {}, number.toLocaleString("en")),
        ` ${words}`,
      );
      button.onclick = () => {
        this.#only = only;
        for (const other of buttons) other.ariaPressed = String(other === button);
        this.#turnTo(0);
      };
      return button;
    });
    setChildren(this.#counts, buttons);
  }

  #header(column: Column): HTMLElement {
    const button = html("button", {}, column.title);
    button.onclick = () => {
      this.#order = { column, sign: this.#order.column === column ? -this.#order.sign : 1 };
      this.#sort();
    };
    return html("th", { class: column.style, scope: "col" }, button);
  }

  #sort(): void {
    const { column, sign } = this.#order;
    this.#sorted.sort((a, b) => {
      const [first, second] = [column.key(a), column.key(b)];
      // Empty cells come last in either direction.
      if (first === null || second === null) return Number(first === null) - Number(second === null);
      const order =
        typeof first === "number" ? first - Number(second) : collator.compare(first, String(second));
      return sign * order || a.index - b.index;
    });
    [...this.#head.cells].forEach((cell, index) => {
      cell.ariaSort = this.#columns[index] !== column ? null : sign > 0 ? "ascending" : "descending";
    });
    this.#turnTo(0);
  }

  #turnTo(page: number): void {
    const words = this.#search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const rows = this.#sorted.filter((row) => {
      if (this.#only && shade(row) !== this.#only) return false;
      const text =
        words.length > 0
          ? [row.machine, row.axis, row.guide, row.reason, row.change].join(" ").toLowerCase()
          : "";
      return words.every((word) => text.includes(word));
    });
    const first = page * PAGE_ROWS;
    const shown = rows.slice(first, first + PAGE_ROWS);
    this.#page = page;
    setChildren(
      this.#body,
      shown.map((row) => this.#row(row)),
    );
    this.#body.querySelector("button")?.setAttribute("tabindex", "0");
    byId("scroller", HTMLElement).scrollTop = 0;

    const isPaged = rows.length > PAGE_ROWS;
    const range = isPaged
      ? `${(first + 1).toLocaleString("en")} to ${(first + shown.length).toLocaleString("en")} of `
      : "";
    byId("range", HTMLElement).textContent =
      rows.length > 0 ? range + count(rows.length, "axis", "axes") : "No axis matches.";
    this.#previous.hidden = this.#next.hidden = !isPaged;
    this.#previous.disabled = page === 0;
    this.#next.disabled = first + PAGE_ROWS >= rows.length;
  }

  #row(row: Row): HTMLElement {
    const cells = this.#columns.map(({ style, key, cell }) => {
      const text = key(row);
      return html(
        "td",
        { class: style, title: typeof text === "string" ? text : "" },
        cell ? cell(row) : String(text ?? ""),
      );
    });
    const line = html("tr", { "data-index": row.index }, ...cells);
    if (row.index === this.#selected) line.setAttribute("aria-current", "true");
    line.onclick = () => {
      this.#focus(line);
      this.#onSelect(row);
    };
    return line;
  }

  /** The table is one stop for the Tab key, and the arrow keys move within it. */
  #moveFocus(event: KeyboardEvent): void {
    const line = document.activeElement?.closest("tr");
    const targets: Record<string, Element | null | undefined> = {
      ArrowDown: line?.nextElementSibling,
      ArrowUp: line?.previousElementSibling,
      Home: this.#body.firstElementChild,
      End: this.#body.lastElementChild,
    };
    const target = targets[event.key];
    if (!(target instanceof HTMLElement)) return;
    event.preventDefault();
    if (this.#selected === undefined) this.#focus(target);
    else target.click();
  }

  #focus(line: Element): void {
    this.#body.querySelector('[tabindex="0"]')?.setAttribute("tabindex", "-1");
    line.querySelector("button")?.setAttribute("tabindex", "0");
    line.querySelector("button")?.focus();
  }
}
