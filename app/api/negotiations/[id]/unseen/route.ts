import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params }) => ({
  ...(await services.bookmarks.sinceLastLook(user, params.id)),
  reminded: (await services.reminders.isAwaited(user, params.id)) || undefined,
}));
