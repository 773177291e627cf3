// A made-up model of the CTC's size, in which every stock meets every fishery and 19 fisheries are held to catches.
import { chinookModel } from "../src/analyses/chinook-model/index.ts";
import { blocksOf, prepare, runAnalysis } from "../src/analyses/run.ts";
import { chinookCalibration } from "../src/core/chinook-model/index.ts";
import { finish, thisThread } from "../src/core/task.ts";
import { largestError, madeUpBase, simulatedCoast, studyFrom } from "./chinook-coast.ts";
import { type Benchmark, timed, underSeconds } from "./harness.ts";

const benchmark: Benchmark = async () => {
  const { cells, truth } = simulatedCoast(madeUpBase(), 1e-6);
  const study = studyFrom(cells);
  const calibration = await timed(() => finish(chinookCalibration.steps(study)));
  if (!(largestError(calibration.result.scalars, truth) < 1e-5))
    throw new Error("The calibration did not recover the EV scalars.");
  const whole = await timed(() => runAnalysis(prepare(chinookModel, blocksOf(cells)), thisThread), 2);
  return [
    underSeconds(
      "Chinook model: both stages of calibration, 30 stocks x 25 fisheries x 35 years, to a tolerance of 1e-6",
      calibration.seconds,
      3,
    ),
    underSeconds("Chinook model: the same from cells to report", whole.seconds, 3),
  ];
};

export default benchmark;
