// Small pieces that several parts of the page show alike.

import type { Row, Shade } from "./protocol.ts";

/** The worst first. */
export const SHADE_WORDS: Record<Shade, string> = {
  fail: "FAIL",
  error: "ERROR",
  warn: "PASS ⚠",
  pass: "PASS",
};

export function Badge({ shade }: { shade: Shade }) {
  return <span class={`badge ${shade}`}>{SHADE_WORDS[shade]}</span>;
}

export function count(number: number, one: string, many: string): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

export function title(row: Row): string {
  return [row.machine, row.axis].filter(Boolean).join(" / ");
}
