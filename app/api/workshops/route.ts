import { withProgress } from '@/app/api/_support/progress';
import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, query }) => ({
  workshops: await services.workshops.list(user, query.archived === 'true'),
}));

export const POST = route(async ({ services, user, request, body }) => {
  const input = await body('problem');
  const earlierId =
    input.after == null ? null : await services.workshops.requireFacilitator(user, input.after);
  return withProgress(request, 201, async (watch) => {
    const workshop = await services.workshops.create(user, input, watch);
    if (earlierId) await services.facilitation.bringPeople(user, workshop.id, earlierId);
    return workshop;
  });
});
