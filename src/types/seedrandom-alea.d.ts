// One generator of seedrandom, without the package's entry point, which loads Node's crypto module.
declare module "seedrandom/lib/alea.js" {
  export default function alea(seed: string): { int32(): number };
}
