import { useState } from 'react';
import { api } from '@/app/_shared/client/api';
import { useApi } from '@/app/_shared/client/use-api';
import { useTask } from '@/app/_shared/client/use-task';
import type { Invitation, OpenInvitations } from '@/lib/negotiation/types';
import { useRoom } from '../context';

/** The mail server's answer comes some time after the request's. */
const MAIL_REFRESH_MS = 2000;

export type Mailed = OpenInvitations['mailed'][number];

export interface Invitations {
  loaded: boolean;
  busy: boolean;
  error: string | undefined;
  /** It changes whenever the open invitations do. */
  version: string;
  reload(): Promise<void>;
  /** Newest first. A party's seat has one at most. */
  linksFor(seat: string): Invitation[];
  canMail: boolean;
  /** The newest to each address. */
  mailedFor(seat: string): Mailed[];
  /** Throws if it is refused. */
  mail(seat: string, email: string): Promise<void>;
  /** For a party's seat, earlier links stop working. */
  issue(seat: string): void;
  withdraw(invitation: Invitation | Mailed): void;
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
  const [awaitsMail, setAwaitsMail] = useState(false);
  const { data, error, reload } = useApi<OpenInvitations & { canMail: boolean }>(
    wanted ? `${path}/invitations` : null,
    { version: members, refreshMs: awaitsMail ? MAIL_REFRESH_MS : undefined },
  );
  const { invitations = [], mailed = [] } = data ?? {};
  const isUnsent = mailed.some(({ delivery }) => delivery === 'queued' || delivery === 'delayed');
  if (isUnsent !== awaitsMail) setAwaitsMail(isUnsent);
  const task = useTask();

  async function issue(seat: string, email?: string): Promise<void> {
    await api(`${path}/invitations`, { body: { seat, email } });
    void reload();
  }

  return {
    loaded: data !== undefined,
    busy: task.busy,
    error: task.error ?? error,
    version: [...invitations, ...mailed].map(({ expiresAt }) => expiresAt).join(),
    reload,
    linksFor: (seat) => invitations.filter((link) => link.seat === seat).reverse(),
    canMail: data?.canMail ?? false,
    mailedFor: (seat) => [
      ...new Map(
        mailed.filter((sent) => sent.seat === seat).map((sent) => [sent.email, sent]),
      ).values(),
    ],
    mail: issue,
    issue: (seat) => task.run(() => issue(seat)),
    withdraw: (invitation) =>
      task.run(async () => {
        await api(`${path}/invitations`, { method: 'DELETE', body: invitation });
        await reload();
      }),
    take: ({ token }) => task.run(() => api(`/api/invitations/${token}`, { body: {} })),
    replace: (seat, personId) =>
      task.run(async () => {
        const { ok } = await live.send({ type: 'unseat', seat, personId });
        if (ok && !view.workshop && view.status === 'open') await issue(seat);
      }),
  };
}
