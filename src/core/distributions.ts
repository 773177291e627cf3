import jStat from "jstat";

export const normalCdf = (z: number): number => jStat.normal.cdf(z, 0, 1);
export const normalQuantile = (p: number): number => jStat.normal.inv(p, 0, 1);
export const studentCdf = (t: number, degreesOfFreedom: number): number => jStat.studentt.cdf(t, degreesOfFreedom);
export const studentQuantile = (p: number, degreesOfFreedom: number): number => jStat.studentt.inv(p, degreesOfFreedom);
export const chiSquareQuantile = (p: number, degreesOfFreedom: number): number =>
  jStat.chisquare.inv(p, degreesOfFreedom);
