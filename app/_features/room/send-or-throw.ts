import type { LiveNegotiation } from '@/app/_shared/client/live-negotiation';
import { ParleyError } from '@/lib/common/errors';
import type { Action } from '@/lib/negotiation/types';

/** For a dialog that shows a refusal itself, beside what was typed. */
export async function sendOrThrow(live: LiveNegotiation, action: Action): Promise<void> {
  const receipt = await live.send(action);
  if (receipt.ok) return;
  live.dismissRefusal();
  throw ParleyError.from(receipt.error);
}
