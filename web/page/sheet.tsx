// The user's own sheet as a grid, with what was made of each cell. Doubts are settled here.

import { signal } from "@preact/signals";
import { useEffect } from "preact/hooks";
import { edit } from "./editing.ts";
import type { Address, CellState, Grid, GridCell } from "./protocol.ts";
import { enqueue, grid, gridPage, showGrid, view } from "./state.ts";

const IGNORE = "ignore";
const STATES: Record<CellState, [sign: string, words: string]> = {
  read: ["✓", "read"],
  harmless: ["○", "harmless"],
  aside: ["✕", "set aside"],
  doubt: ["?", "in doubt"],
};

const picked = signal<Address>();

function turnTo(sheet: number | undefined, from: number): void {
  gridPage.value = { sheet, from };
  enqueue(showGrid);
}

export function showSheet(at?: Address): void {
  [view.value, picked.value] = ["sheet", at];
  turnTo(at?.sheet ?? gridPage.value.sheet, at?.row ?? gridPage.value.from);
}

function Mark({ state }: { state: CellState }) {
  return (
    <span class={`mark is-${state}`} role="img" aria-label={STATES[state][1]}>
      {STATES[state][0]}
    </span>
  );
}

function Menus({ header, grid }: { header: string; grid: Grid }) {
  const { readAs = "", unit = "" } = grid.choices.find((choice) => choice.header === header) ?? {};
  const choose = (readAs: string, unit = "") => edit({ kind: "choose", header, readAs, unit });
  const names = new Set([...grid.inputs.map(([name]) => name), readAs].filter((it) => it && it !== IGNORE));
  const units = new Set(
    [...(grid.inputs.find(([name]) => name === readAs)?.[1] ?? []), unit].filter(Boolean),
  );
  return (
    <>
      <label>
        Read “{header}” as
        <select value={readAs} onChange={({ currentTarget }) => choose(currentTarget.value)}>
          <option value="">(as railsize finds it)</option>
          <option value={IGNORE}>nothing: set it aside</option>
          {[...names].map((name) => (
            <option>{name}</option>
          ))}
        </select>
      </label>
      {units.size > 0 && (
        <label>
          Unit
          <select value={unit} onChange={({ currentTarget }) => choose(readAs, currentTarget.value)}>
            <option value="">as stated, else {[...units][0]}</option>
            {[...units].map((name) => (
              <option>{name}</option>
            ))}
          </select>
        </label>
      )}
      {readAs ? (
        <button onClick={() => choose("")}>Withdraw the choice</button>
      ) : (
        <button onClick={() => choose(IGNORE)}>Set it aside</button>
      )}
    </>
  );
}

function Picked({ at, cell, grid }: { at: Address; cell: GridCell | undefined; grid: Grid }) {
  return (
    <>
      <h3>
        {grid.letters[at.col]}
        {at.row + 1} is {cell?.state ? STATES[cell.state][1] : "empty"}
      </h3>
      <p>{cell?.why}</p>
      {cell?.subject && <Menus header={cell.subject} grid={grid} />}
      <label>
        The cell's content
        <input
          key={JSON.stringify([at, cell?.text])}
          defaultValue={cell?.text ?? ""}
          onChange={({ currentTarget }) => {
            edit({ kind: "cell", at, text: currentTarget.value });
            // It shows the new content once that is taken.
            currentTarget.value = cell?.text ?? "";
          }}
        />
      </label>
    </>
  );
}

function Cells({ grid }: { grid: Grid }) {
  const { sheet, rows, letters } = grid;
  const at = picked.value?.sheet === sheet ? picked.value : undefined;
  const line = rows.findIndex(({ row }) => row === at?.row);
  const onKeyDown = (event: KeyboardEvent) => {
    const move = { ArrowDown: [1, 0], ArrowUp: [-1, 0], ArrowRight: [0, 1], ArrowLeft: [0, -1] }[event.key];
    if (!move) return;
    event.preventDefault();
    const [row, col] = [rows[Math.max(0, line + (move[0] ?? 0))]?.row, (at?.col ?? 0) + (move[1] ?? 0)];
    if (row !== undefined && letters[col]) picked.value = { sheet, row, col };
  };
  useEffect(() => {
    document.querySelector("#cells [aria-selected]")?.scrollIntoView({ block: "nearest", inline: "nearest" });
  }, [at, line]);
  return (
    <div id="cells" tabIndex={0} onKeyDown={onKeyDown}>
      <table role="grid" aria-label="The sheet's cells">
        <thead>
          <tr>
            <td />
            {letters.map((letter) => (
              <th scope="col">{letter}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ row, cells }) => (
            <tr>
              <th scope="row">{row + 1}</th>
              {letters.map((_, col) => {
                const cell = cells.find((it) => it.col === col);
                return (
                  <td
                    class={cell?.state ? `is-${cell.state}` : ""}
                    title={cell?.text}
                    aria-selected={(row === at?.row && col === at.col) || undefined}
                    onClick={() => (picked.value = { sheet, row, col })}
                  >
                    {cell?.state && <Mark state={cell.state} />}
                    {cell?.text}
                  </td>
                );
              })}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

export function Sheet() {
  const [shown, at] = [grid.value, picked.value];
  if (!shown) return null;
  const { sheet, previous, next } = shown;
  const line = at?.sheet === sheet ? shown.rows.find(({ row }) => row === at.row) : undefined;
  return (
    <div id="sheet" class="panes">
      <div class="panel">
        <Cells grid={shown} />
        <footer>
          {shown.sheets.map(([index, name]) => (
            <button aria-pressed={index === sheet} onClick={() => turnTo(index, 0)}>
              {name}
            </button>
          ))}
          <span class="spring" />
          {previous !== null && <button onClick={() => turnTo(sheet, previous)}>Previous rows</button>}
          {next !== null && <button onClick={() => turnTo(sheet, next)}>Next rows</button>}
        </footer>
      </div>
      <aside class="panel" aria-label="The picked cell">
        {at && line ? (
          <Picked at={at} cell={line.cells.find(({ col }) => col === at.col)} grid={shown} />
        ) : (
          <p>Click a cell to see what was made of it, and to say how it is to be read.</p>
        )}
        <ul class="legend">
          {Object.entries(STATES).map(([state, [, words]]) => (
            <li>
              <Mark state={state as CellState} /> {words}
            </li>
          ))}
        </ul>
      </aside>
    </div>
  );
}
