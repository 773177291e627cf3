import { UNCONSTRAINED_RIVER_RATE } from "../../core/sacramento/index.ts";
import { amount, rate } from "../fields.ts";

export const sacramentoIndexField = amount("Sacramento Index", {
  help: "The forecast of adult Sacramento fall Chinook in the ocean on 1 September, in fish.",
  aliases: ["SI", "SI forecast"],
  above: 0,
  format: "#,##0",
});

export const sacramentoRiverFields = {
  riverHarvestRate: rate("Sacramento river rate", {
    help: "The river fishery's harvest rate when it has no quota. 0 closes it.",
    aliases: ["river harvest rate", "river rate"],
  }).default(UNCONSTRAINED_RIVER_RATE),
  riverQuota: amount("Sacramento river quota", {
    help: "Fish. It replaces the rate, and 0 closes the river.",
    aliases: ["river quota"],
    format: "#,##0",
  }).optional(),
};

export const centralValleyFields = {
  centralValleyIndex: amount("Central Valley Index", {
    help: "For the forecast used until 2008: ocean harvest south of Point Arena plus Central Valley escapement, in fish.",
    aliases: ["CVI"],
    above: 0,
    format: "#,##0",
  }),
  harvestRateIndex: rate("harvest rate index", {
    help: "The share of the Central Valley Index landed south of Point Arena.",
  }),
  sacramentoShare: rate("Sacramento share", {
    help: "The share of Central Valley escapement that is Sacramento fall.",
  }),
};
