import { useEffect, useRef, useState } from 'react';
import type { Preview, Tried } from '@/lib/negotiation/types';
import { useRoom } from '../context';

const THROTTLE_MS = 200;
const RETRY_MS = 1000;

export interface WhatIf {
  /** The newest answer, which stays on show while the next is worked out. */
  preview?: Preview;
  error?: string;
  upToDate: boolean;
}

interface Answer extends Omit<WhatIf, 'upToDate'> {
  ticket: number;
  question?: string;
}

/** What an unsent change would lead to; null while I am trying nothing out. `tried` is left out while the form has a fault. */
export function useWhatIf(isTrying: boolean, tried: Tried | undefined): WhatIf | null {
  const { view, live, connected } = useRoom();
  const [answer, setAnswer] = useState<Answer>({ ticket: 0 });
  const asked = useRef({ ticket: 0, at: 0 });

  const trying = view.status === 'open' && isTrying;
  const question =
    trying && tried ? JSON.stringify({ after: view.round.number, tried }) : undefined;

  useEffect(() => {
    if (!trying) setAnswer({ ticket: ++asked.current.ticket });
  }, [trying]);

  useEffect(() => {
    if (!question || !connected) return;
    let wanted = true;
    async function ask(): Promise<void> {
      if (!wanted) return;
      const { ticket } = (asked.current = { ticket: asked.current.ticket + 1, at: Date.now() });
      const reply = await live.preview(JSON.parse(question!).tried);
      if (!reply.ok && ['stale', 'rate-limited', 'unavailable'].includes(reply.error.code))
        return void setTimeout(ask, RETRY_MS);
      const outcome = reply.ok ? { preview: reply } : { error: reply.error.message };
      setAnswer((shown) => (shown.ticket > ticket ? shown : { ticket, question, ...outcome }));
    }
    setTimeout(ask, Math.max(0, asked.current.at + THROTTLE_MS - Date.now()));
    return () => void (wanted = false);
  }, [question, connected, live]);

  const isOfThisVersion = answer.preview?.round.version === view.round.version;
  return trying
    ? {
        preview: isOfThisVersion ? answer.preview : undefined,
        error: answer.error,
        upToDate: question !== undefined && answer.question === question,
      }
    : null;
}
