import { chooseFormat, download, streamOf } from '@/app/api/_support/download';
import { route } from '@/app/api/_support/route';

export const GET = route(async ({ services, user, params, query }) => {
  const format = chooseFormat(query.format, ['json', 'csv', 'xlsx']);
  const { title, bytes } = await services.records.export(user, params.id, format);
  return download(streamOf(bytes), `${title} history`, format);
});
