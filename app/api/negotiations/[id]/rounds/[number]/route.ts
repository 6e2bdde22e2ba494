import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, query }) =>
  services.history.round(
    await services.eventLog.readAs(user.id, params.id, query.seat),
    params.number,
  ),
);
