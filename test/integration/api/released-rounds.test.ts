import path from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { Client, PASSWORD, signUp } from '../../support/client';
import { example } from '../../support/negotiation';
import { newStorage, parley, ROOT, startServer } from '../../support/server';
import { noDealIsKnown, runSql } from '../../support/suite';

function balancedFigures({ proposals }) {
  const { values, memberships, l2 } = proposals.find(({ id }) => id === 'balanced');
  return { values, memberships, l2 };
}

test('rounds that the first release stored are summarised with their suggested plan', async () => {
  const storage = await newStorage();
  const backup = path.join(ROOT, 'test/fixtures/backup-v1.jsonl.gz');
  expect(await parley(['restore', backup], storage)).toMatchObject({ status: 0 });
  const server = await startServer(storage);
  onTestFinished(() => server.dispose());
  const client = new Client(server.url);
  await client.signIn({ email: 'facilitator@example.com', password: PASSWORD });

  const { negotiations } = await client.must('GET', '/api/negotiations');
  const route = `/api/negotiations/${negotiations.find(({ status }) => status === 'agreed').id}`;
  const { rounds } = await client.must('GET', `${route}/rounds`);
  expect(rounds).toHaveLength(3);
  for (const query of ['', '?only=rounds']) {
    const { entries } = await client.must('GET', `${route}/history${query}`);
    const summaries = entries.flatMap((entry) => entry.round ?? []).reverse();
    expect(summaries.map(({ suggested }) => suggested)).toEqual(rounds.map(balancedFigures));
  }

  const exported = await (await client.fetch(`${route}/export?format=json`)).bytes();
  expect(await verifyRecord(readRecordFile(exported))).toMatchObject({ ok: true });

  const [workshop] = (await client.must('GET', '/api/workshops')).workshops;
  const [table] = (await client.must('GET', `/api/workshops/${workshop.id}`)).tables;
  const figures = balancedFigures((await client.view(table.negotiationId)).round);
  expect(table.round.suggested).toEqual(figures);
  expect(table.satisfaction).toEqual(figures.memberships);
  const debrief = await client.must('GET', `/api/workshops/${workshop.id}/debrief`);
  expect(debrief.tables[0].suggested).toEqual(figures);
});

test('a new negotiation does not inherit the no-agreement outcome that a release found', async () => {
  const server = await startServer();
  onTestFinished(() => server.dispose());
  const client = await signUp(server.url, 'Facilitator');
  async function outcomeOfNewNegotiation() {
    const { id } = await client.must('POST', '/api/negotiations', { problem: example() });
    await noDealIsKnown(client, id);
    return (await client.view(id)).stackelberg;
  }
  const right = await outcomeOfNewNegotiation();

  // The releases named a study by its problem and its analysis alone.
  await runSql(
    server,
    `INSERT INTO "Study" (id, problem, analysis, stackelberg)
     SELECT encode(sha256(convert_to(problem || analysis, 'UTF8')), 'hex'), problem, analysis,
            '{"status":"unavailable","reason":"Found by a release."}'
     FROM "Study" ON CONFLICT (id) DO UPDATE SET stackelberg = excluded.stackelberg`,
  );
  expect(await outcomeOfNewNegotiation()).toEqual(right);
});
