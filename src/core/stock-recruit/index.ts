export { posteriorCautions } from "./bayesian/cautions.ts";
export { type Chain, hierarchicalChain, parameterNames } from "./bayesian/chain.ts";
export { type Convergence, Diagnostics, hasConverged } from "./bayesian/diagnostics.ts";
export {
  DEFAULT_SAMPLING,
  type HierarchicalModel,
  PRODUCTIVITY_PRIORS,
  reportModel,
  type Sampling,
} from "./bayesian/model.ts";
export * from "./bayesian/posterior.ts";
export * from "./broods.ts";
export * from "./cautions.ts";
export * from "./curves.ts";
export * from "./estimates.ts";
export * from "./least-squares.ts";
export * from "./reconstruction.ts";
export * from "./soncc-coho.ts";
