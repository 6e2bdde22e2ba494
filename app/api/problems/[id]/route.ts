import { route } from '@/app/api/_support/route';
import { callersOwn } from '@/lib/negotiation/privacy/sendable';

export const GET = route(async ({ services, user, params }) =>
  callersOwn(await services.savedProblems.open(user, params.id)),
);

export const PUT = route(async ({ services, user, params, body }) =>
  callersOwn(await services.savedProblems.revise(user, params.id, await body('draft'))),
);

export const DELETE = route(({ services, user, params }) =>
  services.savedProblems.remove(user, params.id),
);
