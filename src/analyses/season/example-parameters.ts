// Made-up fishery parameters. Like the real ones, they put Sacramento fish in the south and Klamath fish near their river.
import {
  hasMooching,
  type ManagementArea,
  monthLabel,
  PARAMETER_LABELS,
  type Sector,
} from "../../core/ocean-fisheries/index.ts";
import type { Cell, Grid } from "../../inputs/index.ts";

/** Effort per day, then for each million units of effort the Sacramento harvest rate and the age-4 contact rate. */
const FLEETS: readonly (readonly [Sector, ManagementArea, effort: number, sacramento: number, klamath: number])[] = [
  ["commercial", "NO", 35, 8, 7],
  ["commercial", "CO", 30, 10, 22],
  ["commercial", "KO", 8, 9, 45],
  ["commercial", "KC", 25, 14, 90],
  ["commercial", "FB", 45, 20, 26],
  ["commercial", "SF", 70, 20, 6],
  ["commercial", "MO", 45, 17, 1.5],
  ["recreational", "NO", 120, 0.08, 0.05],
  ["recreational", "CO", 90, 0.15, 0.15],
  ["recreational", "KO", 80, 0.3, 0.6],
  ["recreational", "KC", 140, 0.7, 0.9],
  ["recreational", "FB", 110, 1, 0.3],
  ["recreational", "SF", 420, 1.5, 0.05],
  ["recreational", "MO", 230, 1, 0.02],
];

/** How busy each month is, and the share of age-3 fish that have grown to the commercial size limit. */
const MONTHS = [
  { month: 4, busy: 0.6, legal: 0.35 },
  { month: 5, busy: 0.9, legal: 0.5 },
  { month: 6, busy: 1, legal: 0.65 },
  { month: 7, busy: 1.2, legal: 0.8 },
  { month: 8, busy: 0.8, legal: 0.9 },
];

/** For the quota fisheries of the Klamath zone: Sacramento fall, then Klamath ages 3 to 5. */
const QUOTA_SHARES: Partial<Record<ManagementArea, readonly number[]>> = {
  KO: [0.35, 0.14, 0.2, 0.01],
  KC: [0.3, 0.18, 0.26, 0.01],
};

const perMillion = (rate: number): number => Number((rate / 1e6).toPrecision(2));

/** The columns begin as SHM.ESTIMATE's do, so that its rows can be pasted in. */
export const EXAMPLE_PARAMETERS: Grid = [
  ["sector", "area", "month", ...Object.values(PARAMETER_LABELS)],
  ...FLEETS.flatMap(([sector, area, effort, sacramento, klamath]) => {
    const commercial = sector === "commercial";
    const opensInApril = !commercial && ["FB", "SF", "MO"].includes(area);
    const [sacramentoShare, ...klamathShares] = (commercial && QUOTA_SHARES[area]) || [null, null, null, null];
    return MONTHS.filter(({ month }) => month > 4 || opensInApril).map(({ month, busy, legal }): Cell[] => [
      ...[sector, area, monthLabel(month)],
      ...[Math.round(effort * busy), null, null],
      ...[perMillion(sacramento), sacramentoShare ?? null, hasMooching({ sector, area }) ? 0.2 : null],
      ...[klamath * (commercial ? 0.45 : 0.9), klamath, klamath].map(perMillion),
      ...(commercial ? [legal, 0.97, 1] : [0.95, 1, 1]),
      ...klamathShares,
    ]);
  }),
];
