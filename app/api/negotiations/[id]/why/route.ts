import { route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user, params, body }) =>
  services.advice.why(user, params.id, await body('command')),
);
