import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Command } from 'commander';
import { afterAll, expect, test, vi } from 'vitest';
import { analyse } from '@/lib/fgp/analysis/analyse';
import { checkProblem } from '@/lib/problem/check';
import { addConvertVerb } from '@/server/cli/convert';
import { readProblem } from '@/server/cli/read-problem';
import { exampleText, meaning } from './support';

const folder = mkdtempSync(join(tmpdir(), 'parley-convert-'));
afterAll(() => rmSync(folder, { recursive: true }));
const at = (name) => join(folder, name);

function convert(input, output, ...options) {
  const program = new Command();
  addConvertVerb(program);
  return program.parseAsync(['convert', at(input), at(output), ...options], { from: 'user' });
}

test('a problem survives every format in turn', async () => {
  writeFileSync(at('a.yaml'), exampleText('water-authority'));
  const chain = ['a.yaml', 'b.xlsx', 'c.csv', 'd.json', 'e.yml'];
  for (const [i, output] of chain.slice(1).entries()) await convert(chain[i], output);
  expect(meaning(await readProblem(at('e.yml')))).toEqual(
    meaning(checkProblem(exampleText('water-authority'))),
  );
});

test('a file is replaced only with --force', async () => {
  writeFileSync(at('new.yaml'), exampleText('paper-1'));
  writeFileSync(at('old.json'), 'kept');
  await expect(convert('new.yaml', 'old.json')).rejects.toThrow(/--force/);
  expect(readFileSync(at('old.json'), 'utf8')).toBe('kept');
  await convert('new.yaml', 'old.json', '--force');
  expect((await readProblem(at('old.json'))).variables).toHaveLength(2);
});

test('a model file becomes a draft, which solves once it is finished', async () => {
  const notes = vi.spyOn(console, 'error').mockImplementation(() => {});
  writeFileSync(at('model.lp'), 'min\n -4 x + [ 2 x^2 ] / 2 - y\nst\n x + y <= 3\nend');
  await expect(readProblem(at('model.lp'))).rejects.toThrow(
    /needs owners for 2 variables and an objective.*parley convert/,
  );
  await expect(convert('model.lp', 'draft.xlsx')).rejects.toThrow(/Convert it to YAML/);
  await convert('model.lp', 'draft.yaml');
  expect(notes).toHaveBeenCalledWith(expect.stringContaining('This is a draft'));

  const draft = readFileSync(at('draft.yaml'), 'utf8');
  writeFileSync(
    at('draft.yaml'),
    draft.replaceAll("owner: ''", 'owner: upper').replace("maximize: ''", 'maximize: y'),
  );
  expect((await analyse(await readProblem(at('draft.yaml')))).parties[0].best).toBeCloseTo(
    -5.25,
    9,
  );
});

test.each([
  [
    'max\n x\nst\n floor: x + y >= 5\n ceiling: x + y <= 1\nend',
    /infeasible.*"floor" and "ceiling"/,
  ],
  ['max\n y + [ - x^2 ] / 2\nst\n x <= 3\nend', /unbounded.*as y rises/],
])(
  'a model that no owners could make solvable is refused with that cause: %j',
  async (model, cause) => {
    writeFileSync(at('hopeless.lp'), model);
    await expect(readProblem(at('hopeless.lp'))).rejects.toThrow(cause);
  },
);

test('a path that holds no problem is named', async () => {
  await expect(readProblem(at('missing.yaml'))).rejects.toThrow(/no file at .*missing.yaml/);
  await expect(readProblem(folder)).rejects.toThrow(/is a folder/);
  await expect(convert('new.yaml', 'out.docx')).rejects.toThrow(
    /Parley writes yaml, json, csv, xlsx/,
  );
});
