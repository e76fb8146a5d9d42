// The frame of the page: its bar, its start, its notices and its dialog.

import { render } from "preact";
import sample from "../../samples/plant.xlsx";
import template from "../../templates/axes.xlsx";
import { Axis } from "./axis.tsx";
import { select, step } from "./editing.ts";
import { download, fromBase64, read } from "./files.ts";
import { Counts, List } from "./list.tsx";
import type { Overview, Product } from "./protocol.ts";
import { offerIsOpen, Picker, Settings, SettingsOffer } from "./settings.tsx";
import { Sheet, showSheet } from "./sheet.tsx";
import { ask, detail, enqueue, message, overview, type Question, question, view } from "./state.ts";
import { count } from "./words.tsx";
import { listEdits, newAxis, open, PRODUCT_WORDS, save } from "./workbook.tsx";

/** The build puts it in. */
declare const VERSION: string;

const FORMATS = ".xlsx,.xlsm,.xlsb,.xls,.ods,.csv,.tsv,.txt";
const MOST_DOUBTS = 6;

function openPicked([file, ...more]: File[]): void {
  if (more.length > 0)
    message.value = "The page takes one workbook at a time. The railsize program takes several.";
  else if (file) open(read(file));
}

function Bar({ book }: { book: Overview | undefined }) {
  return (
    <header>
      <h1>railsize</h1>
      <Picker label="Open workbook" accept={FORMATS} onPick={openPicked} />
      <button onClick={(event) => event.detail < 2 && newAxis()}>New axis</button>
      <span id="workbook-name">{book?.name}</span>
      {book && (
        <>
          {book.editedCells > 0 && (
            <button onClick={listEdits}>
              {count(book.editedCells, "edit", "edits")}, {book.isSaved ? "saved" : "not saved"}
            </button>
          )}
          <button disabled={!book.canUndo} title="Ctrl+Z" onClick={() => step("undo")}>
            Undo
          </button>
          <button disabled={!book.canRedo} title="Ctrl+Y" onClick={() => step("redo")}>
            Redo
          </button>
          <span id="products">
            {Object.entries(PRODUCT_WORDS).map(([product, words]) => (
              <button
                class={product === "report" ? "primary" : ""}
                onClick={(event) => event.detail < 2 && save(product as Product)}
              >
                {words}
              </button>
            ))}
          </span>
        </>
      )}
    </header>
  );
}

function Start() {
  return (
    <section id="start">
      <h2>Size the linear guides of a whole machine</h2>
      <p>
        Each axis gets its verdict, life, static safety factor and suggested preload. Change an input, and see
        what it does.
      </p>
      <div id="drop">
        <strong>Drop a workbook or a parts list here</strong>
        <Picker label="Choose a file" accept={FORMATS} onPick={openPicked} />
        <small>xlsx, xlsm, xlsb, xls, ods or CSV</small>
      </div>
      <p class="ways">
        Or
        <button onClick={newAxis}>Design one axis</button>
        <button onClick={() => open({ name: "plant.xlsx", bytes: fromBase64(sample) })}>
          Try the sample
        </button>
        <button onClick={() => download({ name: "axes.xlsx", bytes: fromBase64(template) })}>
          Get the template
        </button>
      </p>
      <p class="quiet">
        Your files stay on this computer: the page is forbidden to make any connection. The method is the
        makers' own. It assumes a rigid table and covers rolling fatigue only. Confirm the ratings against the
        maker's current catalog before you order. Version {VERSION}.
      </p>
    </section>
  );
}

function Notices({ book }: { book: Overview }) {
  const { doubts, warnings, earlier, changes, removed } = book;
  const isOffered = earlier && offerIsOpen.value;
  const since = changes && !isOffered && `Since the last report: ${changes}.`;
  const notes = [since, removed.length > 0 && `Removed: ${removed.join(", ")}.`, ...book.notes].filter(
    Boolean,
  );
  return (
    <>
      {isOffered && <SettingsOffer earlier={earlier} />}
      {doubts.length > 0 && (
        <p id="doubts" class="notice warn">
          <b>Not understood:</b>
          {doubts.slice(0, MOST_DOUBTS).map(({ at, name }) => (
            <button title="Say how to read it" onClick={() => showSheet(at)}>
              {name}
            </button>
          ))}
          {doubts.length > MOST_DOUBTS && ` and ${doubts.length - MOST_DOUBTS} more`}
        </p>
      )}
      {warnings.length > 0 && (
        <details class="notice warn">
          <summary>{count(warnings.length, "warning", "warnings")} about this file</summary>
          <ul>
            {warnings.map((warning) => (
              <li>{warning}</li>
            ))}
          </ul>
        </details>
      )}
      {notes.length > 0 && (
        <p id="notes" class="quiet">
          {notes.join(" ")}
        </p>
      )}
    </>
  );
}

function Book({ book }: { book: Overview }) {
  return (
    <section id="book" aria-label="Results">
      <div id="bar">
        <div id="views" role="group" aria-label="Views">
          <button aria-pressed={view.value === "axes"} onClick={() => (view.value = "axes")}>
            Axes
          </button>
          <button aria-pressed={view.value === "sheet"} onClick={() => showSheet()}>
            What was read
          </button>
        </div>
        <Counts />
      </div>
      <Notices book={book} />
      {view.value === "sheet" ? (
        <Sheet />
      ) : (
        <div class="panes">
          <List />
          {detail.value && <Axis detail={detail.value} />}
        </div>
      )}
    </section>
  );
}

function Dialog({ title, body, yes, answer }: Question) {
  return (
    <dialog
      aria-labelledby="dialog-title"
      ref={(dialog) => (dialog?.open ? undefined : dialog?.showModal())}
      onClose={({ currentTarget }) => answer(currentTarget.returnValue === "yes")}
    >
      <h2 id="dialog-title">{title}</h2>
      <div class="wide tall">{body}</div>
      <p class="ways">
        {[yes ? "Cancel" : "Close", yes].filter(Boolean).map((words) => (
          <button
            class={words === yes ? "primary" : ""}
            onClick={({ currentTarget }) =>
              currentTarget.closest("dialog")?.close(words === yes ? "yes" : "")
            }
          >
            {words}
          </button>
        ))}
      </p>
    </dialog>
  );
}

function Page() {
  const book = overview.value;
  return (
    <>
      <Bar book={book} />
      <Settings />
      <main>
        <p id="message" role="alert">
          {message.value}
        </p>
        {book ? <Book book={book} /> : <Start />}
      </main>
      {question.value && <Dialog key={question.value} {...question.value} />}
    </>
  );
}

document.ondragover = (event) => {
  event.preventDefault();
  document.body.classList.add("dropping");
};
document.ondragleave = () => document.body.classList.remove("dropping");
document.ondrop = (event) => {
  document.body.classList.remove("dropping");
  // A button for files has taken it.
  if (event.defaultPrevented) return;
  event.preventDefault();
  openPicked([...(event.dataTransfer?.files ?? [])]);
};
document.onkeydown = (event) => {
  if (question.value || !overview.value) return;
  if (event.key === "Escape") select(undefined);
  // Outside an axis's inputs, a text field has its own undo.
  const isOwn = event.target instanceof HTMLInputElement && !event.target.closest("#inputs");
  const key = (event.ctrlKey || event.metaKey) && !event.altKey && !isOwn && event.key.toLowerCase();
  if (key !== "z" && key !== "y") return;
  event.preventDefault();
  step(key === "y" || event.shiftKey ? "redo" : "undo");
};
window.onbeforeunload = (event) => {
  if (overview.value?.isSaved === false) event.preventDefault();
};

render(<Page />, document.body);
// This starts the program, and tells at once if the browser cannot run it.
enqueue(() => ask("require", { life: "", strict: false }));
