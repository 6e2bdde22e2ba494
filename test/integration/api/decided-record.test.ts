// What leaves the server after a decision with dissent: the record, the account's data and the report.
import { writeFileSync } from 'node:fs';
import path from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { standingAcceptances } from '@/lib/records/participation';
import { decidedUniversity } from '../../support/decided-university';
import { temporaryFolder } from '../../support/server';
import { expectVerified } from '../../support/shown';
import { useServer } from '../../support/suite';
import { runVerb } from '../../support/verbs';

const app = useServer();
const DISSENT = [{ party: 'faculty' }, { party: 'law', reason: 'We would lose a chair.' }];

let id, dean, auditor;
beforeAll(async () => {
  ({ id, dean, auditor } = await decidedUniversity(app.url));
});

test('parley verify prints the rule, the several seats and the dissent', async () => {
  const file = path.join(temporaryFolder(), 'record.json');
  writeFileSync(file, JSON.stringify(await expectVerified(auditor, id)));
  const { status, stdout } = await runVerb(['verify', file]);
  expect(status).toBe(0);
  expect(stdout.split('\n').slice(2, 8)).toEqual([
    expect.stringMatching(/^Rule: Centre may decide .* 60% of the votes/),
    expect.stringMatching(/^An acceptance stands/),
    '“Dean” held the seats of “Faculty” and “Law”.',
    expect.stringMatching(/^“Centre” decided for Balanced in round 1, at .*, and the rule was met/),
    'Dissent: “Faculty” had not accepted it.',
    'Dissent: “Law” objected: We would lose a chair.',
  ]);
  expect(JSON.parse((await runVerb(['verify', '--json', file])).stdout)).toMatchObject({
    rule: { type: 'quorum', share: 0.6 },
    keepAcceptances: true,
    dissent: DISSENT,
  });
});

test('a dissenter with two seats gets the record and the walk-aways of each', async () => {
  const { negotiations, walkAways } = await dean.must('GET', '/api/account/export');
  expect(
    negotiations.map((record) => [
      record.exportedBy.seat,
      JSON.stringify(record).includes('77.125'),
      record.agreement.dissent,
    ]),
  ).toEqual([
    ['faculty', false, DISSENT],
    ['law', true, DISSENT],
  ]);
  expect(walkAways).toEqual([{ negotiationId: id, walkAways: { faculty: 7, law: 3 } }]);
});

test('the report has the acceptance that stood from an earlier round, and the deciding', async () => {
  const report = await auditor.must('GET', `/api/negotiations/${id}/report`);
  expect(
    standingAcceptances(report, report.accepts).map(({ seat, type, roundNumber }) => [
      seat,
      type,
      roundNumber,
    ]),
  ).toEqual([
    ['science', 'accept', 0],
    ['arts', 'accept', 1],
    ['centre', 'decide', 1],
  ]);
});
