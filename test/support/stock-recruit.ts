import { SONCC_COHO_BROODS, usableBroods } from "../../src/core/stock-recruit/index.ts";
import { column } from "./product.ts";

export const TABLE_13 = SONCC_COHO_BROODS.map(({ name, broods }) => ({ name, pairs: usableBroods(broods).pairs }));

export const pairsOf = (name) => TABLE_13.find((population) => population.name === name).pairs;

/** A population's spawners and recruits, as the first two arguments of SR.FIT. */
export const rangesOf = (name) => ["spawners", "recruits"].map((key) => column(pairsOf(name).map((pair) => pair[key])));

// PFMC 2009, Stillaguamish and Snohomish Tables 2a and 2b: broods 1981 to 1994.
// prettier-ignore
export const PUGET_SOUND = {
  harvestRates: [0.53, 0.54, 0.49, 0.5, 0.52, 0.58, 0.65, 0.61, 0.6, 0.67, 0.48, 0.45, 0.43, 0.17],
  survivals: [0.2, 0.21, 0.3, 0.29, 0.2, 0.14, 0.2, 0.08, 0.11, 0.06, 0.21, 0.09, 0.09, 0.13],
  Stillaguamish: {
    terminalAdults: [26067, 32119, 47671, 44930, 34603, 12663, 32790, 10632, 18145, 9150, 25600, 20134, 10050, 11132],
    smolts: [267762, 339200, 313766, 307598, 368894, 212013, 467440, 329719, 399053, 459061, 234320, 421434, 194143, 106867],
    spawners: [9000, 9000, 15000, 20700, 14300, 25100, 14900, 14500, 7000, 18000, 6100, 13200, 10400, 26100],
  },
  Snohomish: {
    smolts: [970373, 1296319, 1281726, 1228947, 1404969, 2407965, 2336845, 2637007, 2580085, 2723911, 1472891, 1972873, 1087760, 568454],
    spawners: [37000, 56000, 145000, 108700, 70600, 117400, 93300, 75800, 94500, 90800, 43800, 74300, 51300, 142800],
  },
};
