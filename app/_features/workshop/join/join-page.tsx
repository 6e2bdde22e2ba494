import { headers } from 'next/headers';
import type { ReactNode } from 'react';
import { signedInUser } from '@/app/_shared/viewer';
import type { User } from '@/lib/auth/user';
import { isParleyError } from '@/lib/common/errors';
import type { CodePreview } from '@/lib/workshop/types';
import { ADDRESS_HEADER } from '@/server/http/caller';
import { services } from '@/server/services-accessor';
import { JoinForm } from './join-form';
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

function cautionFor(codePreview: CodePreview | null | undefined, code: string): string | undefined {
  if (!codePreview || codePreview.closed) return undefined;
  if (codePreview.facilitating) return 'You run this workshop. Joining takes one of its seats.';
  return code
    ? undefined
    : `You have no seat in “${codePreview.title}” at the moment. Enter its code to take one.`;
}

type Query = Promise<Record<string, string | string[] | undefined>>;

export async function JoinPage({ searchParams }: { searchParams: Query }): Promise<ReactNode> {
  const query = await searchParams;
  const code = typeof query.code === 'string' ? query.code.trim() : '';
  const user = await signedInUser();
  // `?code=` with nothing after it asks for the form, even of a guest who has a seat.
  const { codePreview, refusal } =
    query.code === '' ? { codePreview: null } : await lookUp(user, code);

  if (user && codePreview?.negotiationId) {
    return <YourSeat view={await services().negotiations.view(user, codePreview.negotiationId)} />;
  }
  const named = code ? codePreview : null;
  return (
    <JoinForm
      code={code}
      title={named?.title}
      caution={cautionFor(codePreview, code)}
      refusal={named?.closed ? 'This workshop has ended.' : refusal}
      person={user && { name: user.name, guest: user.guestOf !== null }}
    />
  );
}
