import { download, streamOf } from '@/app/api/_support/download';
import { route } from '@/app/api/_support/route';

export const GET = route(({ services, user }) =>
  download(streamOf(services.accountExport.of(user)), 'my Parley data', 'json'),
);
