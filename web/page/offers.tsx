// Other guides for the open axis: the search under the Guide field, and the table of equivalents.

import { useSignal } from "@preact/signals";
import type { InputHTMLAttributes } from "preact";
import { drafts, edit, endTyping, setDraft, type } from "./editing.ts";
import type { Input, Key, Offer } from "./protocol.ts";
import { ask, enqueue } from "./state.ts";
import { Badge } from "./words.tsx";

interface OffersProps {
  axis: Key;
  offers: Offer[];
  /** The one that the arrow keys are on. */
  active?: number;
  onUse?: () => void;
}

export function Offers({ axis, offers, active, onUse }: OffersProps) {
  const hasPrices = offers.some((offer) => offer.price);
  const figures = ["life", "fs", "reserve", ...(hasPrices ? ["price" as const] : [])] as const;
  const titles = { life: "Life", fs: "f_s", reserve: "Reserve", price: "Block price" };
  return (
    <table class="plain offers">
      <thead>
        <tr>
          <th scope="col">Guide</th>
          <th scope="col">Verdict</th>
          {figures.map((name) => (
            <th scope="col" class="number">
              {titles[name]}
            </th>
          ))}
          <td />
        </tr>
      </thead>
      {offers.map((offer, index) => (
        <tbody
          aria-current={index === active || undefined}
          ref={(body) => {
            if (index === active) body?.scrollIntoView({ block: "nearest" });
          }}
        >
          <tr>
            <th scope="row">{offer.name}</th>
            <td>
              <Badge shade={offer.shade} />
            </td>
            {figures.map((name) => (
              <td class="number">{offer[name]}</td>
            ))}
            <td>
              <button
                aria-label={`Use ${offer.name}`}
                tabIndex={onUse ? -1 : 0}
                onClick={() => {
                  onUse?.();
                  edit({ kind: "type", axis, typed: offer.typed });
                }}
              >
                Use
              </button>
            </td>
          </tr>
          {offer.reason && (
            <tr>
              <td colSpan={figures.length + 3} class="quiet">
                {offer.reason}
              </td>
            </tr>
          )}
        </tbody>
      ))}
    </table>
  );
}

interface GuideProps {
  axis: Key;
  input: Input;
  attributes: Pick<InputHTMLAttributes, "id" | "placeholder" | "aria-invalid" | "aria-describedby">;
}

/** Half a name is another guide, so the text is taken only with Enter or on leaving the field. */
export function GuideField({ axis, input, attributes }: GuideProps) {
  const text = useSignal<string | undefined>(undefined);
  const offers = useSignal<Offer[] | undefined>(undefined);
  const active = useSignal(-1);
  const wanted = useSignal<string | undefined>(undefined);
  const find = (search: string) => {
    wanted.value = search;
    enqueue(async () => {
      const found = wanted.value === search && (await ask("guides", { axis, search }));
      if (found && wanted.value === search) [offers.value, active.value] = [found, -1];
    });
  };
  const close = () => (text.value = offers.value = wanted.value = undefined);
  const take = () => {
    if (text.value !== undefined) type(axis, input.name, text.value);
    endTyping(input.name);
    close();
  };
  const onKeyDown = (event: KeyboardEvent) => {
    const [all, move] = [offers.value ?? [], { ArrowDown: 1, ArrowUp: -1 }[event.key]];
    const picked = all[active.value];
    if (move && !offers.value) find("");
    else if (move) active.value = Math.max(-1, Math.min(active.value + move, all.length - 1));
    else if (event.key === "Enter" && !picked) take();
    else if (
      event.key === "Enter" ||
      (event.key === "Escape" && (offers.value ?? drafts.value[input.name]))
    ) {
      if (picked && event.key === "Enter") edit({ kind: "type", axis, typed: picked.typed });
      setDraft(input.name, undefined);
      close();
    } else return;
    event.preventDefault();
    event.stopPropagation();
  };
  return (
    <>
      <input
        {...attributes}
        autocomplete="off"
        spellcheck={false}
        value={text.value ?? drafts.value[input.name]?.text ?? input.text}
        onClick={() => offers.value ?? find(text.value ?? "")}
        onInput={({ currentTarget }) => find((text.value = currentTarget.value))}
        onBlur={take}
        onKeyDown={onKeyDown}
      />
      {offers.value && (
        <div
          id="guides"
          class="panel"
          role="group"
          aria-label="Guides"
          tabIndex={-1}
          onMouseDown={(event) => event.preventDefault()}
        >
          {offers.value.length > 0 ? (
            <Offers axis={axis} offers={offers.value} active={active.value} onUse={close} />
          ) : (
            <p>No guide is found. Type a maker, a series or a model, or a full part number and Enter.</p>
          )}
        </div>
      )}
    </>
  );
}
