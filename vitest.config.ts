import { defineConfig } from 'vitest/config';

export default defineConfig({
  resolve: { alias: { '@': import.meta.dirname } },
  test: {
    include: ['test/**/*.test.ts'],
    // These need what .ci/with-postgres and `npm run check-package` provide.
    exclude: [
      ...(process.env.PARLEY_TEST_POSTGRES ? [] : ['test/integration/cluster/**']),
      ...(process.env.PARLEY_TEST_INSTALLED_IN ? [] : ['test/integration/package/**']),
    ],
    // Generous on purpose: these catch hangs. Speed is measured in bench/.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    maxWorkers: 2,
  },
});
