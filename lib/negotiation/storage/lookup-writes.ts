// Lists and look-ups don't read the history, so some events are stored together with a change to another table.
import type { Queries } from '../../store/database';
import { OBSERVER, roleOf, seatOf, type Snapshot } from '../model';
import { forgetRemoval, noteRemoval } from './removals';
import { ACTIVE } from '../../auth/user';
import { ParleyError } from '../../common/errors';

/** Undefined for an event that needs none. */
export function lookupWrites(
  before: Snapshot,
  after: Snapshot,
): ((db: Queries) => Promise<void>) | undefined {
  const { negotiation, latest } = after;
  const { id: negotiationId, study, heading, workshop } = negotiation;
  const where = { id: negotiationId };
  switch (latest.type) {
    case 'seated':
    case 'unseated':
      return async (db) => {
        const member = { negotiationId, userId: latest.person.id };
        await db.member.deleteMany({ where: member });
        const workshopId = latest.place === OBSERVER ? null : workshop?.id;
        // Someone who leaves one of several seats stays a member.
        if (seatOf(after.storedState, member.userId) !== null && !latest.person.automated)
          await db.member.createMany({ data: { ...member, workshopId } });
        if (latest.type === 'seated') await forgetRemoval(db, member.userId, negotiationId);
        // A workshop leads people to their next table itself.
        else if (!workshop && latest.actor.id !== member.userId && !roleOf(after, member.userId))
          await noteRemoval(db, [member.userId], {
            negotiationId,
            title: heading.title,
            cause: 'removed',
            by: latest.actor.name,
          });
      };
    case 'amended':
      return async (db) => {
        await db.amendment.createMany({
          data: { negotiationId, seq: latest.seq, studyId: study.id },
        });
        await db.negotiation.updateMany({ where, data: { heading: JSON.stringify(heading) } });
      };
    case 'handed-over':
      return async (db) => {
        if ((await db.user.count({ where: { id: latest.person.id, ...ACTIVE } })) === 0)
          throw new ParleyError(
            'invalid',
            `${latest.person.name} no longer has an account in use.`,
            'personId',
          );
        await db.negotiation.updateMany({ where, data: { facilitatorId: latest.person.id } });
        await forgetRemoval(db, latest.person.id, negotiationId);
        // The operator may be replacing a facilitator whose account is deleted, and who can't stay as an observer.
        const userId = before.negotiation.facilitator.id;
        const isGone = await db.user.count({ where: { id: userId, status: 'deleted' } });
        if (!isGone || latest.actor.id === userId)
          await db.member.createMany({ data: { negotiationId, userId }, skipDuplicates: true });
      };
    default:
      return undefined;
  }
}
