import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { ROOT, temporaryFolder } from '../../support/server';

test.skipIf(process.platform === 'win32')('a write that fails leaves the original whole', () => {
  const folder = temporaryFolder();
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const original = path.join(folder, 'plan.xlsx');
  writeFileSync(original, 'a year of work');

  // The shell lets the command write only the first block of any file.
  const convert = ['dist/cli.js', 'convert', 'examples/paper-1.yaml', original, '--force'];
  const { status, stderr } = spawnSync(
    'sh',
    ['-c', 'ulimit -f 1; exec "$@"', 'sh', process.execPath, ...convert],
    { cwd: ROOT, encoding: 'utf8' },
  );
  expect(stderr).toContain('plan.xlsx can’t be written');
  expect(status).toBe(1);
  expect(readFileSync(original, 'utf8')).toBe('a year of work');
  expect(readdirSync(folder)).toEqual(['plan.xlsx']);
});
