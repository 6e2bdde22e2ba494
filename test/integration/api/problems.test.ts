import { expect, test } from 'vitest';
import { signUp } from '../../support/client';
import { example, seatedNegotiation } from '../../support/negotiation';
import { expectRefusal, useServer } from '../../support/suite';

const app = useServer();

/** A dense indefinite objective in 120 variables, which no branch and bound proves soon. */
function hardProblem() {
  const names = Array.from({ length: 120 }, (_, i) => `x${i}`);
  const terms = names.flatMap((a, i) =>
    names
      .slice(i)
      .map((b, j) => `${Math.round(50 * Math.sin(i * 131 + j * j * 17))} * ${a} * ${b}`),
  );
  return {
    title: 'Hard',
    parties: [
      { id: 'a', level: 'upper', maximize: terms.join(' + ').replaceAll('+ -', '- ') },
      { id: 'b', level: 'lower', maximize: 'x0' },
    ],
    variables: names.map((name, i) => ({ name, owner: i ? 'a' : 'b', max: 1 })),
    constraints: [],
  };
}

async function* streamedLines(client, path, body, signal) {
  const response = await client.fetch(path, {
    method: 'POST',
    headers: { accept: 'application/x-ndjson' },
    body: JSON.stringify(body),
    signal,
  });
  let text = '';
  for await (const chunk of response.body.pipeThrough(new TextDecoderStream())) {
    const lines = (text + chunk).split('\n');
    text = lines.pop();
    yield* lines.map((line) => JSON.parse(line));
  }
}

test('a faulty problem is refused with its cause and place', async () => {
  const client = await signUp(app.url);
  const start = (changes) =>
    client.post('/api/negotiations', { problem: { ...example(), ...changes } });
  const curved = await expectRefusal(
    start({ constraints: [{ rule: 'x1 x2 <= 4' }] }),
    400,
    'invalid',
  );
  expect(curved.field).toBe('constraints[0].rule');
  const constraints = [
    { name: 'Floor', rule: 'x1 >= 5' },
    { name: 'Ceiling', rule: 'x1 + x2 <= 1' },
  ];
  await expectRefusal(start({ constraints }), 400, 'invalid', /Floor.*Ceiling/);
  expect((await client.must('GET', '/api/negotiations')).negotiations).toEqual([]);
});

test('an analysis reports progress and then its result', async () => {
  const lines = [];
  for await (const line of streamedLines(await signUp(app.url), '/api/problems/analyse', {
    // No other test has this problem, so its analysis is not known yet.
    problem: { ...example('paper-2'), title: 'Never analysed before' },
  }))
    lines.push(line);
  expect(lines[0]).toHaveProperty('progress.message');
  expect(lines.at(-1).result.analysis.parties[0].best).toBeCloseTo(36, 6);
});

test('a long analysis holds up no round, and cancelling it starts nothing and frees its worker', async () => {
  const { id, upper, facilitator } = await seatedNegotiation(app.url);
  // More than the pool has threads, so the last would never start if cancelling left workers busy.
  for (let attempt = 0; attempt < 5; attempt++) {
    const cancel = new AbortController();
    for await (const { progress } of streamedLines(
      facilitator,
      '/api/negotiations',
      { problem: hardProblem() },
      cancel.signal,
    )) {
      if (!/best/i.test(progress.message)) continue;
      await upper.do(id, { type: 'set-bounds', bounds: { x1: [1, 2] } });
      break;
    }
    cancel.abort();
  }
  expect((await upper.view(id)).round.number).toBe(5);
  expect((await facilitator.must('GET', '/api/negotiations')).negotiations).toHaveLength(1);
});

test('the library keeps drafts, refuses an out-of-date revision, and leaves running negotiations alone', async () => {
  const client = await signUp(app.url);
  const { id } = await client.must('POST', '/api/problems', {
    problem: { title: 'Unfinished\0' },
    yaml: '# to do',
  });
  expect(await client.must('GET', `/api/problems/${id}`)).toMatchObject({
    title: 'Unfinished',
    yaml: '# to do',
    version: 1,
  });
  await client.must('PUT', `/api/problems/${id}`, { problem: example(), version: 1 });
  const negotiation = await client.must(
    'POST',
    '/api/negotiations',
    await client.must('GET', `/api/problems/${id}`),
  );

  await expectRefusal(
    client.request('PUT', `/api/problems/${id}`, { problem: example('paper-3'), version: 1 }),
    409,
    'stale',
  );
  await client.must('PUT', `/api/problems/${id}`, { problem: example('paper-2'), version: 2 });
  await client.must('DELETE', `/api/problems/${id}`);
  expect((await client.must('GET', '/api/problems')).problems).toEqual([]);
  expect((await client.view(negotiation.id)).problem.title).toBe(example().title);
});

test('a downloaded spreadsheet template imports, and gives the example’s analysis', async () => {
  const client = await signUp(app.url);
  const workbook = await (
    await client.fetch('/api/examples/head-office-and-plant?format=xlsx')
  ).arrayBuffer();
  const { draft, complete } = await (
    await client.fetch('/api/problems/import?name=plan.xlsx', { method: 'POST', body: workbook })
  ).json();
  const bests = async (problem) =>
    (await client.must('POST', '/api/problems/analyse', { problem })).analysis.parties.map(
      ({ best }) => best.toPrecision(9),
    );
  expect(complete).toBe(true);
  expect(await bests(draft)).toEqual(await bests(example('head-office-and-plant')));
});
