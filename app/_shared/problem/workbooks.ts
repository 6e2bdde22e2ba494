import { workerClient } from '@/app/_shared/client/web-worker';
import { ParleyError } from '@/lib/common/errors';
import { FILE_TOO_LARGE, LIMITS } from '@/lib/common/limits';
import type { WorkbookReader } from './workbooks.worker';

export const withWorkbooks = workerClient<WorkbookReader>(
  () => new Worker(new URL('./workbooks.worker.ts', import.meta.url)),
  'The workbook couldn’t be opened. Check your connection and try again.',
);

export async function bytesOf(file: Blob): Promise<Uint8Array> {
  if (file.size > LIMITS.fileBytes) throw new ParleyError('too-large', FILE_TOO_LARGE);
  return new Uint8Array(await file.arrayBuffer());
}
