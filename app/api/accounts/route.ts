import { json, openRoute } from '@/app/api/_support/route';

export const POST = openRoute(async ({ services, body, address }) =>
  json(await services.accounts.signUp(await body(), address), 201),
);
