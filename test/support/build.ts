import { execFileSync } from 'node:child_process';
import path from 'node:path';
import { PACKAGE_ROOT } from '../../server/paths';

export function buildWhatChanged() {
  execFileSync(process.execPath, [path.join(PACKAGE_ROOT, 'scripts/setup.mjs')], {
    stdio: 'inherit',
  });
}

/** Vitest's global set-up, so that no way of running a test can meet a stale build. */
export default function setUp(project) {
  buildWhatChanged();
  project.onTestsRerun(buildWhatChanged);
}
