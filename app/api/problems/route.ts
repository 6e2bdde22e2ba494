import { json, route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user }) => ({
  problems: await services.savedProblems.list(user),
}));

export const POST = route(async ({ services, user, body }) =>
  json(await services.savedProblems.add(user, await body('draft')), 201),
);
