import { withProgress } from '@/app/api/_support/progress';
import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user }) => ({
  workshops: await services.workshops.list(user),
}));

export const POST = route(async ({ services, user, request, body }) => {
  const input = await body('problem');
  return withProgress(request, 201, (watch) => services.workshops.create(user, input, watch));
});
