import type { VNode } from "preact";

interface Props<Name extends string> {
  readonly names: readonly Name[];
  readonly current: Name;
  readonly onChange: (name: Name) => void;
  readonly children: Readonly<Record<Name, VNode>>;
}

/** Every panel stays mounted, so that what was typed in one is still there on coming back. */
export function Tabs<Name extends string>({ names, current, onChange, children }: Props<Name>): VNode {
  const onKeyDown = (event: KeyboardEvent): void => {
    const at = names.indexOf(current);
    const next = { ArrowRight: (at + 1) % names.length, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    const name = names.at(next)!;
    onChange(name);
    document.getElementById(`tab-${name}`)?.focus();
  };
  return (
    <>
      <div class="tabs" role="tablist" aria-label="Salmon Sheets" onKeyDown={onKeyDown}>
        {names.map((name) => (
          <button
            key={name}
            type="button"
            role="tab"
            id={`tab-${name}`}
            aria-controls={`panel-${name}`}
            aria-selected={name === current}
            tabIndex={name === current ? 0 : -1}
            onClick={() => onChange(name)}
          >
            {name}
          </button>
        ))}
      </div>
      {names.map((name) => (
        <div
          key={name}
          class="panel"
          role="tabpanel"
          id={`panel-${name}`}
          aria-labelledby={`tab-${name}`}
          hidden={name !== current}
        >
          {children[name]}
        </div>
      ))}
    </>
  );
}
