import { json, route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user }) => {
  await services.mailRequests.confirmation(user);
  return json({}, 202);
});
