import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params }) =>
  services.savedProblems.open(user, params.id),
);

export const PUT = route(async ({ services, user, params, body }) =>
  services.savedProblems.revise(user, params.id, await body('draft')),
);

export const DELETE = route(({ services, user, params }) =>
  services.savedProblems.remove(user, params.id),
);
