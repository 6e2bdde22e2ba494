import { route } from '@/app/api/_support/route';

export const POST = route(async ({ services, user, body, address }) =>
  services.workshopJoining.join(user, await body(), address),
);
