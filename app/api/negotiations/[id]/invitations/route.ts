import { json, route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, origin }) => ({
  ...(await services.invitations.list(user, params.id, origin)),
  canMail: services.settings.mail !== undefined,
}));

export const POST = route(async ({ services, user, params, body, origin }) => {
  const input = await body();
  const issued =
    input.email == null
      ? services.invitations.reissue(user, params.id, input, origin)
      : services.mailRequests.invite(user, params.id, input);
  return json(await issued, 201);
});

export const DELETE = route(async ({ services, user, params, body }) =>
  services.invitations.withdraw(user, params.id, await body()),
);
