const ENTITIES = { "&": "&amp;", "<": "&lt;", ">": "&gt;", '"': "&quot;", "'": "&apos;" } as const;

/** Text for an element or an attribute. Control characters, which XML cannot hold, become spaces. */
export const escapeXml = (text: string): string =>
  text.replace(/[\p{Cc}\uFFFE\uFFFF]/gu, " ").replace(/[&<>"']/g, (mark) => ENTITIES[mark as keyof typeof ENTITIES]);

export const unescapeXml = (text: string): string =>
  text.replace(/&\w+;/g, (entity) => Object.entries(ENTITIES).find(([, name]) => name === entity)?.[0] ?? entity);

/** The attributes of every element with this name, both without their namespace prefixes. */
export function elementsNamed(xml: string, name: string): Record<string, string | undefined>[] {
  const tags = xml.matchAll(new RegExp(`<(?:\\w+:)?${name}((?:\\s+[\\w:]+=(?:"[^"]*"|'[^']*'))+)`, "g"));
  return [...tags].map(([, attributes]) =>
    Object.fromEntries(
      [...attributes!.matchAll(/(\w+)=("[^"]*"|'[^']*')/g)].map(([, key, value]) => [
        key!,
        unescapeXml(value!.slice(1, -1)),
      ]),
    ),
  );
}
