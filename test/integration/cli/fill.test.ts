import { readFileSync, rmSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { readFullAddress } from '@/lib/spreadsheet/areas';
import { Workbook } from '@/lib/spreadsheet/workbook';
import { openPackage } from '@/lib/spreadsheet/xlsx/package';
import { FACILITATOR, play } from '../../support/play';
import { ROOT, temporaryFolder } from '../../support/server';
import { runVerb } from '../../support/verbs';

const BOOK = path.join(ROOT, 'docs/pump-plan.xlsx');
const folder = temporaryFolder();
const at = (name) => path.join(folder, name);
afterAll(() => rmSync(folder, { recursive: true }));

const draft = JSON.parse((await runVerb(['convert', BOOK, '--to', 'json'])).stdout);
draft.parties[1] = { id: 'lower', level: 'lower', minimize: 'overtime^2 + premium_pumps' };
draft.variables.forEach((variable, j) => (variable.owner = j < 2 ? 'upper' : 'lower'));

test('convert and fill take a workbook to an agreement and back', async () => {
  const game = await play(draft, { searchNoDeal: false });
  const fill = async () => {
    writeFileSync(at('record.json'), await game.export('json'));
    return runVerb(['fill', BOOK, at('record.json'), at('agreed.xlsx')]);
  };
  expect(await fill()).toMatchObject({
    status: 1,
    stderr: expect.stringContaining('holds no agreement'),
  });

  for (const party of ['upper', 'lower']) await game.accept(party, 'balanced');
  expect(await fill()).toMatchObject({
    status: 0,
    stdout: expect.stringContaining('5 agreed decisions'),
  });
  const filled = new Workbook(openPackage(readFileSync(at('agreed.xlsx'))));
  const { point } = (await game.file()).agreement;
  for (const { name, cell } of draft.variables)
    expect(filled.cellAt(readFullAddress(cell).place).value).toBe(point[name]);

  expect((await fill()).stderr).toContain('exists. Add --force');
});

test('after an amendment, fill asks for --anyway', async () => {
  const game = await play(draft, { workshop: null, searchNoDeal: false });
  const problem = structuredClone(draft);
  problem.parties[0].maximize += ' - overtime';
  await game.act(FACILITATOR, { type: 'amend', problem });
  for (const party of ['upper', 'lower']) await game.accept(party, 'balanced');
  writeFileSync(at('amended.json'), await game.export('json'));
  const words = ['fill', BOOK, at('amended.json'), at('amended.xlsx')];
  expect((await runVerb(words)).stderr).toMatch(/An amendment changed the outcome .* --anyway/);
  expect((await runVerb([...words, '--anyway'])).status).toBe(0);
});
