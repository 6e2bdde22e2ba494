import { nullIfRefused } from '@/lib/common/errors';
import { services } from '@/server/services-accessor';
import { invitationIn } from './destination';

/** For server components: where the invitation that someone is on their way to accept was mailed. */
export async function invitedAddress(next: string): Promise<string | undefined> {
  const token = invitationIn(next);
  if (!token) return undefined;
  return (await services().invitations.preview(token, null).catch(nullIfRefused))?.email;
}
