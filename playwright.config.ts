import { availableParallelism } from 'node:os';
import { defineConfig } from '@playwright/test';
import { findChromium } from './test/support/browser';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/support/browser-setup.ts',
  reporter: 'list',
  // One more than the cores, since a test often waits for the page or the server.
  workers: Math.min(availableParallelism() + 1, 6),
  fullyParallel: true,
  // Generous on purpose: these catch hangs. Speed is measured in bench/.
  timeout: 180_000,
  expect: { timeout: 30_000 },
  use: {
    viewport: { width: 1280, height: 720 },
    locale: 'en-GB',
    actionTimeout: 30_000,
    screenshot: 'only-on-failure',
    launchOptions: {
      executablePath: await findChromium(),
      args: ['--disable-gpu', '--disable-quic'],
    },
  },
});
