import { json, route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user, params, body, origin }) =>
  json(
    await services.facilitation.reissue(user, params.id, await body(), {
      host: services.settings.host,
      origin,
    }),
    201,
  ),
);
