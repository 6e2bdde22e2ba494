import { readFileSync } from 'node:fs';
import path from 'node:path';
import { parse } from 'yaml';
import { placedParties } from '@/lib/problem/party-places';
import { signUp } from './client';
import { ROOT } from './server';

/** One of examples/, as an object. */
export function example(id = 'paper-1') {
  return parse(readFileSync(path.join(ROOT, 'examples', `${id}.yaml`), 'utf8'));
}

/**
 * A negotiation with a facilitator and every party seated. `parties` are clients in the problem's order, and the first
 * two are also `upper` and `lower`. Pass `facilitator` or `parties` to reuse accounts.
 */
export async function seatedNegotiation(
  url,
  { problem = example(), privateBounds = false, rule, keepAcceptances, ...given } = {},
) {
  const facilitator = given.facilitator ?? (await signUp(url, 'Facilitator'));
  const { id, invitations } = await facilitator.must('POST', '/api/negotiations', {
    problem,
    privateBounds,
    rule,
    keepAcceptances,
  });
  const tokenFor = (seat) => invitations.find((invitation) => invitation.seat === seat).token;
  const parties = [];
  for (const [index, party] of placedParties(problem).entries()) {
    parties.push(
      given.parties?.[index] ?? (await signUp(url, `${party.name ?? party.id} manager`)),
    );
    await parties[index].must('POST', `/api/invitations/${tokenFor(party.id)}`);
  }
  async function addObserver() {
    const observer = await signUp(url, 'Auditor');
    const { token } = await facilitator.must('POST', `/api/negotiations/${id}/invitations`, {
      seat: 'observer',
    });
    await observer.must('POST', `/api/invitations/${token}`);
    return observer;
  }
  return {
    id,
    facilitator,
    parties,
    upper: parties[0],
    lower: parties[1],
    invitations,
    tokenFor,
    addObserver,
  };
}

/** Every party accepts the recommended proposal of the current round. */
export async function agree({ id, parties }) {
  const { round } = await parties[0].view(id);
  for (const party of parties)
    await party.do(id, { type: 'accept', round: round.number, proposal: round.recommended });
}
