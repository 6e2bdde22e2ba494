import { json, openRoute } from '@/app/api/_support/route';

export const POST = openRoute(async ({ services, body, address }) => {
  await services.mailRequests.reset(await body(), address);
  return json({}, 202);
});
