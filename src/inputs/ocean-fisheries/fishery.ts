import { AREAS, type ManagementArea, type Sector, SECTORS } from "../../core/ocean-fisheries/index.ts";
import { choice, month } from "../fields.ts";

export const SECTOR_SYNONYMS: Readonly<Record<string, Sector>> = {
  troll: "commercial",
  comm: "commercial",
  com: "commercial",
  "commercial troll": "commercial",
  sport: "recreational",
  rec: "recreational",
  "ocean sport": "recreational",
};

export const AREA_SYNONYMS: Readonly<Record<string, ManagementArea>> = {
  "Northern Oregon": "NO",
  "Central Oregon": "CO",
  "Coos Bay": "CO",
  "Oregon KMZ": "KO",
  "KMZ Oregon": "KO",
  "California KMZ": "KC",
  "KMZ California": "KC",
  "Fort Bragg": "FB",
  "San Francisco": "SF",
  Monterey: "MO",
};

export const sectorField = choice("sector", SECTORS, {
  help: "Commercial (troll) or recreational (sport).",
  aliases: ["fishery", "gear"],
  synonyms: SECTOR_SYNONYMS,
});

export const areaField = choice("area", AREAS, {
  help: "NO and CO: northern and central Oregon. KO and KC: the Klamath zone in Oregon and California. FB: Fort Bragg. SF: San Francisco. MO: Monterey.",
  aliases: ["management area", "port area", "zone"],
  synonyms: AREA_SYNONYMS,
});

export const monthField = month("month", { help: "By name or number. The season runs from September to August." });

export const fisheryFields = { sector: sectorField, area: areaField, month: monthField };
