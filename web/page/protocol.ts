// What the page asks of the program, and what it gets back. src/job/page/ is the other side.

export type Bytes = Uint8Array<ArrayBuffer>;

export interface NamedFile {
  name: string;
  bytes: Bytes;
}

/** Names an axis by its place in the workbook. */
export type Key = string;
export type Shade = "fail" | "error" | "warn" | "pass";

/** A figure to sort by, and its text, which is never rounded across what is required. */
export interface Figure {
  value: number;
  text: string;
  required: string | null;
}

export interface Row {
  key: Key;
  sheet: string;
  row: number;
  machine: string;
  axis: string;
  /** The model that was sized, else what the Guide cell says. */
  guide: string;
  /** What else it is found by: the maker, and the part numbers as typed. */
  aliases: string[];
  shade: Shade;
  lifeHours: Figure | null;
  lifeKm: Figure | null;
  fs: Figure | null;
  reserve: Figure | null;
  /** The heaviest remark, unless that is only a note. */
  reason: string;
  alternative: { to: Key; differs: string } | null;
  change: { word: string; was: string | null; cause: string | null } | null;
}

/** The settings of a report's last run that are not set now. */
export interface Earlier {
  life: string | null;
  strict: boolean;
  files: string[];
}

export interface Overview {
  name: string;
  /** The rows that differ from those of the last overview, and those that are gone. */
  rows: Row[];
  gone: Key[];
  hasSheets: boolean;
  notes: string[];
  warnings: string[];
  doubts: Doubt[];
  changes: string | null;
  removed: string[];
  earlier: Earlier | null;
  editedCells: number;
  isSaved: boolean;
  canUndo: boolean;
  canRedo: boolean;
}

export interface Remark {
  severity: "error" | "failure" | "warning" | "note";
  cell: string | null;
  reason: string;
  remedy: string;
}

export interface Input {
  name: string;
  unit: string;
  text: string;
  /** Its cell, or where an empty one's value comes from. */
  source: string;
  /** What holds while it is empty. */
  assumed: string;
  help: string;
  /** The only words that it takes. */
  choices: string[];
  formula: string | null;
  isRare: boolean;
  remark: Remark | null;
}

export interface Group {
  name: string;
  inputs: Input[];
}

/** The names of inputs, each with what is typed into it. */
export type Typed = [name: string, text: string][];

/** A guide as it would do on the open axis. */
export interface Offer {
  name: string;
  shade: Shade;
  life: string;
  fs: string;
  reserve: string;
  price: string;
  reason: string;
  typed: Typed;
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
  row: Row;
  groups: Group[];
  /** The result columns that have something to say, as header and text. */
  results: [string, string][];
  drawing: { svg: string; legend: [name: string, words: string][]; caption: string } | null;
  /** The drawing of its stacked machine, as SVG. */
  machine: string | null;
  remarks: Remark[];
  /** One that names no figures has nothing to type. */
  remedies: { text: string; typed: Typed }[];
  equivalents: Offer[];
  dropIn: string;
  calculation: Part[];
}

export interface Address {
  sheet: number;
  row: number;
  col: number;
}

export interface Doubt {
  at: Address;
  name: string;
}

/** A line of the Columns sheet. */
export interface Choice {
  header: string;
  /** Empty while nothing is chosen. */
  readAs: string;
  unit: string;
}

export type CellState = "read" | "harmless" | "aside" | "doubt";

export interface GridCell {
  col: number;
  text: string;
  /** An empty cell has none. */
  state: CellState | null;
  why: string;
  /** The header, label or text by which it is settled. */
  subject: string | null;
}

export interface Grid {
  sheets: [index: number, name: string][];
  sheet: number;
  letters: string[];
  rows: { row: number; cells: GridCell[] }[];
  /** The first rows of the pages before and after this one. */
  previous: number | null;
  next: number | null;
  choices: Choice[];
  /** What a column of this sheet can be read as. */
  inputs: [name: string, units: string[]][];
}

export type Edit =
  | { kind: "type"; axis: Key; typed: Typed }
  | { kind: "cell"; at: Address; text: string }
  | ({ kind: "choose" } & Choice)
  | { kind: "add"; beside: Key | undefined }
  | { kind: "copy" | "alternative" | "adopt" | "remove"; axis: Key };

/** What an edit may do once the user has agreed. */
export type Leave = "replaceFormula" | "keepError";

export interface Refusal {
  message: string;
  unless: Leave | null;
}

export interface EditedCell {
  cell: string;
  what: string;
  old: string;
  new: string;
}

export type Product = "report" | "workbook" | "datasheet" | "order" | "enquiries";

/** Each question with what it takes and what it gives. Files travel beside it. */
export interface Questions {
  open: [object, null];
  require: [{ life: string; strict: boolean }, null];
  catalogs: [object, null];
  baseline: [object, null];
  overview: [object, Overview];
  detail: [{ axis: Key }, Detail | null];
  guides: [{ axis: Key; search: string }, Offer[]];
  grid: [{ sheet: number | undefined; from: number }, Grid];
  /** Edits of one `run` are one step to undo. */
  edit: [{ edit: Edit; run?: number; leaves: Leave[] }, { refusal: Refusal | null; axis: Key | null }];
  undo: [object, Key | null];
  redo: [object, Key | null];
  edits: [object, EditedCell[]];
  /** It gives warnings. */
  save: [{ product: Product }, string[]];
}

export type ToWorker = { module: Bytes } | { question: string; files: NamedFile[] };

export type FromWorker =
  | { kind: "progress"; share: number }
  | { kind: "answer"; answer: string; files: NamedFile[] }
  | { kind: "refused"; message: string }
  /** The module cannot start, or cannot go on after a panic or with its memory full. */
  | { kind: "unsupported" | "stopped" };
