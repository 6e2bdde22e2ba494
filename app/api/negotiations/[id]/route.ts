import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user, params }) =>
  services.negotiations.view(user, params.id),
);

export const PATCH = route(async ({ services, user, params, body }) =>
  services.bookmarks.change(user, params.id, await body()),
);

export const DELETE = route(({ services, user, params }) =>
  services.deletion.negotiation(user, params.id),
);
