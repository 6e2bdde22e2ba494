import { withProgress } from '@/app/api/_support/progress';
import { route } from '@/app/api/_support/route';
import { requireAccount } from '@/lib/auth/user';
import { callersOwn } from '@/lib/negotiation/privacy/sendable';

export const POST = route(async ({ services, user, request, body }) => {
  requireAccount(user);
  const { problem } = await body('problem');
  return withProgress(request, 200, async (watch) =>
    callersOwn({
      analysis: (await services.analysisStore.analyse(user.id, problem, watch)).analysis,
    }),
  );
});
