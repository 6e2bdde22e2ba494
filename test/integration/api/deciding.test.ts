// The rule for deciding, through the routes: starting with one, lists, mail, copies and workshops.
import { expect, test } from 'vitest';
import { signUp } from '../../support/client';
import { seatedNegotiation } from '../../support/negotiation';
import { eventually, expectRefusal, useServerWithMail } from '../../support/suite';
import { CONSULT, quorum, shares, units, withVotes } from '../../support/units';

const app = useServerWithMail();
const problem = units();

async function listingFor(client, id) {
  const { negotiations } = await client.must('GET', '/api/negotiations');
  return negotiations.find((each) => each.id === id);
}
const waitingFor = async (client, id) => (await listingFor(client, id)).waitingForMe;

test('a rule that can’t be read or met is refused with its cause', async () => {
  const lead = await signUp(app.url);
  for (const [body, field, message] of [
    [{ rule: quorum(60) }, 'rule.share', 'For 60%, give 0.6.'],
    [{ rule: quorum(0) }, 'rule.share', 'above 0 and at most 1'],
    [{ rule: quorum(500) }, 'rule.share', 'can’t be met'],
    [{ rule: { type: 'quorum' } }, 'rule.share', 'such as 0.6'],
    [{ rule: { ...CONSULT, share: 0.5 } }, 'rule', 'has no “share”'],
    [{ rule: { type: 'majority' } }, 'rule.type', 'A rule is'],
    [{ rule: 'consult' }, 'rule', 'A rule is'],
    [{ keepAcceptances: 'yes' }, 'keepAcceptances', 'true or false'],
    [{ rule: quorum(0.5), problem: withVotes(0, 0, 0, 0) }, 'rule', '0 votes'],
  ]) {
    for (const path of ['/api/negotiations', '/api/workshops']) {
      const answer = lead.post(path, { title: 'Budget day', tables: 1, problem, ...body });
      expect((await expectRefusal(answer, 400, 'invalid', message)).field).toBe(field);
    }
  }
});

test('a head office consults and decides, and the dissenters keep the record', async () => {
  const office = await signUp(app.url, 'Head office manager');
  const procedure = { rule: CONSULT, keepAcceptances: true };
  const { id, parties } = await seatedNegotiation(app.url, {
    problem,
    ...procedure,
    facilitator: office,
    parties: [office],
  });
  const [, ...others] = parties;
  const decision = { type: 'decide', round: 0, proposal: 'balanced' };
  expect(await others[0].view(id)).toMatchObject({ ...procedure, objections: {} });
  expect(await waitingFor(others[0], id)).toBe('Accept a proposal, or object');
  await expectRefusal(office.command(id, decision), 403, 'forbidden', 'North, South and West');
  await expectRefusal(
    others[0].command(id, { type: 'object', reason: ' ' }),
    400,
    'invalid',
    'Say why',
  );

  for (const other of others) await other.do(id, { type: 'object', reason: 'Too little.' });
  expect(await waitingFor(others[0], id)).toBeNull();
  expect(await waitingFor(office, id)).toBe('You may decide now');
  await office.do(id, decision);
  expect(await listingFor(others[0], id)).toMatchObject({
    ...procedure,
    status: 'agreed',
    waitingForMe: 'Decided without your acceptance',
    parties: [{ accepted: true }, ...others.map(() => ({ accepted: false, objected: true }))],
  });
  expect((await others[0].view(id)).agreement.dissent).toHaveLength(3);
  await expectRefusal(office.request('DELETE', `/api/negotiations/${id}`), 409, 'finished');

  const again = await office.must('POST', '/api/negotiations', { problem, after: id });
  expect(await office.view(again.id)).toMatchObject(procedure);
  const plain = { rule: { type: 'unanimous' }, keepAcceptances: false };
  const third = await office.must('POST', '/api/negotiations', { problem, after: id, ...plain });
  expect(await office.view(third.id)).toMatchObject(plain);
});

test('an invitation tells of the rule, in its preview and its mail', async () => {
  const lead = await signUp(app.url);
  const rule = quorum(0.6667);
  const { id, invitations } = await lead.must('POST', '/api/negotiations', { problem, rule });
  const preview = await lead.must('GET', `/api/invitations/${invitations[0].token}`);
  expect(preview).toMatchObject({ rule, keepAcceptances: false });
  expect(preview.ruleText).toMatch(/^Head office may decide .* two thirds of the votes/);
  const email = `west-${id}@example.com`.toLowerCase();
  await lead.must('POST', `/api/negotiations/${id}/invitations`, { seat: 'west', email });
  expect((await app.mailbox.take(email)).text).toContain(preview.ruleText);
});

test('a workshop’s rule holds at added tables, and in the next game', async () => {
  const lead = await signUp(app.url);
  const procedure = { rule: quorum(0.5), keepAcceptances: true };
  const setup = { title: 'Budget day', tables: 1, problem };
  const { id } = await lead.must('POST', '/api/workshops', { ...setup, ...procedure });
  const command = { commandId: 'more', type: 'add-tables', count: 1 };
  await lead.must('POST', `/api/workshops/${id}/commands`, command);
  const board = await lead.must('GET', `/api/workshops/${id}`);
  expect(board).toMatchObject(procedure);
  expect(await lead.view(board.tables[1].negotiationId)).toMatchObject(procedure);
  const next = await lead.must('POST', '/api/workshops', { ...setup, after: id });
  expect(await lead.view(next.tables[0].negotiationId)).toMatchObject(procedure);
});

test('an automated upper party decides when the deadline passes', async () => {
  const north = await signUp(app.url);
  const { id, invitations } = await north.must('POST', '/api/negotiations', {
    problem,
    rule: CONSULT,
  });
  await north.must(
    'POST',
    `/api/invitations/${invitations.find(({ seat }) => seat === 'north').token}`,
  );
  await north.do(id, { type: 'automate', seat: 'office', style: 'firm' });
  await north.do(id, { type: 'propose', point: shares(90, 10, 0, 0) });
  await eventually(async () =>
    expect((await north.view(id)).acceptances.office).toBe('plan-north'),
  );
  const deadline = new Date(Date.now() + 2000).toISOString();
  await north.do(id, { type: 'set-deadline', deadline });
  await eventually(async () => expect((await north.view(id)).status).toBe('agreed'));
  expect((await north.view(id)).agreement.at >= deadline).toBe(true);
});
