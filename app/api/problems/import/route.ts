import { readBytes } from '@/app/api/_support/body';
import { route } from '@/app/api/_support/route';
import { requireAccount } from '@/lib/auth/user';
import { callersOwn } from '@/lib/negotiation/privacy/sendable';

export const POST = route(async ({ services, user, request, query }) => {
  requireAccount(user);
  await services.throttle.spend('heavyWork', user.id);
  const file = {
    bytes: new Uint8Array(await readBytes(request, 'file')),
    name: query.name ?? '',
    sheet: query.sheet,
  };
  return callersOwn(
    await services.solver.request('importProblem', file, {
      people: [user.id],
      signal: request.signal,
    }),
  );
});
