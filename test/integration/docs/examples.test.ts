// Runs the docs' JavaScript and shell examples as a reader would, against the built package and a real server.
// A comment states what a line prints: `console.log(x); // 1.93`, or `command   # prints: 1.93`.
import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, expect, test } from 'vitest';
import { analyse, checkProblem, exportProblem, importProblem, lpFile } from '@/lib/index';
import { readSettings } from '@/server/settings';
import { signUp } from '../../support/client';
import { blocksIn, codeUnder, nodesIn, USER_PAGES } from '../../support/markdown';
import { example } from '../../support/negotiation';
import { hasPeer } from '../../support/peers';
import { play } from '../../support/play';
import { ROOT, temporaryFolder } from '../../support/server';
import { useServer } from '../../support/suite';

/** By how the block starts. */
const NOT_RUN = {
  'npm start': 'It runs these very tests.',
  'parley backup': 'It needs a database of its own. operations/backup.test.ts runs it.',
  'parley restore': 'It needs a database of its own. operations/backup.test.ts runs it.',
  'location /': 'It is for nginx, which is not installed.',
};
const isRun = (block) => !Object.keys(NOT_RUN).some((start) => block.startsWith(start));

/** What a page's commands leave behind, where the page states no output. */
const RESULTS = {
  'README.md': (output) => expect(output).toContain('Suggested plan: Balanced'),
  'docs/records.md': (output) => expect(output).toContain('Verified:'),
  'docs/advice.md': () => expect(read('answer.txt')).toMatch(/Status: +OPTIMAL/),
  'docs/other-formats.md': () => expect(read('draft.yaml')).toContain("owner: ''"),
  'docs/workbooks.md': () => expect(read('pumps.yaml')).toContain('cell: Plan!B5'),
  'docs/operations.md': () =>
    expect(readSettings(JSON.parse(read('environment.json'))).mail).toBeDefined(),
};

const app = useServer();
const folder = temporaryFolder();
const at = (name) => path.join(folder, name);
const read = (name) => readFileSync(at(name), 'utf8');
afterAll(() => rmSync(folder, { recursive: true }));

async function agreedRecordOf(workbook) {
  const { draft } = await importProblem(readFileSync(workbook), workbook);
  draft.parties[1].maximize = '-overtime - premium_pumps';
  // Without whole numbers, which take seconds to solve and to verify.
  draft.variables = draft.variables.map(({ type: _type, ...variable }, j) => ({
    ...variable,
    owner: j < 2 ? 'upper' : 'lower',
  }));
  const game = await play(draft);
  for (const { id } of draft.parties) await game.accept(id, 'balanced');
  return game.export('json');
}

// The files that the examples take the reader to have.
beforeAll(async () => {
  mkdirSync(at('node_modules'));
  symlinkSync(ROOT, at('node_modules/parley'), 'junction');
  cpSync(path.join(ROOT, 'examples'), at('examples'), { recursive: true });
  cpSync(path.join(ROOT, 'docs/pump-plan.xlsx'), at('pump-plan.xlsx'));
  writeFileSync(at('history.json'), await agreedRecordOf(at('pump-plan.xlsx')));
  const problem = checkProblem(example());
  writeFileSync(at('model.mps'), await exportProblem(problem, 'mps'));
  writeFileSync(at('model-1.lp'), await lpFile(problem, await analyse(problem), {}, 'model-1'));
});

async function run(program, ...args) {
  const env = { PATH: process.env.PATH, NODE: process.execPath, PARLEY: app.url };
  return (await promisify(execFile)(program, args, { cwd: folder, env })).stdout;
}

test('every block is run, or is listed with the reason why not', () => {
  const blocks = USER_PAGES.flatMap((page) => nodesIn(page, 'code'));
  // unit/docs/problems.test.ts solves the YAML.
  const untested = blocks.filter(
    ({ lang, value }) => isRun(value) && !['js', 'sh', 'yaml'].includes(lang),
  );
  expect(untested).toEqual([]);
  for (const start of Object.keys(NOT_RUN))
    expect(blocks.map(({ value }) => value.slice(0, start.length))).toContain(start);
});

const PROGRAMS = USER_PAGES.flatMap((page) => blocksIn(page, 'js').map((code) => [page, code]));

test.each(PROGRAMS)('the program in %s prints what it states', async (_, code) => {
  const stated = code.match(/(?<=^console\.log.*; \/\/ ).*/gm);
  const output = await run(process.execPath, '--input-type=module', '--eval', code);
  expect(output.trimEnd().split('\n')).toEqual(stated);
});

const STATED_OUTPUT = /^(.*\S) +# prints: (.*)$/gm;

// A page's blocks make one script, since each may build on the one before.
const SCRIPTS = USER_PAGES.map((page) => [page, blocksIn(page, 'sh').filter(isRun).join('\n')])
  .filter(([, script]) => script !== '')
  .filter(([, script]) => [...new Set(script.match(/\b(curl|jq|glpsol)\b/g))].every(hasPeer));

test.each(SCRIPTS)(
  'the commands in %s succeed, and print what they state',
  async (page, script) => {
    const output = await run(
      'bash',
      '-c',
      [
        'set -euo pipefail',
        'parley() { "$NODE" node_modules/parley/dist/cli.js "$@"; }',
        script
          .replaceAll('npm run -s parley --', 'parley')
          .replace(STATED_OUTPUT, 'printed=$($1); echo "prints: $printed"'),
        '"$NODE" --print "JSON.stringify(process.env)" >environment.json',
      ].join('\n'),
    );
    const stated = [...script.matchAll(STATED_OUTPUT)].map(([, , text]) => text);
    expect(output.match(/(?<=^prints: ).*/gm) ?? []).toEqual(stated);
    RESULTS[page]?.(output);
  },
);

test('a view has the fields that the docs list', async () => {
  const facilitator = await signUp(app.url);
  const { id } = await facilitator.must('POST', '/api/negotiations', { problem: example() });
  const documented = ['Field of the state', 'Further field of the view']
    .flatMap((heading) => codeUnder('docs/api.md', heading))
    .filter((field) => !field.endsWith('?'));
  expect(Object.keys(await facilitator.view(id)).sort()).toEqual(documented.sort());
});
