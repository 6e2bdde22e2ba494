import { route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user, params, body, origin }) =>
  services.invitationLists.invite(user, params.id, await body('command'), origin),
);
