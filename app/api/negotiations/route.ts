import { withProgress } from '@/app/api/_support/progress';
import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, query }) =>
  services.negotiationsOf(user, query.archived === 'true'),
);

export const POST = route(async ({ services, user, request, body, origin }) => {
  const input = await body('problem');
  return withProgress(request, 201, (watch) =>
    services.negotiationCreator.start(user, input, origin, watch),
  );
});
