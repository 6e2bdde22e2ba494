import { prepareRun } from './build';
import { startServer } from './server';

/** Playwright's global set-up: one server for every browser test that doesn't start its own. */
export default async function setUp() {
  const clearUp = await prepareRun();
  const server = await startServer();
  process.env.PLAYWRIGHT_TEST_BASE_URL = server.url;
  return () => server.dispose().then(clearUp);
}
