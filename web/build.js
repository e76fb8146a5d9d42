// Packs the page, its worker and the WebAssembly module into one file.
// Usage: node build.js OUTPUT, after wasm-bindgen has filled build/. scripts/release.sh does both.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { argv } from "node:process";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

const MOST_BYTES = 5_000_000;

/** @param {string} path */
const read = (path) => readFileSync(join(import.meta.dirname, path));

/** @param {string} text */
const hash = (text) => `'sha256-${createHash("sha256").update(text).digest("base64")}'`;

/**
 * @param {string} entry
 * @param {Record<string, string>} constants
 */
function bundle(entry, constants = {}) {
  const { outputFiles } = buildSync({
    entryPoints: [join(import.meta.dirname, "page", entry)],
    bundle: true,
    minify: true,
    write: false,
    target: "es2022",
    loader: { ".xlsx": "base64" },
    define: Object.fromEntries(Object.entries(constants).map(([name, text]) => [name, JSON.stringify(text)])),
    // Only wasm-bindgen's loader uses import.meta, and the worker does not call it.
    logOverride: { "empty-import-meta": "silent" },
  });
  return outputFiles.map(({ text }) => text).join("");
}

const output = argv[2];
if (!output) throw new Error("usage: node build.js OUTPUT");

const style = bundle("style.css");
const script = bundle("main.tsx", {
  VERSION: /^version = "(.*)"/m.exec(read("../Cargo.toml").toString())?.[1] ?? "unknown",
  WORKER: bundle("worker.ts"),
  MODULE: gzipSync(read("build/railsize_web_bg.wasm"), { level: 9 }).toString("base64"),
});
const policy = [
  "default-src 'none'",
  "connect-src 'none'",
  `script-src ${hash(script)} 'wasm-unsafe-eval'`,
  `style-src ${hash(style)}`,
  "worker-src blob:",
  "img-src data:",
  "form-action 'none'",
  "base-uri 'none'",
];
const page = read("page/index.html")
  .toString()
  .replace("{{policy}}", policy.join("; "))
  .replace("<!--style-->", () => `<style>${style}</style>`)
  .replace("<!--script-->", () => `<script>${script}</script>`);

const size = Buffer.byteLength(page);
writeFileSync(output, page);
if (size >= MOST_BYTES) throw new Error(`the page has ${size} bytes, and must stay under ${MOST_BYTES}`);
