// What the page and its worker tell each other. src/job/page/ writes the results.

export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedFile {
  name: string;
  bytes: Bytes;
}

/** A row of the Columns sheet. */
export interface Choice {
  header: string;
  readAs: string;
  unit: string;
}

export interface Request {
  workbook: NamedFile;
  catalogs: NamedFile[];
  baseline: NamedFile | undefined;
  settings: { lifeHours: number | null; strict: boolean; choices: Choice[] };
}

export type Verdict = "PASS" | "FAIL" | "ERROR";

/** A figure to sort by, and its text, which is never rounded across what is required. */
export interface Figure {
  value: number;
  text: string;
  required: string | null;
}

export interface Row {
  /** Its place in the input, from 0. */
  index: number;
  /** Its place when the worst come first. */
  rank: number;
  sheet: string;
  row: number;
  machine: string;
  axis: string;
  guide: string;
  verdict: Verdict;
  hasWarning: boolean;
  lifeHours: Figure | null;
  lifeKm: Figure | null;
  fs: Figure | null;
  /** The heaviest remark, unless that is only a note. */
  reason: string;
  change: string | null;
}

/** A column that was not understood, or that the user has settled. */
export interface OpenColumn {
  header: string;
  place: string;
  /** Empty until it is settled. */
  readAs: string;
  unit: string;
  /** The input that it may be. */
  guess: string | null;
}

export interface Input {
  name: string;
  units: string[];
}

export interface Overview {
  reportName: string;
  rows: Row[];
  otherRows: number;
  warnings: string[];
  /** Why the report is a copy of the values, and not the user's own file. */
  rebuilt: string | null;
  changes: string | null;
  columns: OpenColumn[];
  inputs: Input[];
  /** The guides of a parts list that still lack their axes' loads. */
  guideList: { guides: string[]; sheet: string } | null;
}

export type Point = [x: number, y: number, z: number];

export interface Block {
  x: number;
  y: number;
  load: number;
  loadText: string;
}

export interface Load {
  name: string;
  text: string;
  /** Moments have no place. */
  at: Point | null;
  /** Fx, Fy and Fz; a mass has none. */
  force: Point | null;
}

/** In mm and N, in the axis's frame. A size that the catalog lacks is null. */
export interface Geometry {
  mounting: string;
  blocks: Block[];
  worstBlock: number;
  /** The worst by the kind of load that is drawn. */
  markedBlock: number;
  loadKind: "mean" | "peak";
  blockLength: number | null;
  blockWidth: number | null;
  height: number | null;
  railWidth: number | null;
  drive: [y: number, z: number];
  loads: Load[];
  /** How many more there are. */
  furtherLoads: number;
  /** Whether some loads move relative to the blocks. */
  loadsTravel: boolean;
}

export interface Remark {
  severity: "error" | "failure" | "warning" | "note";
  cell: string | null;
  reason: string;
  remedy: string;
}

export interface Table {
  columns: [name: string, unit: string][];
  rows: { cells: string[]; standsOut: boolean }[];
}

export type Part =
  | { heading: string }
  | { words: string }
  | { line: [label: string, figure: string, unit: string, how: string] }
  | { table: Table };

export interface Detail {
  /** The result columns that have something to say, as header and text. */
  results: [string, string][];
  geometry: Geometry | null;
  /** The drawing of its stacked machine, as SVG. */
  machine: string | null;
  remarks: Remark[];
  remedy: string;
  equivalents: Table | null;
  dropIn: string;
  calculation: Part[];
}

export type ToWorker = { kind: "size"; module: Bytes; request: Request } | { kind: "detail"; index: number };

export type FromWorker =
  | { kind: "progress"; share: number }
  | { kind: "sized"; overview: string; report: Bytes }
  | { kind: "detail"; detail: string }
  | { kind: "refused"; message: string };
