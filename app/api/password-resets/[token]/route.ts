import { openRoute } from '@/app/api/_support/route';

export const POST = openRoute(async ({ services, params, body }) =>
  services.passwordResets.redeem(params.token, await body()),
);
