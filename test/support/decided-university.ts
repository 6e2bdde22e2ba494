import { signUp } from './client';
import { takeSeat } from './sides';
import { university } from './university';

/**
 * Decided under a quorum. The dean holds the faculty and Law, which objected, and Science's acceptance stands from
 * before a batch. An auditor has asked a question.
 */
export async function decidedUniversity(url: string) {
  const [facilitator, centre, dean, arts, science, auditor] = await Promise.all(
    ['Chair', 'Rector', 'Dean', 'Artist', 'Scientist', 'Auditor'].map((name) => signUp(url, name)),
  );
  const { id } = await facilitator.must('POST', '/api/negotiations', {
    problem: university(),
    privateBounds: true,
    rule: { type: 'quorum', share: 0.6 },
    keepAcceptances: true,
  });
  const holders = { centre, faculty: dean, arts, science, observer: auditor };
  for (const [seat, holder] of Object.entries(holders))
    await takeSeat(facilitator, holder, id, seat);
  await facilitator.do(id, {
    type: 'give-seat',
    seat: 'law',
    personId: (await dean.view(id)).you.id,
  });
  await science.do(id, { type: 'accept', round: 0, proposal: 'balanced' });
  await dean.do(id, {
    type: 'set-bounds',
    seat: 'law',
    bounds: { 'grant[law]': [null, 77.125] },
    demands: [{ on: 'shared + grant[law]', max: 99 }],
  });
  for (const seat of ['faculty', 'law'])
    await dean.do(id, { type: 'set-walk-away', seat, value: seat.length });
  await auditor.do(id, { type: 'message', text: 'Who pays for that?' });
  await dean.do(id, { type: 'object', seat: 'law', reason: 'We would lose a chair.' });
  await arts.do(id, { type: 'accept', round: 1, proposal: 'balanced' });
  await centre.do(id, { type: 'decide', round: 1, proposal: 'balanced' });
  return { id, facilitator, dean, auditor };
}
