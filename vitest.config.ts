import { availableParallelism } from 'node:os';
import { defineConfig } from 'vitest/config';
import { QUICK_NODE, QUICK_WASM } from './test/support/node-options.ts';

const project = (test) => ({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    // Generous on purpose: these catch hangs. Speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    // The files in a worker share their modules, and so its compiled solvers and its server.
    isolate: false,
    execArgv: QUICK_WASM,
    tags: [{ name: 'slow', description: 'Heavy by nature, so `npm run test:unit` leaves it out.' }],
    ...test,
  },
});

const projectWithServers = (test) =>
  project({
    execArgv: QUICK_NODE,
    globalSetup: 'test/support/build.ts',
    setupFiles: 'test/support/between-files.ts',
    ...test,
  });

export default defineConfig({
  test: {
    // One more than the cores, since some tests mostly wait.
    maxWorkers: Math.min(availableParallelism() + 1, 6),
    // They run in the order of their names, so the short unit tests fill the cores at the end.
    projects: [
      project({ name: 'unit', include: ['test/unit/**/*.test.ts'] }),
      projectWithServers({
        name: 'server',
        include: ['test/{integration,faults}/**/*.test.ts'],
        exclude: [
          'test/integration/cluster/**',
          // These need what `npm run check-package` provides.
          ...(process.env.PARLEY_TEST_INSTALLED_IN ? [] : ['test/integration/package/**']),
        ],
      }),
      projectWithServers({
        name: 'cluster',
        // These need .ci/with-postgres, and take turns because they stop its server.
        include: process.env.PARLEY_TEST_POSTGRES ? ['test/integration/cluster/*.test.ts'] : [],
        maxWorkers: 1,
        sequence: { groupOrder: 1 },
      }),
    ],
  },
});
