import { ModelError } from "../../core/errors.ts";
import { backCalculatedSmolts, BUILT_IN_BROOD_TABLES, naturalRun, singleAge } from "../../core/stock-recruit/index.ts";
import { amount, findBuiltIn, Problems, rate, shape, single, text, unknownBuiltIn } from "../../inputs/index.ts";
import {
  type AgeTable,
  agesOf,
  ageTable,
  broodCells,
  broodsOf,
  broodTable,
  checkNames,
  COHO_RETURN_AGE,
  returnAge,
} from "../../inputs/stock-recruit/index.ts";
import { defineFunction, each, one, optionalRange, range } from "../define.ts";

export const SR_RECRUITS = defineFunction({
  name: "SR.RECRUITS",
  description:
    "A year's natural-origin run before fishing: (escapement x (1 - pHOS) + broodstock) / (1 - exploitation rate). At one age, these are the recruits of the brood that many years before.",
  returns: "A number of fish, or one for each year given.",
  parameters: [
    each(amount("escapement", { help: "All fish on the spawning grounds, hatchery-origin included." })),
    each(
      rate("exploitation rate", {
        help: "The share of that year's natural-origin run that all fisheries took.",
        below: 1,
      }),
    ),
    each(rate("phos", { help: "The hatchery-origin share of the escapement." }).default(0)),
    each(amount("broodstock", { help: "Natural-origin fish taken into the hatchery." }).default(0)),
  ],
  example: {
    args: [731, 0.081],
    gives: 795,
    within: 0.5,
    source: "PFMC 2021, Tables 13 and D-5: Freshwater Creek's run of 2003, from the brood of 2000.",
  },
  run: (args) => naturalRun(...args),
});

export const SR_SMOLTS = defineFunction({
  name: "SR.SMOLTS",
  description:
    "Smolts back-calculated from adults: terminal adults / (1 - pre-terminal harvest rate) / marine survival.",
  returns: "A number of smolts, or one for each brood given.",
  parameters: [
    each(amount("terminal adults", { help: "The brood's adults that reached the terminal area." })),
    each(rate("harvest rate", { help: "The share taken before that.", below: 1 })),
    each(rate("marine survival", { help: "From smolt to adult, before fishing.", above: 0 })),
  ],
  example: {
    args: [20_000, 0.5, 0.1],
    gives: 400_000,
    within: 1e-6,
    source: "Illustrative, not agency data. By hand: 20,000 / 0.5 / 0.1.",
  },
  run: (args) => backCalculatedSmolts(...args),
});

const oneAge = single({ ...returnAge, label: "ages" });
const ageOrTable = shape<number | AgeTable>({
  ...ageTable,
  read: (source) => (source.filled().length > 1 ? ageTable.read(source) : oneAge.read(source)),
});

export const SR_BROODS = defineFunction({
  name: "SR.BROODS",
  description:
    "Reconstructs a brood table from each year's escapement, exploitation rate, pHOS and broodstock, with one age at return or an age table.",
  returns:
    "A table of population, brood year, spawners and recruits, a row for every year. An incomplete brood has no recruits, and a note of what it lacks.",
  parameters: [
    range(
      "returns",
      "A table with a row for each year: year, escapement, exploitation rate, and any pHOS and broodstock.",
      broodTable,
    ),
    optionalRange(
      "ages",
      "The one age at return (3 by default), or a table of return year and the run's share at each age.",
      ageOrTable,
    ),
  ],
  example: {
    args: [
      [
        ["year", "escapement", "exploitation rate"],
        [2000, 177, 0.02],
        [2001, 701, 0.024],
        [2002, 1807, 0.052],
        [2003, 731, 0.081],
      ],
    ],
    at: [1, 3],
    gives: 795,
    within: 0.5,
    source: "PFMC 2021, Tables 13 and D-5: Freshwater Creek's brood of 2000.",
  },
  run([populations, ages = COHO_RETURN_AGE]) {
    const problems = new Problems();
    if (typeof ages !== "number")
      checkNames(
        ages.rows,
        populations.map(({ name }) => name),
        problems,
      );
    problems.throwIfAny();
    const rows = populations.flatMap((population) => {
      const { name, reconstructed, doubts } = population;
      if (!reconstructed)
        throw new ModelError(
          `${name} already has recruits. Leave that column out to reconstruct them.`,
          population.rows[0],
          "recruits",
        );
      const composition = typeof ages === "number" ? singleAge(ages) : agesOf(ages, name);
      if (!composition) throw new ModelError(`ages has no row for ${name}. Add one.`);
      const { broods } = broodsOf(population, composition);
      const first = broods[0]!.year;
      // A missing year gets a row too, so that formulas which count rows keep the gap.
      return Array.from({ length: broods.at(-1)!.year - first + 1 }, (_, i) => {
        const brood = broods.find(({ year }) => year === first + i);
        const notes = [brood ? (brood.incomplete ?? []) : "not in the table", i === 0 ? doubts : []].flat();
        return [name, first + i, brood?.spawners, brood?.recruits, notes.join(". ") || undefined];
      });
    });
    return [["population", "brood year", "spawners", "recruits", "note"], ...rows];
  },
});

export const SR_DATA = defineFunction({
  name: "SR.DATA",
  description:
    "A built-in brood table, as a range to edit or fit: the six SONCC coho populations of PFMC 2021, Table 13, or one of them.",
  returns: "A table of population, brood year, spawners, recruits and pHOS.",
  parameters: [
    one(text("name", { help: '"SONCC coho", or one of its populations, such as "Rogue".' }).default("SONCC coho")),
  ],
  example: { args: ["Rogue"], at: [1, 3], gives: 1637, source: "PFMC 2021, Table 13: the Rogue's brood of 1996." },
  run([name]) {
    const builtIn = findBuiltIn(BUILT_IN_BROOD_TABLES, name);
    if (!builtIn) throw new ModelError(`name: ${unknownBuiltIn("brood table", BUILT_IN_BROOD_TABLES, name)}`);
    return broodCells(builtIn.populations);
  },
});
