/** Share of potential spawners lost to fishing (PFMC 2009, attachment 2, eq. 2). */
export function spawnerReductionRate(spawners: number, unfishedSpawners: number): number {
  return 1 - spawners / unfishedSpawners;
}
