import { api } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { useTask } from '@/app/_shared/client/use-task';
import type { Invitation, MailedInvitation } from '@/lib/negotiation/types';
import { useRoom } from '../context';

export interface Invitations {
  loaded: boolean;
  busy: boolean;
  error: string | undefined;
  linkFor(seat: string): Invitation | undefined;
  canMail: boolean;
  mailedTo(seat: string): string[];
  /** Throws if it is refused. */
  mail(seat: string, email: string): Promise<void>;
  /** For a party's seat, earlier links stop working. */
  issue(seat: string): void;
  take(invitation: Invitation): void;
  /** Empties a party's seat and makes a link for the next holder. */
  replace(seat: string, personId: string): void;
}

/** The facilitator's invitation links. A workshop's tables have none: its code does their job. */
export function useInvitations(): Invitations {
  const { view, path, live, connected } = useRoom();
  const wanted = connected && view.you.facilitator && !view.workshop;
  const members = [...Object.values(view.seats), ...view.observers]
    .map((person) => person?.id)
    .join();
  const { data, error, reload } = useApi<{
    invitations: Invitation[];
    mailed: MailedInvitation[];
    canMail: boolean;
  }>(wanted ? `${path}/invitations` : null, { version: members });
  const task = useTask();

  async function issue(seat: string, email?: string): Promise<void> {
    await api(`${path}/invitations`, { body: { seat, email } });
    void reload();
  }

  return {
    loaded: data !== undefined,
    busy: task.busy,
    error: task.error ?? error,
    linkFor: (seat) =>
      data?.invitations
        .filter((link) => link.seat === seat)
        .sort((a, b) => b.expiresAt.localeCompare(a.expiresAt))[0],
    canMail: data?.canMail ?? false,
    mailedTo: (seat) => [
      ...new Set(data?.mailed.flatMap((sent) => (sent.seat === seat ? sent.email : []))),
    ],
    mail: issue,
    issue: (seat) => task.run(() => issue(seat)),
    take: ({ token }) => task.run(() => api(`/api/invitations/${token}`, { body: {} })),
    replace: (seat, personId) =>
      task.run(async () => {
        const { ok } = await live.send({ type: 'unseat', seat, personId });
        if (ok && !view.workshop && view.status === 'open') await issue(seat);
      }),
  };
}
