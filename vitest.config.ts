import { defineConfig } from 'vitest/config';

// V8 optimises the embedded database's WebAssembly in the background, at a cost that a server which lives for seconds
// never gains back. With this it optimises only the hottest code. test/support/server.ts passes it on to servers.
const execArgv = ['--wasm-tiering-budget=200000000'];

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    // Generous on purpose: these catch hangs. Speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
    projects: [
      {
        extends: true,
        // The files share their modules, so that each worker compiles the solvers only once.
        test: { name: 'unit', include: ['test/unit/**/*.test.ts'], isolate: false },
      },
      {
        extends: true,
        test: {
          name: 'server',
          include: ['test/{integration,faults}/**/*.test.ts'],
          exclude: [
            'test/integration/cluster/**',
            // These need what `npm run check-package` provides.
            ...(process.env.PARLEY_TEST_INSTALLED_IN ? [] : ['test/integration/package/**']),
          ],
          execArgv,
          globalSetup: 'test/support/build.ts',
          sequence: { groupOrder: 1 },
        },
      },
      {
        extends: true,
        test: {
          name: 'cluster',
          // These need .ci/with-postgres, and take turns because they stop its server.
          include: process.env.PARLEY_TEST_POSTGRES ? ['test/integration/cluster/*.test.ts'] : [],
          maxWorkers: 1,
          globalSetup: 'test/support/build.ts',
          sequence: { groupOrder: 2 },
        },
      },
    ],
  },
});
