import type { VNode } from "preact";
import { useMemo, useState } from "preact/hooks";
import { counted } from "../../core/wording.ts";
import { FAMILIES } from "../../functions/catalogue.ts";
import { Icon } from "../controls.tsx";
import type { PaneHost } from "../host.ts";
import { FormulaEntry } from "./formula-entry.tsx";
import { searchFormulas } from "./search.ts";

export function FormulasTab({ host }: { host: PaneHost }): VNode {
  const [query, setQuery] = useState("");
  const families = useMemo(() => searchFormulas(FAMILIES, query, host.namespace), [query, host]);
  const count = families.flatMap(({ functions }) => functions).length;
  return (
    <>
      <div class="search">
        <Icon name="search" />
        <input
          type="search"
          aria-label="Search formulas"
          placeholder="Search by name or purpose"
          value={query}
          onInput={(event) => setQuery(event.currentTarget.value)}
        />
        <p class="hint" aria-live="polite">
          {count > 0 ? counted(count, "formula") : "No formula matches. Try fewer words."}
        </p>
      </div>
      <div class="scroll" key={query}>
        {families.map(({ title, functions }) => (
          <section key={title}>
            <h2 class="group">{title}</h2>
            {functions.map((fn) => (
              <FormulaEntry key={fn.name} fn={fn} host={host} />
            ))}
          </section>
        ))}
      </div>
    </>
  );
}
