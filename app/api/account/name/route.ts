import { route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user, body }) =>
  services.accountRenaming.rename(user, await body()),
);
