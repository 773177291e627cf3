import { SLOPE_DRAWS, type Stock, STOCKS } from "../../core/breakpoints/index.ts";
import { exactPercent, listed, whole } from "../../core/wording.ts";
import { builtInOr, findBuiltIn, unknownBuiltIn } from "../built-ins.ts";
import type { Cell } from "../cells.ts";
import { amount, choice, number, rate, text, type Values } from "../fields.ts";
import { derivedFrom, type Problems } from "../problems.ts";
import { settings } from "../settings.ts";
import type { Shape } from "../shape.ts";
import type { Source } from "../source.ts";

const fish = (label: string, help: string, aliases: readonly string[] = []) =>
  amount(label, { help, aliases, format: "#,##0", min: 1, max: 1e10 }).optional();

/** Above a half, a survival is far more likely a percentage typed as a number than a fraction. */
const survival = (label: string, help: string, aliases: readonly string[] = []) =>
  rate(label, { help, aliases, above: 0, max: 0.5 }).optional();

const slopeLimit = (end: string) =>
  number(`${end} smolts per spawner`, { help: `The ${end} that an uncertain slope can be.`, above: 0, max: 5000 });

/** All are optional here, since a built-in's name needs no others. */
const stockFields = {
  name: text("stock", {
    help: "Its name. A built-in's name with no smolt capacity takes the published values for whatever is blank.",
    aliases: ["management unit", "population"],
    suggestions: STOCKS.map(({ name }) => name),
  }).optional(),
  smoltCapacity: fish("smolt capacity", "The most smolts that the Beverton-Holt curve gives.", [
    "BevHolt smolt capacity",
    "capacity",
  ]),
  smoltsPerSpawner: number("smolts per spawner", {
    help: "The curve's slope at low escapement: smolt capacity over half-saturation spawners.",
    aliases: ["BevHolt initial slope", "initial slope", "productivity"],
    above: 0,
    max: 5000,
  }).optional(),
  startingEscapement: fish("starting escapement", "Where every simulated future begins.", ["initial escapement"]),
  instability: fish(
    "point of instability",
    "Below this escapement, a spawner gives only one recruit at mean survival.",
    ["depensatory escapement", "point of destabilization"],
  ),
  normalSurvival: survival("normal survival", "Mean survival from smolt to age 3.", ["normal marine survival"]),
  normalSurvivalSd: survival("normal survival SD", "Its standard deviation between years.", [
    "normal marine survival SD",
  ]),
  lowSurvival: survival("low survival", "The survival that is exceeded in 90% of years.", [
    "poor marine survival",
    "poor survival",
  ]),
  lowSurvivalSd: survival("low survival SD", "Its standard deviation between years.", ["poor marine survival SD"]),
  minimumSurvival: rate("minimum survival", {
    help: "Lower survivals are raised to this. Blank is 1%.",
    aliases: ["minimum marine survival"],
    max: 0.5,
  }).optional(),
  maximumSurvival: rate("maximum survival", { help: "Higher survivals are cut to this.", above: 0 }).optional(),
  minimumRate: rate("minimum rate", {
    help: "The exploitation rate that cannot be avoided. Blank is 10%.",
    aliases: ["minimum exploitation rate"],
    below: 1,
  }).optional(),
  maximumRate: rate("maximum rate", {
    help: "The highest exploitation rate to aim at. Blank is 80%.",
    aliases: ["maximum exploitation rate"],
    above: 0,
    below: 1,
  }).optional(),
  highestCapacity: fish("highest smolt capacity", "Makes capacity uncertain, from the smolt capacity up to this."),
  capacityExponent: number("capacity exponent", {
    help: "1 spreads an uncertain capacity evenly; more keeps it near the low end. Blank is 10.",
    above: 0,
    max: 1000,
  }).optional(),
  smoltsPerSpawnerSd: amount("smolts per spawner SD", { help: "Makes the slope uncertain.", max: 5000 }).optional(),
  lowestSlope: slopeLimit("lowest").optional(),
  highestSlope: slopeLimit("highest").optional(),
  slopeDraws: choice("smolts per spawner draws", SLOPE_DRAWS, {
    help: "Normal follows the report's text. At the limits gives each future the lowest or the highest, which reproduces its Skagit tables and is the built-in Skagit's.",
  }).optional(),
  instabilityShare: rate("instability share", {
    help: "Makes the point of instability uncertain: this share of smolt capacity times long-term survival.",
    above: 0,
    max: 0.5,
  }).optional(),
  longTermSurvival: survival("long-term survival", "Goes with the instability share."),
  longTermSurvivalSd: rate("long-term survival SD", { help: "How uncertain it is.", max: 0.5 }).optional(),
  lowestEscapement: fish("lowest escapement", "The lowest on record that the stock came back from."),
};

type Given = Values<typeof stockFields>;
type Key = keyof Given;

const KEYS = Object.keys(stockFields) as Key[];
const labelOf = (key: Key): string => stockFields[key].label;

const DEFAULTS: Partial<Stock> = {
  name: "Your stock",
  minimumSurvival: 0.01,
  maximumSurvival: 1,
  minimumRate: 0.1,
  maximumRate: 0.8,
  capacityExponent: 10,
  smoltsPerSpawnerSd: 0,
  slopeDraws: "normal",
  longTermSurvivalSd: 0,
};

const NEEDED = [
  "smoltCapacity",
  "smoltsPerSpawner",
  "startingEscapement",
  "instability",
  "normalSurvival",
  "normalSurvivalSd",
  "lowSurvival",
  "lowSurvivalSd",
] as const;

const IN_ORDER = [
  ["instability", "startingEscapement", whole],
  ["smoltCapacity", "highestCapacity", whole],
  ["lowestSlope", "smoltsPerSpawner", String],
  ["smoltsPerSpawner", "highestSlope", String],
  ["minimumSurvival", "lowSurvival", exactPercent],
  ["lowSurvival", "normalSurvival", exactPercent],
  ["normalSurvival", "maximumSurvival", exactPercent],
  ["minimumRate", "maximumRate", exactPercent],
] as const;

function check(stock: Stock, given: Given, problems: Problems): void {
  for (const [lowerKey, upperKey, show] of IN_ORDER) {
    const [lower = 0, upper = Infinity] = [stock[lowerKey], stock[upperKey]];
    if (lower <= upper) continue;
    const message = `${labelOf(lowerKey)} (${show(lower)}) is above ${labelOf(upperKey)} (${show(upper)}). Lower the first, or raise the second.`;
    problems.add(message, given, given[upperKey] === undefined ? lowerKey : upperKey);
  }
  if ((stock.instabilityShare === undefined) !== (stock.longTermSurvival === undefined)) {
    const key = stock.instabilityShare === undefined ? "longTermSurvival" : "instabilityShare";
    problems.add("instability share and long-term survival go together. Give both, or neither.", given, key);
  }
  if (stock.slopeDraws === "at the limits" && !(stock.lowestSlope && stock.highestSlope)) {
    problems.add("draws at the limits need the lowest and highest smolts per spawner. Give both.", given, "slopeDraws");
  }
  const adults = stock.smoltsPerSpawner * stock.normalSurvival;
  if (adults <= 1) {
    problems.add(
      `smolts per spawner times normal survival is ${Number(adults.toPrecision(3))} adults a spawner, so the stock cannot replace itself. Give smolts, not adults, per spawner.`,
      given,
      "smoltsPerSpawner",
    );
  }
}

function toStock(given: Given, { problems, zeroMayBeBlank }: Source): Stock {
  const builtIn = given.smoltCapacity === undefined ? findBuiltIn(STOCKS, given.name ?? "") : undefined;
  const base: Partial<Stock> = builtIn ?? DEFAULTS;
  for (const key of KEYS.filter((key) => zeroMayBeBlank && given[key] === 0 && base[key])) {
    const advice = `Write NA for the usual ${base[key]}, or 1E-9 for none.`;
    problems.add(`${labelOf(key)} is 0 or blank, which a formula cannot tell apart. ${advice}`, given, key);
  }
  const merged = Object.fromEntries(KEYS.map((key) => [key, given[key] ?? base[key]])) as unknown as Stock;
  const stock = { ...merged, name: builtIn?.name ?? merged.name };
  const missing = NEEDED.filter((key) => (stock[key] as number | undefined) === undefined);
  if (missing.length === NEEDED.length && given.name !== undefined) {
    problems.add(`${unknownBuiltIn("stock", STOCKS, given.name)} For your own, fill in its values.`, given, "name");
  } else if (missing.length > 0) problems.add(`the stock needs ${listed(missing.map(labelOf))}.`, given, missing[0]);
  else check(stock, given, problems);
  return derivedFrom(given, stock);
}

/** Labels beside values. */
export const stockSettings: Shape<Stock> = settings(stockFields).map(toStock);

export const stockOrName: Shape<Stock> = builtInOr("stock", STOCKS, stockSettings);

/** A stock as `stockSettings` reads it, without the values that say nothing. */
export const stockCells = (stock: Stock): Cell[][] =>
  KEYS.filter((key) => stock[key] && !(key === "maximumSurvival" && stock[key] === 1))
    .filter((key) => key !== "capacityExponent" || stock.highestCapacity !== undefined)
    .filter((key) => key !== "slopeDraws" || stock.lowestSlope !== undefined)
    .map((key) => [labelOf(key), stock[key]!]);

/** The labels of the values in which two stocks differ. */
export const differences = (stock: Stock, other: Stock): string[] =>
  KEYS.filter((key) => key !== "name" && stock[key] !== other[key]).map(labelOf);
