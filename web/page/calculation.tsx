// The calculation of an axis, step by step. It is folded away, since it is long to redraw.

import { useSignal } from "@preact/signals";
import type { Part, Table } from "./protocol.ts";

function Figures({ columns, rows }: Table) {
  return (
    <div class="wide">
      <table class="plain figures-table">
        <thead>
          <tr>
            <td />
            {columns.map(([name, unit]) => (
              <th scope="col">
                {name} <small>{unit}</small>
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map(({ cells: [label, ...cells], standsOut }) => (
            <tr class={standsOut ? "stands-out" : ""}>
              <th scope="row">{label}</th>
              {cells.map((cell, index) => (
                <td class={columns[index]?.[0] ? "number" : ""}>{cell}</td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function Step({ part }: { part: Part }) {
  if ("heading" in part) return <h4>{part.heading}</h4>;
  if ("words" in part) return <p class="formula">{part.words}</p>;
  if ("table" in part) return <Figures {...part.table} />;
  const [label, figure, unit, how] = part.line;
  return (
    <p class="line">
      <span>{label}</span>
      {figure && <b>{`${figure} ${unit}`}</b>}
      <span class="quiet">{how}</span>
    </p>
  );
}

export function Calculation({ parts }: { parts: Part[] }) {
  const isOpen = useSignal(false);
  return (
    <details
      hidden={parts.length === 0}
      onToggle={({ currentTarget }) => (isOpen.value = currentTarget.open)}
    >
      <summary>Calculation</summary>
      {isOpen.value && parts.map((part) => <Step part={part} />)}
    </details>
  );
}
