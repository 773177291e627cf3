import { ModelError, NoAnswerError } from "../core/errors.ts";
import { spawnerReductionRate } from "../core/spawner-reduction/index.ts";
import { sum } from "../core/statistics.ts";
import { counted } from "../core/wording.ts";
import { amount, list, shown } from "../inputs/index.ts";
import { defineFunction, type FunctionFamily, range } from "./define.ts";

const byAge = (name: string, help: string) => range(name, help, list(amount(name, { help })));

const SRR = defineFunction({
  name: "SRR",
  description:
    "Spawner reduction rate: the share of potential spawners lost to fishing, 1 - sum(spawners) / sum(unfished_spawners).",
  returns: "A fraction from 0 to 1.",
  parameters: [
    byAge("spawners", "Spawners with fishing: a number, or a range by age."),
    byAge("unfished_spawners", "Spawners had there been no fishing: a number, or a range of the same ages."),
  ],
  example: {
    args: [
      [[18000], [21000], [1000]],
      [[30000], [45000], [5000]],
    ],
    gives: 0.5,
    source: "Illustrative, not agency data. By hand: 1 - 40,000 / 80,000.",
  },
  run([spawners, unfished]) {
    // A total may stand against a range by age, but two ranges must cover the same ages.
    if (spawners.length !== unfished.length && spawners.length > 1 && unfished.length > 1) {
      const counts = `spawners has ${counted(spawners.length, "value")} and unfished_spawners has ${unfished.length}`;
      throw new ModelError(`${counts}. Give the same ages in both.`);
    }
    const [fished, potential] = [sum(spawners), sum(unfished)];
    if (fished > potential * (1 + 1e-12)) {
      const totals = `spawners (${shown(fished)}) is more than unfished_spawners (${shown(potential)})`;
      throw new ModelError(`${totals}, but fishing cannot add spawners. Are the two the wrong way round?`);
    }
    if (potential === 0)
      throw new NoAnswerError(
        "unfished_spawners is 0 or blank, so there are no spawners to reduce. It must be above 0.",
      );
    return Math.max(0, spawnerReductionRate(fished, potential));
  },
});

export const spawnerReductionFunctions: FunctionFamily = {
  title: "Spawner reduction",
  page: "spawner-reduction",
  functions: [SRR],
};
