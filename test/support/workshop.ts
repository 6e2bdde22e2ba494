import { randomUUID } from 'node:crypto';
import { signInGuest, signUp } from './client';
import { example } from './negotiation';

export async function workshopAt(url, tables, { facilitator: given, ...options } = {}) {
  const facilitator = given ?? (await signUp(url, 'Facilitator'));
  const {
    id,
    code,
    tables: made,
  } = await facilitator.must('POST', '/api/workshops', {
    title: 'Training',
    problem: example(),
    tables,
    ...options,
  });
  async function arrive(name = 'Guest', typed = code) {
    const guest = await signInGuest(url, typed, name);
    return Object.assign(guest, await guest.must('POST', '/api/workshops/join', { code: typed }));
  }
  return {
    id,
    code,
    facilitator,
    arrive,
    tableIds: made.map(({ negotiationId }) => negotiationId),
    board: () => facilitator.must('GET', `/api/workshops/${id}`),
    send: (command) =>
      facilitator.post(`/api/workshops/${id}/commands`, { commandId: randomUUID(), ...command }),
  };
}
