// Builds elements. Strings become text nodes, so a user's text is never read as markup.

import type { Bytes, Row } from "./protocol.ts";

export type Child = Node | string | false | null;
type Attributes = Record<string, string | number>;

function fill<E extends Element>(element: E, attributes: Attributes, children: Child[]): E {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  setChildren(element, children);
  return element;
}

export function setChildren(element: Element, children: Child[]): void {
  element.replaceChildren();
  for (const child of children) if (child) element.append(child);
}

export function html<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
) {
  return fill(document.createElement(tag), attributes, children);
}

export function svg(tag: string, attributes: Attributes = {}, ...children: Child[]): SVGElement {
  return fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);
}

export function byId<E extends HTMLElement>(id: string, type: new () => E): E {
  const element = document.getElementById(id);
  if (!(element instanceof type)) throw new Error(`index.html lacks #${id}`);
  return element;
}

export function download(name: string, bytes: Bytes): void {
  const href = URL.createObjectURL(new Blob([bytes], { type: "application/octet-stream" }));
  html("a", { href, download: name }).click();
  setTimeout(() => {
    URL.revokeObjectURL(href);
  }, 60_000);
}

export function count(number: number, one: string, many: string): string {
  return `${number.toLocaleString("en")} ${number === 1 ? one : many}`;
}

/** A verdict as it is shown: a PASS with a warning is set apart. */
export type Shade = "pass" | "warn" | "fail" | "error";

export const SHADE_WORDS: Record<Shade, string> = {
  fail: "FAIL",
  error: "ERROR",
  warn: "PASS ⚠",
  pass: "PASS",
};

export function shade({ verdict, hasWarning }: Row): Shade {
  if (verdict === "PASS") return hasWarning ? "warn" : "pass";
  return verdict === "FAIL" ? "fail" : "error";
}

export function badge(row: Row): HTMLElement {
  return html("span", { class: `badge ${shade(row)}` }, SHADE_WORDS[shade(row)]);
}
