import * as fs from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterEach, beforeEach, expect, test } from 'vitest';
import { writeWhole } from '@/lib/common/write-whole';

let folder, file;
beforeEach(() => {
  folder = fs.mkdtempSync(join(tmpdir(), 'parley-write-'));
  file = join(folder, 'plan.xlsx');
  fs.writeFileSync(file, 'original');
});
afterEach(() => fs.rmSync(folder, { recursive: true }));

test('a write that stops half way leaves the original, and nothing else', async () => {
  async function* halfOfIt() {
    yield 'the first half';
    throw new Error('The source failed.');
  }
  await expect(writeWhole(file, halfOfIt())).rejects.toThrow('The source failed.');
  expect(fs.readFileSync(file, 'utf8')).toBe('original');
  expect(fs.readdirSync(folder)).toEqual(['plan.xlsx']);
});

test.skipIf(process.platform === 'win32')('links and permissions are kept', async () => {
  fs.chmodSync(file, 0o660);
  fs.symlinkSync(file, join(folder, 'link'));
  await writeWhole(join(folder, 'link'), 'new');
  expect(fs.readFileSync(file, 'utf8')).toBe('new');
  expect(fs.statSync(file).mode & 0o777).toBe(0o660);

  await writeWhole(file, 'secret', 0o600);
  expect(fs.statSync(file).mode & 0o777).toBe(0o600);
});

test('a failure names the file and the cause', async () => {
  await expect(writeWhole(join(folder, 'nowhere/plan.xlsx'), 'new')).rejects.toThrow(
    /plan.xlsx can’t be written \(its folder doesn’t exist\)/,
  );
  await expect(writeWhole(folder, 'new')).rejects.toThrow('it is a folder');
});
