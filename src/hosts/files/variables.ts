import { joined, tokensOf } from "../../sheets/sharing/tokens.ts";

interface Scope {
  readonly call: string;
  readonly variables: Set<string>;
  argument: number;
}

/** A file marks the variables of LET and LAMBDA with `_xlpm.`, and Excel refuses one that does not. */
export function withMarkedVariables(formula: string): string {
  if (!/\b(LET|LAMBDA)\(/i.test(formula)) return formula;
  const tokens = tokensOf(formula);
  const scopes: Scope[] = [];
  return joined(
    tokens.map((token, i) => {
      const [text, scope] = [token.text.toUpperCase(), scopes.at(-1)];
      if (text === "(" || text === "{")
        scopes.push({ call: tokens[i - 1]?.text.toUpperCase() ?? "", variables: new Set(), argument: 0 });
      else if (text === ")" || text === "}") scopes.pop();
      else if (text === "," && scope) scope.argument++;
      if (token.kind !== "name" && token.kind !== "call") return token;
      const declares = scope?.call === "LAMBDA" || (scope?.call === "LET" && scope.argument % 2 === 0);
      if (declares && tokens.slice(i + 1).find((next) => next.text.trim())?.text === ",") scope.variables.add(text);
      return scopes.some(({ variables }) => variables.has(text)) ? { text: `_xlpm.${token.text}` } : token;
    }),
  );
}
