import { defineConfig } from '@playwright/test';
import { findChromium } from './test/support/browser';

export default defineConfig({
  testDir: 'test/e2e',
  globalSetup: './test/support/browser-setup.ts',
  reporter: 'list',
  workers: 2,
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
