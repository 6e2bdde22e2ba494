import { execFileSync } from 'node:child_process';
import { rmSync } from 'node:fs';
import path from 'node:path';
import { emptyDatabaseToCopy, ROOT, temporaryFolder } from './server';

function buildWhatChanged() {
  execFileSync(process.execPath, [path.join(ROOT, 'scripts/setup.mjs')], { stdio: 'inherit' });
}

/** Builds, so that no way of running a test can meet a stale build. Gives the function that clears up after the run. */
export async function prepareRun() {
  buildWhatChanged();
  const folder = temporaryFolder();
  process.env.PARLEY_TEST_FOLDER = folder;
  await emptyDatabaseToCopy();
  // A shared server may still be ending.
  return () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
}

/** Vitest's global set-up. */
export default function setUp(project) {
  project.onTestsRerun(buildWhatChanged);
  return prepareRun();
}
