// Loads the two libraries, which are WebAssembly: GLPK for small LPs, and HiGHS for LPs, MILPs and convex QPs.
import type { GLPK } from 'glpk.js/node';
import type { Highs } from 'highs';

interface Solvers {
  glpk: GLPK;
  highs: Highs;
}

let loading: Promise<void> | undefined;
let loaded: Solvers | undefined;

/** Await this once before using the rest of this folder, which is synchronous. Each thread has one set of solvers. */
export function loadSolvers(): Promise<void> {
  loading ??= Promise.all([
    import('glpk.js/node').then((module) => module.default()),
    import('highs').then((module) => module.default({ print: () => {}, printErr: () => {} })),
  ]).then(([glpk, highs]) => {
    loaded = { glpk, highs };
  });
  return loading;
}

export function solvers(): Solvers {
  if (!loaded) throw new Error('Await loadSolvers() before solving.');
  return loaded;
}
