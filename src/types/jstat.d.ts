// jstat ships no types. This is the part that src/core/distributions.ts uses.
declare module "jstat" {
  const jStat: {
    normal: { cdf(x: number, mean: number, sd: number): number; inv(p: number, mean: number, sd: number): number };
    studentt: { cdf(x: number, df: number): number; inv(p: number, df: number): number };
    chisquare: { inv(p: number, df: number): number };
  };
  export default jStat;
}
