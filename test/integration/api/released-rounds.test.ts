import { expect, onTestFinished, test } from 'vitest';
import { readRecordFile } from '@/lib/verify/read';
import { verifyRecord } from '@/lib/verify/verify';
import { Client, PASSWORD } from '../../support/client';
import { startServer } from '../../support/server';
import { fixture, restoredStorage } from '../../support/verbs';

function balancedFigures({ proposals }) {
  const { values, memberships, l2 } = proposals.find(({ id }) => id === 'balanced');
  // Each of that release's parties is its own goal.
  return { values, memberships, partyMemberships: memberships, l2 };
}

test('rounds that the first release stored are summarised with their suggested plan', async () => {
  const server = await startServer(await restoredStorage(fixture('backup-v1.jsonl.gz')));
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
