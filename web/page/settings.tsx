// The bar of settings, which stay when another workbook is opened.

import { type Signal, signal } from "@preact/signals";
import { read } from "./files.ts";
import type { Earlier, NamedFile } from "./protocol.ts";
import { ask, busy, changed, enqueue, message, messageOf, overview, program, showDetail } from "./state.ts";

const life = signal("");
const strict = signal(false);
const catalogs = signal<NamedFile[]>([]);
const baseline = signal<NamedFile[]>([]);
let takenLife = "";

export const lifeProblem = signal("");
/** Whether the user has yet to say if a report's own settings still hold. */
export const offerIsOpen = signal(true);

async function resize(): Promise<void> {
  message.value = "";
  if (overview.value) changed(true);
  await showDetail();
}

function require(): void {
  enqueue(async () => {
    const asked = { life: life.value, strict: strict.value };
    try {
      await ask("require", asked);
      [takenLife, lifeProblem.value] = [asked.life, ""];
    } catch (error) {
      await ask("require", { ...asked, life: takenLife });
      lifeProblem.value = messageOf(error);
    }
    await resize();
  }, "Sizing");
}

interface PickerProps {
  label: string;
  title?: string;
  accept?: string;
  multiple?: boolean;
  onPick: (files: File[]) => void;
}

/** A button for files, on which they can also be dropped. */
export function Picker({ label, title, onPick, ...input }: PickerProps) {
  return (
    <label
      class="button file"
      title={title}
      onDrop={(event) => {
        event.preventDefault();
        onPick([...(event.dataTransfer?.files ?? [])]);
      }}
    >
      {label}
      <input
        type="file"
        {...input}
        onChange={({ currentTarget }) => {
          onPick([...(currentTarget.files ?? [])]);
          // Else the browser is silent when the same file is picked again.
          currentTarget.value = "";
        }}
      />
    </label>
  );
}

type FilesProps = { kind: "catalogs" | "baseline"; files: Signal<NamedFile[]> } & Omit<PickerProps, "onPick">;

function Files({ kind, files, ...picker }: FilesProps) {
  const use = (picked: File[], removed?: string) => {
    enqueue(async () => {
      const added = await Promise.all(picked.map(read));
      const gone = [removed, ...added.map(({ name }) => name)];
      const all = [...files.value.filter(({ name }) => !gone.includes(name)), ...added];
      const kept = picker.multiple ? all : all.slice(-1);
      await ask(kind, {}, kept);
      files.value = kept;
      await resize();
    }, "Sizing");
  };
  return (
    <span>
      <Picker {...picker} onPick={use} />
      {files.value.map(({ name }) => (
        <span class="chip">
          {name}
          <button class="link" aria-label={`Remove ${name}`} onClick={() => use([], name)}>
            ✕
          </button>
        </span>
      ))}
    </span>
  );
}

export function Settings() {
  return (
    <div id="settings" role="group" aria-label="Settings">
      <label title="For rows that give no required life">
        Required life
        <input
          id="life"
          placeholder="as in each row"
          autocomplete="off"
          aria-invalid={!!lifeProblem.value}
          aria-describedby="life-problem"
          value={life}
          onInput={({ currentTarget }) => (life.value = currentTarget.value)}
          onChange={require}
        />
        h
      </label>
      <label>
        <input
          type="checkbox"
          checked={strict}
          onChange={({ currentTarget }) => {
            strict.value = currentTarget.checked;
            require();
          }}
        />
        Strict <small>top of the f_s band</small>
      </label>
      <Files
        kind="catalogs"
        files={catalogs}
        label="Own catalog"
        title="Your own ratings and prices"
        multiple
      />
      <Files
        kind="baseline"
        files={baseline}
        label="Baseline"
        title="An earlier report"
        accept=".xlsx,.xlsm"
      />
      {busy.value && (
        <span id="busy" role="status">
          {busy.value.doing} <progress aria-label={busy.value.doing} value={busy.value.share} />
          <button onClick={() => program.cancel()}>Cancel</button>
        </span>
      )}
      <p id="life-problem" class="problem" role="status" hidden={!lifeProblem.value}>
        {lifeProblem}
      </p>
    </div>
  );
}

/** Without the settings of its last run, a report's FAIL could turn into a PASS. */
export function SettingsOffer({ earlier }: { earlier: Earlier }) {
  const typed = [earlier.life !== null && `a Required life of ${earlier.life} h`, earlier.strict && "Strict"];
  const applyAgain = () => {
    life.value = earlier.life ?? life.value;
    strict.value ||= earlier.strict;
    require();
  };
  return (
    <p class="notice warn" role="status">
      <b>This report was saved with {[...typed, ...earlier.files].filter(Boolean).join(" and ")}.</b> The
      verdicts below are without that.{" "}
      {earlier.files.length > 0 && "Add its catalogs again under Own catalog. "}
      {typed.some(Boolean) && <button onClick={applyAgain}>Apply again</button>}
      <button onClick={() => (offerIsOpen.value = false)}>Go on without</button>
    </p>
  );
}
