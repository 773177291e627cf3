// Columns that several of the Chinook model's tables share.
import { OLDEST, YOUNGEST } from "../../core/chinook-model/index.ts";
import { type Field, rate, text, wholeNumber } from "../index.ts";

export const fish = { format: "#,##0", max: 1e10 };

export const stock = text("stock", {
  help: "The stock's name or code, such as URB.",
  aliases: ["stock code", "stock name", "model stock"],
});

export const fishery = text("fishery", {
  help: "The fishery's name or number.",
  aliases: ["fishery name", "model fishery"],
});

export const age = (label: string, help: string): Field<number> =>
  wholeNumber(label, { help, min: YOUNGEST, max: OLDEST });

type AgeKey = "age2" | "age3" | "age4" | "age5";

export const byAge = <T>(make: (age: number) => Field<T>): Record<AgeKey, Field<T>> => ({
  age2: make(2),
  age3: make(3),
  age4: make(4),
  age5: make(5),
});

export const agesIn = <T>({ age2, age3, age4, age5 }: Readonly<Record<AgeKey, T>>): T[] => [age2, age3, age4, age5];

export const maturation = rate("maturation", {
  help: "The share that matures, of the fish left after preterminal fishing.",
  aliases: ["maturation rate", "maturity"],
});

export const interDamLoss = rate("inter-dam loss", {
  help: "The share lost between the last fishery and the spawning grounds: 1 less the conversion factor.",
  aliases: ["IDL", "prespawning mortality"],
  below: 1,
});

export const sublegalMortality = rate("shaker mortality", {
  help: "The share of released sublegal fish that die.",
  aliases: ["sublegal mortality", "sublegal release mortality"],
});

export const legalMortality = rate("legal release mortality", {
  help: "The share of legal-sized fish released in non-retention that die.",
  aliases: ["legal mortality", "CNR mortality"],
});

export const dropOff = rate("drop-off", {
  help: "Deaths for each fish encountered, of fish lost from the gear.",
  aliases: ["drop-off rate", "drop-off mortality"],
});
