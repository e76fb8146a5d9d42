// The counts, which also filter, and the list of axes. Only the rows in sight are in the document.

import { computed, signal, useSignal } from "@preact/signals";
import type { ComponentChildren } from "preact";
import { useEffect, useLayoutEffect, useRef } from "preact/hooks";
import { select } from "./editing.ts";
import type { Figure, Key, Row, Shade } from "./protocol.ts";
import { search } from "./search.ts";
import { offerIsOpen } from "./settings.tsx";
import { generation, overview, rows, selected } from "./state.ts";
import { Badge, count, SHADE_WORDS } from "./words.tsx";

/** As in style.css. Beside an open axis a row has two lines, so that its names are not cut. */
const ROW_PIXELS = { wide: 30, narrow: 46 };
const SPARE_ROWS = 10;
const SHADES = Object.keys(SHADE_WORDS) as Shade[];

interface Column {
  title: string;
  style: string;
  /** A column that is null in every row is left out. */
  key: (row: Row) => number | string | null;
  cell?: (row: Row) => ComponentChildren;
}

function figures(title: string, style: string, of: (row: Row) => Figure | null): Column {
  return { title, style, key: (row) => of(row)?.value ?? null, cell: (row) => of(row)?.text };
}

const sheetOf = (row: Row) => (overview.value?.hasSheets ? row.sheet : null);

const VERDICT: Column = {
  title: "Verdict",
  style: "verdict",
  // Among those of one verdict, the least reserve comes first.
  key: (row) => SHADES.indexOf(row.shade) + Math.atan(row.reserve?.value ?? 0) / 2,
  cell: (row) => <Badge shade={row.shade} />,
};
const AXIS: Column = { title: "Axis", style: "name", key: (row) => row.axis };
/** A verdict that lacks the last run's settings has not improved. */
const isComparable = (): boolean => !(overview.value?.earlier && offerIsOpen.value);

const COLUMNS: Column[] = [
  VERDICT,
  { title: "Sheet", style: "name minor", key: sheetOf },
  { title: "Row", style: "number short", key: (row) => row.row },
  { title: "Machine", style: "name", key: (row) => row.machine || null },
  AXIS,
  { title: "Guide", style: "name minor", key: (row) => row.guide },
  figures("Life (h)", "number", (row) => row.lifeHours),
  figures("Life (km)", "number spare", (row) => row.lifeKm),
  figures("f_s", "number short", (row) => row.fs),
  figures("Reserve", "number short", (row) => row.reserve),
  { title: "Change", style: "change", key: (row) => (isComparable() ? (row.change?.word ?? null) : null) },
  { title: "Reason", style: "reason spare", key: (row) => row.alternative?.differs ?? row.reason },
];

const filter = signal("");
const only = signal<Shade | "regressed">();
const order = signal({ column: VERDICT, sign: 1 });
const collator = new Intl.Collator("en", { numeric: true });

/** Each axis's place. An edit leaves it as it is, so that the list does not jump while one types. */
const places = computed(() => {
  const [{ column, sign }] = [order.value, generation.value];
  const sorted = [...rows.peek().values()].sort((a, b) => {
    const [first, second] = [column.key(a), column.key(b)];
    // Empty cells come last in either direction.
    if (first === null || second === null) return Number(first === null) - Number(second === null);
    return (
      sign * (typeof first === "number" ? first - Number(second) : collator.compare(first, String(second)))
    );
  });
  return new Map(sorted.map((row, place) => [row.key, place]));
});

function isKept(row: Row, kind: typeof only.value): boolean {
  return !kind || (!row.alternative && [row.shade, row.change?.word].includes(kind));
}

/** A new axis comes first, and an alternative follows its original. */
const shown = computed(() => {
  const place = ({ key, alternative }: Row) =>
    (places.value.get(alternative?.to ?? key) ?? -1) + (alternative ? 0.5 : 0);
  const kept = [...rows.value.values()].filter((row) => isKept(row, only.value));
  return search(
    kept.sort((a, b) => place(a) - place(b)),
    filter.value,
  );
});

export function Counts() {
  const axes = [...rows.value.values()].filter((row) => !row.alternative);
  const button = (kind: typeof only.value, words?: string) => {
    const number = axes.filter((row) => isKept(row, kind)).length;
    return (
      (kind !== "regressed" || number > 0 || only.value === kind) && (
        <button
          class={`count ${number > 0 ? (kind ?? "all") : "none"}`}
          aria-pressed={only.value === kind}
          onClick={() => (only.value = kind)}
        >
          <b>{number.toLocaleString("en")}</b> {words ?? (number === 1 ? "axis" : "axes")}
        </button>
      )
    );
  };
  // Filters would hide the axes of another file.
  useEffect(
    () => () =>
      void ([filter.value, only.value, order.value] = ["", undefined, { column: VERDICT, sign: 1 }]),
    [],
  );
  return (
    <>
      <div id="counts" role="group" aria-label="Verdicts; each filters the list">
        {button(undefined)}
        {SHADES.map((shade) => button(shade, SHADE_WORDS[shade]))}
        {button("regressed", "regressed")}
      </div>
      <input
        type="search"
        placeholder="Filter the axes"
        aria-label="Filter the axes"
        value={filter}
        onInput={({ currentTarget }) => (filter.value = currentTarget.value)}
        onKeyDown={(event) => {
          if (event.key !== "Escape" || !filter.value) return;
          event.stopPropagation();
          filter.value = "";
        }}
      />
    </>
  );
}

function Header({ column }: { column: Column }) {
  const { column: sorted, sign } = order.value;
  const direction = sign > 0 ? "ascending" : "descending";
  return (
    <th class={column.style} scope="col" aria-sort={sorted === column ? direction : undefined}>
      <button onClick={() => (order.value = { column, sign: sorted === column ? -sign : 1 })}>
        {column.title}
      </button>
    </th>
  );
}

function Cells({ row, columns, isStop }: { row: Row; columns: Column[] | undefined; isStop: boolean }) {
  const name = (
    <button class="link" tabIndex={isStop ? 0 : -1} title={row.axis}>
      {row.alternative && <span aria-label="alternative">↳ </span>}
      {row.axis}
    </button>
  );
  const place = [row.machine, sheetOf(row)].filter(Boolean).join(" · ") || `row ${row.row}`;
  return columns ? (
    columns.map((column) => {
      const text = column.key(row);
      return (
        <td class={column.style} title={typeof text === "string" ? text : undefined}>
          {column === AXIS ? name : (column.cell?.(row) ?? text)}
        </td>
      );
    })
  ) : (
    <td>
      <div class="two-lines">
        {name}
        <small title={place}>{place}</small>
        <Badge shade={row.shade} />
      </div>
    </td>
  );
}

export function List() {
  const scroller = useRef<HTMLDivElement>(null);
  const top = useSignal(0);
  /** The table is one stop for the Tab key, and the arrow keys move within it. */
  const cursor = useSignal<Key | undefined>(undefined);
  const takesFocus = useRef(false);
  const [all, open] = [shown.value, selected.value];
  const pixels = open === undefined ? ROW_PIXELS.wide : ROW_PIXELS.narrow;
  const columns =
    open === undefined ? COLUMNS.filter((it) => all.some((row) => it.key(row) !== null)) : undefined;
  const first = Math.max(0, Math.min(Math.floor(top.value / pixels), all.length) - SPARE_ROWS);
  const inSight = all.slice(first, first + Math.ceil(screen.height / pixels) + 2 * SPARE_ROWS);
  const stop = inSight.find((row) => row.key === cursor.value) ?? inSight[0];

  const reveal = (key: Key | undefined) => {
    const [box, index] = [scroller.current, all.findIndex((row) => row.key === key)];
    if (!box || index < 0) return;
    const least = (index + (columns ? 2 : 1)) * pixels + 2 - box.clientHeight;
    top.value = box.scrollTop = Math.min(Math.max(box.scrollTop, least), index * pixels);
    cursor.value = key;
  };
  useLayoutEffect(() => {
    takesFocus.current ||=
      open === undefined && cursor.value !== undefined && document.activeElement === document.body;
    reveal(open ?? cursor.value);
  }, [open]);
  useLayoutEffect(() => scroller.current?.scrollTo(0, 0), [filter.value, only.value, order.value]);
  useLayoutEffect(() => {
    if (!takesFocus.current || stop?.key !== cursor.value) return;
    takesFocus.current = false;
    scroller.current?.querySelector<HTMLElement>('[tabindex="0"]')?.focus({ preventScroll: true });
  });

  const moveTo = (row: Row | undefined, opens: boolean) => {
    takesFocus.current = true;
    reveal(row?.key);
    if (row && opens) select(row.key);
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const page = Math.floor((scroller.current?.clientHeight ?? 0) / pixels) - 1;
    const steps = {
      ArrowDown: 1,
      ArrowUp: -1,
      PageDown: page,
      PageUp: -page,
      End: Infinity,
      Home: -Infinity,
    };
    if (!stop || !(event.key in steps)) return;
    event.preventDefault();
    const index = all.indexOf(stop) + steps[event.key as keyof typeof steps];
    moveTo(all[Math.max(0, Math.min(index, all.length - 1))], open !== undefined);
  };
  const padding = (rows: number) => `${rows * pixels}px`;
  return (
    <div id="list" class={`panel ${columns ? "" : "narrow"}`}>
      <div
        id="scroller"
        ref={scroller}
        onScroll={({ currentTarget }) => (top.value = currentTarget.scrollTop)}
      >
        <div
          style={{ paddingTop: padding(first), paddingBottom: padding(all.length - first - inSight.length) }}
        >
          <table aria-label="Axes" aria-rowcount={all.length + 1}>
            {columns && (
              <thead>
                <tr>
                  {columns.map((column) => (
                    <Header column={column} />
                  ))}
                </tr>
              </thead>
            )}
            <tbody onKeyDown={onKeyDown}>
              {inSight.map((row, index) => (
                <tr
                  key={row.key}
                  aria-rowindex={first + index + 2}
                  aria-current={row.key === open || undefined}
                  onClick={() => moveTo(row, true)}
                >
                  <Cells row={row} columns={columns} isStop={row === stop} />
                </tr>
              ))}
            </tbody>
          </table>
        </div>
      </div>
      <footer>
        <span role="status">{all.length > 0 ? count(all.length, "row", "rows") : "No axis matches."}</span>
        {columns && <span class="quiet">Click an axis to see it and to edit it.</span>}
      </footer>
    </div>
  );
}
