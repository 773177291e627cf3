// Columns that several tables of the cohort analysis and the fishery indices share.
import { labelKey, text, wholeNumber, year } from "../index.ts";

export const OLDEST_AGE = 10;

export const stock = text("stock", {
  help: "The indicator stock's name.",
  aliases: ["indicator stock", "stock name", "stock acronym", "population"],
});

export const broodYear = year("brood year", { help: "The year its parents spawned.", aliases: ["brood", "BY"] });

export const age = wholeNumber("age", {
  help: "Run year less brood year.",
  aliases: ["total age"],
  min: 1,
  max: OLDEST_AGE,
});

export const fishery = text("fishery", {
  help: "The fishery's name, as under Fisheries.",
  aliases: ["fishery name"],
});

/** Names that differ only in case, spacing or punctuation are one name, spelt as it was first met. */
export class Names {
  private readonly byKey = new Map<string, string>();

  constructor(names: Iterable<string> = []) {
    for (const name of names) this.add(name);
  }

  get all(): string[] {
    return [...this.byKey.values()];
  }

  add(name: string): string {
    const key = labelKey(name);
    if (!this.byKey.has(key)) this.byKey.set(key, name);
    return this.byKey.get(key)!;
  }

  find(name: string): string | undefined {
    return this.byKey.get(labelKey(name));
  }
}
