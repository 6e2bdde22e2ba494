import { openRoute } from '@/app/api/_support/route';
import { ParleyError } from '@/lib/common/errors';

const noSuchRoute = openRoute(() => {
  throw new ParleyError('not-found', 'There is no such route.');
});

export {
  noSuchRoute as GET,
  noSuchRoute as POST,
  noSuchRoute as PUT,
  noSuchRoute as PATCH,
  noSuchRoute as DELETE,
};
