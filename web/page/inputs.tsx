// The inputs of the open axis, in groups.

import { useSignal } from "@preact/signals";
import { useId } from "preact/hooks";
import { drafts, endTyping, LEAVE_WORDS, setDraft, type } from "./editing.ts";
import { GuideField } from "./offers.tsx";
import type { Group, Input, Key } from "./protocol.ts";

function Control({ axis, input, id }: { axis: Key; input: Input; id: string }) {
  const { name, choices } = input;
  const draft = drafts.value[name];
  const text = draft?.text ?? input.text;
  const attributes = {
    id,
    placeholder: input.assumed,
    "aria-invalid": !!draft?.refusal || input.remark?.severity === "error",
    "aria-describedby": `${id}-said`,
  };
  if (name === "Guide") return <GuideField axis={axis} input={input} attributes={attributes} />;
  if (choices.length > 0)
    return (
      <select
        {...attributes}
        class={text ? "" : "empty"}
        value={text}
        onChange={({ currentTarget }) => {
          type(axis, name, currentTarget.value);
          endTyping(name);
        }}
      >
        <option value="">({input.assumed})</option>
        {[...new Set([...choices, text])].filter(Boolean).map((word) => (
          <option>{word}</option>
        ))}
      </select>
    );
  return (
    <input
      {...attributes}
      autocomplete="off"
      spellcheck={false}
      value={text}
      onInput={({ currentTarget }) => type(axis, name, currentTarget.value)}
      onBlur={() => endTyping(name)}
      onKeyDown={(event) => {
        if (event.key === "Enter") endTyping(name);
        if (event.key !== "Escape" || !draft?.refusal) return;
        event.stopPropagation();
        setDraft(name, undefined);
      }}
    />
  );
}

function Field({ axis, input }: { axis: Key; input: Input }) {
  const id = useId();
  const { name, remark, formula } = input;
  const draft = drafts.value[name];
  const unless = draft?.refusal?.unless;
  const help = `${input.help} If empty: ${input.assumed}.`;
  return (
    <div class="field" title={help}>
      <label for={id}>{name}</label>
      <Control axis={axis} input={input} id={id} />
      <small>{input.unit}</small>
      <small class="place">{input.source}</small>
      <div id={`${id}-said`} class="said" role="status">
        {draft?.refusal ? (
          <p class="problem">
            {draft.refusal.message}{" "}
            {unless && (
              <button
                onClick={() => {
                  type(axis, name, draft.text, unless);
                  endTyping(name);
                }}
              >
                {LEAVE_WORDS[unless]}
              </button>
            )}
          </p>
        ) : (
          remark && <p class={remark.severity}>{remark.reason}</p>
        )}
        {formula && <p class="quiet">={formula}</p>}
      </div>
    </div>
  );
}

function Fields({ axis, group }: { axis: Key; group: Group }) {
  const isUnfolded = useSignal(false);
  // One that was in sight stays there, even when it is emptied.
  const seen = useSignal(new Set<string>()).value;
  for (const { name, isRare, text, formula, remark } of group.inputs)
    if (!isRare || text || formula || remark) seen.add(`${axis} ${name}`);
  const shown = group.inputs.filter(({ name }) => isUnfolded.value || seen.has(`${axis} ${name}`));
  const folded = group.inputs.length - shown.length;
  return (
    <section aria-label={group.name}>
      <h3>
        {group.name}
        {(folded > 0 || isUnfolded.value) && (
          <button
            class="link"
            aria-expanded={isUnfolded.value}
            onClick={() => (isUnfolded.value = !isUnfolded.value)}
          >
            {isUnfolded.value ? "Fewer" : `${folded} more`}
          </button>
        )}
      </h3>
      {shown.map((input) => (
        <Field key={input.name} axis={axis} input={input} />
      ))}
    </section>
  );
}

export function Inputs({ axis, groups }: { axis: Key; groups: Group[] }) {
  return (
    <div id="inputs" role="group" aria-label="Inputs">
      {groups.map((group) => (
        <Fields key={group.name} axis={axis} group={group} />
      ))}
    </div>
  );
}
