// The open axis: its inputs, and beside them its figures, drawing, remedies and alternatives.

import type { ComponentChildren } from "preact";
import { Calculation } from "./calculation.tsx";
import { edit, select } from "./editing.ts";
import { Inputs } from "./inputs.tsx";
import { Offers } from "./offers.tsx";
import type { Detail, Row } from "./protocol.ts";
import { confirmed, enqueue, rows } from "./state.ts";
import { Badge, title } from "./words.tsx";

const FIGURES = [
  ["Life (h)", "lifeHours"],
  ["Life (km)", "lifeKm"],
  ["f_s", "fs"],
  ["Load reserve", "reserve"],
] as const;

function Section(props: { title: string; when: boolean; children: ComponentChildren }) {
  return (
    props.when && (
      <section aria-label={props.title}>
        <h3>{props.title}</h3>
        {props.children}
      </section>
    )
  );
}

/** As an image, a drawing can run no script. */
function Picture({ svg, alt }: { svg: string | null; alt: string }) {
  if (svg === null) return null;
  const src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
  return (
    <img src={src} alt={alt} onClick={() => enqueue(() => confirmed(alt, <img src={src} alt={alt} />))} />
  );
}

function Figures({ row }: { row: Row }) {
  const change = rows.value.get(row.key)?.change;
  return (
    <div id="verdict">
      <dl>
        {FIGURES.map(([name, key]) => {
          const figure = row[key];
          return (
            figure && (
              <div>
                <dt>{name}</dt>
                <dd>
                  <b>{figure.text}</b> {figure.required && <small>needs {figure.required}</small>}
                </dd>
              </div>
            )
          );
        })}
      </dl>
      {row.reason && <p class={`why ${row.shade}`}>{row.reason}</p>}
      {change?.was && (
        <p class="quiet">
          <b>{change.word}.</b> It was {change.was}. {change.cause && `Cause: ${change.cause}.`}
        </p>
      )}
    </div>
  );
}

/** An original and its alternatives, side by side. */
function Alternatives({ row }: { row: Row }) {
  const original = row.alternative?.to ?? row.key;
  const all = [...rows.value.values()];
  const family = [
    ...all.filter((it) => it.key === original),
    ...all.filter((it) => it.alternative?.to === original),
  ];
  const figures = FIGURES.filter(([, key]) => key !== (row.lifeHours ? "lifeKm" : "lifeHours"));
  return (
    <Section title="Alternatives" when={family.length > 1}>
      <table class="plain offers">
        <thead>
          <tr>
            <th scope="col">Axis</th>
            <th scope="col">Verdict</th>
            {figures.map(([name]) => (
              <th scope="col" class="number">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        {family.map((it) => (
          <tbody aria-current={it.key === row.key || undefined}>
            <tr>
              <th scope="row">
                <button class="link" onClick={() => select(it.key)}>
                  {it.axis}
                </button>
              </th>
              <td>
                <Badge shade={it.shade} />
              </td>
              {figures.map(([, key]) => (
                <td class="number">{it[key]?.text}</td>
              ))}
            </tr>
            <tr>
              <td colSpan={figures.length + 2} class="quiet">
                {it.alternative?.differs ?? "The original"}
              </td>
            </tr>
          </tbody>
        ))}
      </table>
    </Section>
  );
}

function Results({ row, remedies, remarks, results, equivalents, drawing, ...detail }: Detail) {
  return (
    <div id="results" tabIndex={0} role="group" aria-label="Results of the axis">
      <Figures row={row} />
      {drawing && (
        <figure>
          <Picture svg={drawing.svg} alt="The axis's blocks and loads" />
          <figcaption class="quiet">
            {drawing.legend.map(([name, words]) => (
              <p>
                <b>{name}</b> {words}
              </p>
            ))}
            {drawing.caption}
          </figcaption>
        </figure>
      )}
      <Section title={row.shade === "fail" ? "Remedies" : "Advice"} when={remedies.length > 0}>
        <ul class="remedies">
          {remedies.map(({ text, typed }) => (
            <li>
              {text}
              {typed.length > 0 && (
                <button onClick={() => edit({ kind: "type", axis: row.key, typed })}>Apply</button>
              )}
            </li>
          ))}
        </ul>
      </Section>
      <Alternatives row={row} />
      <Section title="Remarks" when={remarks.length > 0}>
        <ul class="remarks">
          {remarks.map(({ severity, cell, reason, remedy }) => (
            <li class={severity}>
              <b>{severity}</b>
              <span>
                {cell && <span class="chip">{cell}</span>} {reason} <em>{remedy}</em>
              </span>
            </li>
          ))}
        </ul>
      </Section>
      <Section title="Machine" when={detail.machine !== null}>
        <Picture
          svg={detail.machine}
          alt="The machine's axes, directions and masses, as railsize understood them"
        />
      </Section>
      <Section title="Results" when={results.length > 0}>
        <dl class="results">{results.flatMap(([name, text]) => [<dt>{name}</dt>, <dd>{text}</dd>])}</dl>
      </Section>
      <Section title="Equivalents" when={equivalents.length > 0}>
        <div class="wide tall">
          <Offers axis={row.key} offers={equivalents} />
        </div>
        <p class="quiet">{detail.dropIn}</p>
      </Section>
      <Calculation parts={detail.calculation} />
    </div>
  );
}

export function Axis({ detail }: { detail: Detail }) {
  const { row } = detail;
  const action = (kind: "copy" | "alternative" | "adopt" | "remove", words: string, help: string) => (
    <button title={help} onClick={(event) => event.detail < 2 && edit({ kind, axis: row.key })}>
      {words}
    </button>
  );
  return (
    <article class="panel" aria-labelledby="axis-title">
      <div id="axis-bar">
        <h2 id="axis-title">
          <Badge shade={row.shade} /> {title(row)}{" "}
          <small>
            {row.sheet}, row {row.row}
          </small>
        </h2>
        <span>
          {row.alternative
            ? action("adopt", "Adopt", "Put its inputs into the original's row, and remove this row")
            : action(
                "alternative",
                "Try an alternative",
                "Add a row that is sized in its place, and not bought",
              )}
          {action("copy", "Copy", "Add another axis with the same inputs")}
          {action("remove", "Remove", "Empty its row")}
          <button onClick={() => select(undefined)}>Close</button>
        </span>
      </div>
      <div id="axis-body">
        <Inputs axis={row.key} groups={detail.groups} />
        <Results {...detail} />
      </div>
    </article>
  );
}
