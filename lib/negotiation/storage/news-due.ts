// When an event is to be mailed. That is stored with the event, and lib/mail does the rest.
import type { Queries } from '../../store/database';
import type { Snapshot } from '../model';

const REMINDER_MS = 24 * 3_600_000;

interface NewsTimes {
  dueAt: Date;
  reminder?: { deadline: string; dueAt: Date };
}

/** Undefined with no mail, and at a workshop, where everyone is in the room. */
export function newsTimesFor(
  { negotiation, latest }: Snapshot,
  delayMs: number | undefined,
): NewsTimes | undefined {
  if (delayMs === undefined || negotiation.workshop) return undefined;
  const dueAt = new Date(Date.parse(latest.at) + delayMs);
  if (latest.type !== 'deadline' || !latest.deadline) return { dueAt };
  const { deadline } = latest;
  const dayBefore = new Date(Date.parse(deadline) - REMINDER_MS);
  // A deadline that is near already is in the news that it was set, and is next told of when it passes.
  return {
    dueAt,
    reminder: { deadline, dueAt: dayBefore > dueAt ? dayBefore : new Date(deadline) },
  };
}

export async function noteNewsDue(
  db: Queries,
  negotiationId: string,
  { dueAt, reminder }: NewsTimes,
): Promise<void> {
  for (const due of [{ deadline: '', dueAt }, reminder ?? []].flat()) {
    const key = { negotiationId, deadline: due.deadline };
    await db.newsDue.upsert({
      where: { negotiationId_deadline: key },
      create: { negotiationId, ...due },
      update: { deadline: due.deadline },
    });
  }
}
