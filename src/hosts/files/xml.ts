const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" } as const;

/** Text for an element or an attribute. Control characters, which XML cannot hold, become spaces. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ").replace(/[&<>"']/g, (mark) => ENTITIES[mark as keyof typeof ENTITIES]);

export const unescapeXml = (text: string): string =>
  text.replace(/&(?:\w+|#(\d{1,6}|x[\da-f]{1,5}));/gi, (entity, code?: string) =>
    code
      ? String.fromCodePoint(Number(`0${code}`))
      : (Object.entries(ENTITIES).find(([, name]) => name === entity)?.[0] ?? entity),
  );

export type Attributes = Record<string, string | undefined>;

const ATTRIBUTES = `((?:\\s+[\\w:]+=(?:"[^"]*"|'[^']*'))*)`;

const attributesIn = (tag: string): Attributes =>
  Object.fromEntries(
    [...tag.matchAll(/(\w+)=("[^"]*"|'[^']*')/g)].map(([, key, value]) => [key!, unescapeXml(value!.slice(1, -1))]),
  );

/** The attributes of every element with this name, both without their namespace prefixes. */
export function elementsNamed(xml: string, name: string): Attributes[] {
  const tags = xml.matchAll(new RegExp(`<(?:\\w+:)?${name}(?=[\\s/>])${ATTRIBUTES}`, "g"));
  return Array.from(tags, ([, attributes]) => attributesIn(attributes!));
}

/** Every element with this name, and the XML inside it. For elements that do not hold their own kind. */
export function elementsWithContent(xml: string, name: string): { attributes: Attributes; content: string }[] {
  const tag = `(?:\\w+:)?${name}`;
  const elements = xml.matchAll(new RegExp(`<${tag}${ATTRIBUTES}\\s*(?:/>|>([^]*?)(?:</${tag}>|$))`, "g"));
  return Array.from(elements, ([, attributes, content = ""]) => ({ attributes: attributesIn(attributes!), content }));
}

/** The XML inside the first element on a path of names, or "". */
export const contentAt = (xml: string, ...path: string[]): string =>
  path.reduce((outer, name) => elementsWithContent(outer, name)[0]?.content ?? "", xml);

export const firstNamed = (xml: string, name: string): Attributes => elementsNamed(xml, name)[0] ?? {};

export const hasElement = (xml: string, name: string): boolean => new RegExp(`<(?:\\w+:)?${name}[\\s/>]`).test(xml);

export const isOn = (flag: string | undefined): boolean => flag === "1" || flag === "true";
