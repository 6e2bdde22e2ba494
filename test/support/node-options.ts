// V8's settings for processes that live for seconds. They change when code is optimised and memory is collected, and
// never what the code does.

/** Fewer collections of young objects, for 64 MB more. */
const ROOMY_HEAP = ['--min-semi-space-size=32', '--max-semi-space-size=32'];

/** The solvers and the database are megabytes of WebAssembly, of which only the hottest is worth optimising. */
export const QUICK_WASM = [
  ...ROOMY_HEAP,
  '--wasm-tiering-budget=200000000',
  '--wasm-lazy-validation',
];

/** A server's code is large and none of it is hot, so most of what V8 spends on optimising it is never gained back. */
export const QUICK_NODE = [
  ...QUICK_WASM,
  // Later versions refuse this option.
  ...(process.versions.node.startsWith('20.') ? ['--interrupt-budget=2000000'] : []),
];
