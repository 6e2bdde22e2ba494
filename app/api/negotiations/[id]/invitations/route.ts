import { json, route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, origin }) => ({
  invitations: await services.invitations.list(user, params.id, origin),
}));

export const POST = route(async ({ services, user, params, body, origin }) =>
  json(await services.invitations.reissue(user, params.id, await body(), origin), 201),
);
