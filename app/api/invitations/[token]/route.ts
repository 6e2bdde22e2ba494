import { openRoute, route } from '@/app/api/_support/route';

export const GET = openRoute(({ services, user, params }) =>
  services.invitations.preview(params.token, user),
);

export const POST = route(({ services, user, params }) =>
  services.invitations.redeem(user, params.token),
);
