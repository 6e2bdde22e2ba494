import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params }) =>
  services.history.round(await services.eventLog.readAs(user.id, params.id), params.number),
);
