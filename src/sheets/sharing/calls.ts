// Our formulas' names, in each of the forms that they take in a workbook that has travelled.
import { FUNCTIONS } from "../../functions/catalogue.ts";
import { joined, type Token, tokensOf } from "./tokens.ts";

/** Excel saves NS.HCR.RATE as _xldudf_NS_HCR_RATE, and marks a function that it does not know with the others. */
const SAVED = /^(_(xldudf_|xludf\.|xlfn\.|xll\.))+/i;
const underscored = (name: string): string => name.toUpperCase().replaceAll(".", "_");
const NAMES = new Map(FUNCTIONS.map(({ name }) => [underscored(name), name]));

export interface Naming {
  /** This deployment's. */
  readonly namespace?: string;
  /** Take OTHER.SRR for ours too. Where it works, it is another add-in's. */
  readonly anyNamespace?: boolean;
}

export const qualified = (name: string, namespace: string | undefined): string =>
  namespace ? `${namespace}.${name}` : name;

/** The catalogue's name for the function that a token calls, if it is one of ours. */
export function ourName({ kind, text }: Token, { namespace, anyNamespace }: Naming): string | undefined {
  if (kind !== "call") return undefined;
  const written = text.replace(SAVED, "").toUpperCase();
  const isSaved = written.length < text.length;
  const whole = underscored(written);
  const [prefix = ""] = whole.split("_");
  const isOurPrefix = prefix === namespace?.toUpperCase();
  const [bare, prefixed] = [NAMES.get(whole), NAMES.get(whole.slice(prefix.length + 1))];
  if (isSaved) return (isOurPrefix ? prefixed : undefined) ?? bare ?? prefixed;
  if (prefixed && written === `${prefix}.${prefixed}` && (isOurPrefix || (anyNamespace && !bare))) return prefixed;
  return bare === written ? bare : undefined;
}

export const callsOurs = (formula: string, naming: Naming): boolean =>
  tokensOf(formula).some((token) => ourName(token, naming));

/** The formula with each of our calls under this namespace, or under none. Nothing else changes. */
export const renamed = (formula: string, naming: Naming, namespace: string | undefined): string =>
  joined(
    tokensOf(formula).map((token) => {
      const name = ourName(token, naming);
      return name ? { text: qualified(name, namespace) } : token;
    }),
  );

/** A formula that was written with no namespace, as this deployment needs it. */
export const withNamespace = (formula: string, namespace: string | undefined): string =>
  renamed(formula, {}, namespace);

/** Without the @, which a file spells SINGLE(), that an older Excel puts before a call to keep it from spilling. */
export function withoutIntersection(formula: string, naming: Naming): string {
  const tokens = tokensOf(formula);
  const isOurs = (token: Token | undefined): boolean => token !== undefined && ourName(token, naming) !== undefined;
  return joined(
    tokens.filter(
      ({ text }, i) =>
        !(text === "@" && isOurs(tokens[i + 1])) && !(/^(_xlfn\.)?SINGLE$/i.test(text) && isOurs(tokens[i + 2])),
    ),
  );
}
