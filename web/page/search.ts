// Finds axes by what is typed into the filter.

import type { Row } from "./protocol.ts";

/** Case, spaces and punctuation do not count, but the signs of `X+` and `X-` do at the end. */
function bare(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}+-]|[+-](?=.)/gu, "");
}

const known = new WeakMap<Row, string[]>();

function namesOf(row: Row): string[] {
  const { axis, machine, guide, sheet, aliases } = row;
  const names = known.get(row) ?? [axis, machine + axis, machine, guide, sheet, ...aliases].map(bare);
  known.set(row, names);
  return names;
}

/**
 * The rows that have the whole text as a name, and then those that have it in one. Failing that,
 * those that have each of its words somewhere.
 */
export function search(rows: Row[], text: string): Row[] {
  const phrase = bare(text);
  if (!phrase) return rows;
  const within = rows.filter((row) => namesOf(row).some((name) => name.includes(phrase)));
  const rank = (row: Row) => namesOf(row).indexOf(phrase) + 1 || Number.MAX_SAFE_INTEGER;
  if (within.length > 0) return within.sort((a, b) => rank(a) - rank(b));
  const words = text.split(/[\s/]+/).map(bare);
  return rows.filter((row) => {
    const all = [...namesOf(row), bare(row.reason), row.change?.word].join(" ");
    return words.every((word) => all.includes(word));
  });
}
