// Run by `npm run check-package`, on the folder into which it has installed Parley.
import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, writeFileSync } from 'node:fs';
import path from 'node:path';
import { chromium } from 'playwright';
import { expect, onTestFinished, test } from 'vitest';
import { findChromium } from '../../support/browser';
import { agree, seatedNegotiation } from '../../support/negotiation';
import { freePort, ROOT } from '../../support/server';
import { eventually } from '../../support/suite';

const cwd = process.env.PARLEY_TEST_INSTALLED_IN;
const EXAMPLE = 'node_modules/parley/examples/paper-1.yaml';
const run = (command, ...args) => execFileSync(command, args, { cwd, encoding: 'utf8' });

test('npx parley solve works', () => {
  const { round } = JSON.parse(run('npx', '--no', '--', 'parley', 'solve', '--json', EXAMPLE));
  expect(round.proposals[0].l2).toBeCloseTo(0.06, 3);
});

test('the solver is a typed library', () => {
  const program = `
    import { analyse, checkProblem, solveRound, type RoundResult } from 'parley';
    const problem = checkProblem(${JSON.stringify(run('cat', EXAMPLE))});
    const round: RoundResult = await solveRound(problem, await analyse(problem), { x1: [1.5, 3] });
    // @ts-expect-error The types are real, not any.
    round.proposals[0].l3;
    console.log(round.proposals[0].l2.toFixed(3));`;
  writeFileSync(path.join(cwd, 'use.mts'), program);
  run(
    process.execPath,
    path.join(ROOT, 'node_modules/typescript/bin/tsc'),
    '--strict',
    '--module',
    'nodenext',
    '--target',
    'es2023',
    'use.mts',
  );
  expect(run(process.execPath, 'use.mjs').trim()).toBe('0.060');
});

test('npx parley serve runs a negotiation to agreement, and shows it in a browser', async () => {
  const PORT = String(await freePort());
  const url = `http://127.0.0.1:${PORT}`;
  // Its own process group, so that stopping it reaches the server behind npx.
  const server = spawn('npx', ['--no', '--', 'parley', 'serve'], {
    cwd,
    env: { ...process.env, PORT },
    detached: true,
  });
  onTestFinished(() => process.kill(-server.pid, 'SIGTERM') && once(server, 'close'));
  await eventually(async () => expect((await fetch(`${url}/api/health`)).status).toBe(200));
  expect(existsSync(path.join(cwd, 'parley-data/secret'))).toBe(true);

  const table = await seatedNegotiation(url);
  const browser = await chromium.launch({ executablePath: await findChromium() });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.context().addCookies(table.lower.browserCookies());
  await page.goto(`${url}/n/${table.id}`);
  const shows = (text) =>
    eventually(async () => expect(await page.innerText('body')).toMatch(text));
  await shows(/Round 0/);
  await table.upper.do(table.id, { type: 'set-bounds', bounds: { x1: [1.5, 3] } });
  await shows(/Round 1/);
  await agree(table);
  await shows(/Agreement reached/);
  expect((await table.upper.get(`/api/negotiations/${table.id}/export?format=xlsx`)).status).toBe(
    200,
  );
});
