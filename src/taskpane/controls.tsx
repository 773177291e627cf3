// The small pieces that every screen uses.
import type { ComponentChildren, VNode } from "preact";
import { useEffect, useId, useRef, useState } from "preact/hooks";
import { reasonOf } from "./reason.ts";

const CIRCLE = "M8 1.5a6.5 6.5 0 1 0 0 13a6.5 6.5 0 1 0 0-13";
const ICONS = {
  back: "M10 3L5 8l5 5",
  forward: "M6 3l5 5l-5 5",
  search: "M7 2.5a4.5 4.5 0 1 0 0 9a4.5 4.5 0 1 0 0-9M10.5 10.5L14 14",
  info: `${CIRCLE}M8 7.5V11M8 5v.2`,
  success: `${CIRCLE}M5.2 8.2l2 2l3.6-4`,
  warning: "M8 2l6.5 11.5h-13zM8 6.5v3M8 11.5v.2",
  error: `${CIRCLE}M8 4.8v3.8M8 11v.2`,
} as const;

export const Icon = ({ name }: { name: keyof typeof ICONS }): VNode => (
  <svg class="icon" viewBox="0 0 16 16" aria-hidden="true">
    <path d={ICONS[name]} />
  </svg>
);

interface MessageProps {
  readonly tone: "info" | "success" | "warning" | "error";
  /** Read out as soon as it appears. */
  readonly alert?: boolean;
  readonly children: ComponentChildren;
}

export const Message = ({ tone, alert, children }: MessageProps): VNode => (
  <div class={`message ${tone}`} role={alert ? "alert" : undefined}>
    <Icon name={tone} />
    <div>{children}</div>
  </div>
);

interface ActionProps {
  /** May resolve to a sentence that says what was done. */
  readonly action: () => Promise<string | void>;
  /** Opens the message if it fails: "The sheet could not be added." */
  readonly failure: string;
  readonly look?: "button" | "button primary" | "link" | "problem";
  readonly label?: string;
  readonly children: ComponentChildren;
}

/** A button that asks something of the workbook. It ignores presses while it waits, and says so if it fails. */
export function Action({ action, failure, look = "button", label, children }: ActionProps): VNode {
  const waiting = useRef(false);
  const [said, setSaid] = useState<{ busy?: boolean; done?: string; failed?: string }>({});
  const act = async (): Promise<void> => {
    if (waiting.current) return;
    waiting.current = true;
    setSaid({ busy: true });
    try {
      setSaid({ done: (await action()) ?? undefined });
    } catch (error) {
      setSaid({ failed: `${failure} ${reasonOf(error)}` });
    }
    waiting.current = false;
  };
  return (
    <>
      <button type="button" class={look} aria-label={label} aria-disabled={said.busy} onClick={() => void act()}>
        {children}
      </button>
      {(said.done ?? said.failed) && (
        <Message tone={said.failed ? "error" : "success"} alert>
          {said.done ?? said.failed}
        </Message>
      )}
    </>
  );
}

interface FoldProps {
  readonly title: string;
  /** Beside the title: what is inside, in a few words. */
  readonly hint: string;
  /** It opens when this becomes true. Only the user closes it. */
  readonly opens?: boolean;
  /** Named by its title, where there are several with the same controls. */
  readonly isGroup?: boolean;
  readonly children: ComponentChildren;
}

/** What is inside is drawn only while it is open. */
export function Fold({ title, hint, opens = false, isGroup, children }: FoldProps): VNode {
  const [open, setOpen] = useState(opens);
  useEffect(() => void (opens && setOpen(true)), [opens]);
  return (
    <details
      class="fold"
      open={open}
      aria-label={isGroup ? title : undefined}
      onToggle={(event) => setOpen(event.currentTarget.open)}
    >
      <summary>
        <Icon name="forward" />
        <span>
          <strong>{title}</strong> <span class="hint">{hint}</span>
        </span>
      </summary>
      {open && <div class="stack">{children}</div>}
    </details>
  );
}

interface InputProps {
  readonly label: string;
  readonly value: string;
  readonly onChange: (value: string) => void;
}

export function TextBox({ label, value, onChange, placeholder }: InputProps & { placeholder?: string }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <input
        id={id}
        type="text"
        autocomplete="off"
        value={value}
        placeholder={placeholder}
        onInput={(event) => onChange(event.currentTarget.value)}
      />
    </div>
  );
}

type Choices = readonly (readonly [value: string, text: string])[];

export function Dropdown({ label, value, onChange, choices }: InputProps & { choices: Choices }): VNode {
  const id = useId();
  return (
    <div class="field">
      <label for={id}>{label}</label>
      <select id={id} value={value} onChange={(event) => onChange(event.currentTarget.value)}>
        {choices.map(([choice, text]) => (
          <option key={choice} value={choice}>
            {text}
          </option>
        ))}
      </select>
    </div>
  );
}
