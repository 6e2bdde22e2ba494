// A problem whose secrets can be told in any text, and a ledger of whose each person has been sent.
import { expect } from 'vitest';
import { example, seatedNegotiation } from './negotiation';

/** By side: the decimals of every figure that came with the problem, and of every one that is sent in the room. */
const WRITTEN = ['731731', '842842'];
const SENT = ['137137', '248248'];

export function problemWithSecrets() {
  const problem = example();
  WRITTEN.forEach((mark, side) => {
    Object.assign(problem.parties[side], {
      brief: `Brief .${mark}`,
      walkAway: Number(`1.${mark}`),
      demands: [{ on: `2 x${side + 1}`, max: Number(`70.${mark}`) }],
    });
    problem.variables[side].prefer = [null, Number(`90.${mark}`)];
  });
  return problem;
}

/** None holds a plan back, so none shows in one. */
export function secretMoves(side) {
  return [
    { type: 'set-bounds', bounds: { [`x${side + 1}`]: [null, Number(`80.${SENT[side]}`)] } },
    { type: 'set-walk-away', value: Number(`2.${SENT[side]}`) },
    { type: 'set-demands', demands: [{ on: `2 x${side + 1}`, max: Number(`60.${SENT[side]}`) }] },
  ];
}

/** The author learns nothing from what is in the problem. */
export function sidesIn(answer, { isAuthor = false } = {}) {
  const text = JSON.stringify(answer);
  return [0, 1].filter((side) =>
    [SENT[side], ...(isAuthor ? [] : [WRITTEN[side]])].some((mark) =>
      new RegExp(`\\.${mark}\\b`).test(text),
    ),
  );
}

export class Ledger {
  sides = new Set();
  hasHeldSeat = false;
  wasSwapped = false;

  constructor(options) {
    this.options = options;
  }

  /** Notes something that the person was sent, and checks that they still know one side at most. */
  note(answer, when) {
    for (const side of sidesIn(answer, this.options)) this.sides.add(side);
    if (answer.you?.seat && answer.you.seat !== 'observer') this.hasHeldSeat = true;
    if (this.hasHeldSeat && !this.wasSwapped) expect(this.sides.size, when).toBeLessThan(2);
  }
}

export async function takeSeat(facilitator, client, id, seat) {
  const { token } = await facilitator.must('POST', `/api/negotiations/${id}/invitations`, { seat });
  return client.post(`/api/invitations/${token}`);
}

export async function handOver(from, to, id) {
  await from.do(id, { type: 'hand-over', personId: (await to.view(id)).you.id });
}

/** Both sides have sent private bounds, and the first is also the facilitator, by a hand-over from the author. */
export async function ledByAParty(url) {
  const table = await seatedNegotiation(url, {
    problem: problemWithSecrets(),
    privateBounds: true,
  });
  const { id, facilitator, parties, upper } = table;
  for (const side of [0, 1]) await parties[side].do(id, secretMoves(side)[0]);
  await handOver(facilitator, upper, id);
  return table;
}
