// A link with the facilitator's leave to hold several seats. It has a row for each seat, whose ids are "KEY-0",
// "KEY-1" and so on. Its token is derived from the key, and one of the rows holds that token's hash.
import type { Queries } from '../../store/database';
import type { Invitation, Prisma } from '../../store/generated/client';

export const sharedId = (key: string, index: number): string => `${key}-${index}`;

/** The id itself, for an ordinary invitation. */
export const linkKeyOf = (id: string): string => id.replace(/-\d+$/, '');

export const isShared = (id: string): boolean => linkKeyOf(id) !== id;

export function rowsOfLink(id: string): Prisma.InvitationWhereInput {
  return isShared(id) ? { id: { startsWith: `${linkKeyOf(id)}-` } } : { id };
}

/** A shared link goes on working for the seats that it has left. */
export async function deleteInvitations(
  db: Queries,
  rows: Invitation[],
  hashOfLink: (id: string) => string,
): Promise<void> {
  const ids = rows.map(({ id }) => id);
  await db.invitation.deleteMany({ where: { id: { in: ids }, usedById: null } });
  for (const { id, negotiationId, tokenHash, signedUp } of rows) {
    if (!isShared(id) || tokenHash !== hashOfLink(id)) continue;
    const heir = await db.invitation.findFirst({ where: { negotiationId, ...rowsOfLink(id) } });
    if (heir) await db.invitation.update({ where: { id: heir.id }, data: { tokenHash, signedUp } });
  }
}
