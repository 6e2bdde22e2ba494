import { headers } from 'next/headers';
import Link from 'next/link';
import type { ReactNode } from 'react';
import type { PageProps } from '@/app/_shared/page-props';
import { signedInUser } from '@/app/_shared/viewer';
import type { User } from '@/lib/auth/user';
import { isParleyError } from '@/lib/common/errors';
import type { CodePreview } from '@/lib/workshop/types';
import { ADDRESS_HEADER } from '@/server/http/caller';
import { services } from '@/server/services-accessor';
import { GuestExits } from './guest-exits';
import { JoinForm } from './join-form';
import { OtherWays } from './other-ways';
import { YourSeat } from './your-seat';

async function lookUp(
  user: User | null,
  code: string,
): Promise<{ codePreview?: CodePreview | null; refusal?: string }> {
  try {
    return {
      codePreview: await services().workshopJoining.codePreview(
        user,
        code,
        (await headers()).get(ADDRESS_HEADER) ?? '',
      ),
    };
  } catch (error) {
    if (isParleyError(error)) return { refusal: error.message };
    throw error;
  }
}

function refusalOf({ closed, seatCode }: CodePreview): string | undefined {
  if (closed) return 'This workshop has ended. If another game has begun, enter its code.';
  return seatCode === 'used'
    ? 'That seat code has been used. Ask the facilitator for a new one.'
    : undefined;
}

function cautionFor(codePreview: CodePreview, code: string): string | undefined {
  const { title, closed, facilitating, negotiationId } = codePreview;
  if (closed) return `“${title}” has ended. If another game has begun, enter its code.`;
  if (negotiationId)
    return 'This code is for one seat. If you use it, you leave the seat that you have.';
  if (facilitating) return 'You run this workshop. Joining takes one of its seats.';
  return code
    ? undefined
    : `You have no seat in “${title}” at the moment. Enter its code to take one.`;
}

const SIGNED_OUT =
  'This phone has been signed out. If the facilitator reissued your seat, ask for its seat code, and enter that.';

export async function JoinPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  const code = typeof query.code === 'string' ? query.code.trim() : '';
  const user = await signedInUser();
  // `?code=` with nothing after it asks for the form, even of a guest who has a seat.
  const { codePreview, refusal } =
    query.code === '' ? { codePreview: null } : await lookUp(user, code);

  const guest = Boolean(user?.guestOf);
  if (
    user &&
    codePreview?.negotiationId &&
    (codePreview.seatCode !== 'unused' || codePreview.closed)
  ) {
    const view = await services().negotiations.view(user, codePreview.negotiationId);
    // Someone with an account has them on the home page.
    const tables = guest ? (await services().negotiationsOf(user, false)).negotiations : [];
    const earlierTables = tables.flatMap(({ id, title }) =>
      id === view.negotiationId ? [] : { id, title },
    );
    return <YourSeat first={view} earlierTables={earlierTables} />;
  }
  const named = code ? codePreview : null;
  const wasSignedOut = !user && 'signed-out' in query;
  return (
    <>
      <JoinForm
        code={code}
        title={named?.title}
        caution={
          wasSignedOut ? SIGNED_OUT : codePreview ? cautionFor(codePreview, code) : undefined
        }
        refusal={named ? refusalOf(named) : refusal}
        person={user && { name: user.name, guest }}
      />
      <OtherWays>
        {guest && !code && codePreview ? (
          <GuestExits />
        ) : (
          <Link className="link" href="/" prefetch={false}>
            {guest ? 'Back to my seat' : 'Go to the home page'}
          </Link>
        )}
      </OtherWays>
    </>
  );
}
