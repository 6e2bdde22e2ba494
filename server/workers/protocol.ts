// What passes between the server and its worker threads.
import type { MessagePort } from 'node:worker_threads';
import type { ErrorBody } from '@/lib/common/errors';
import type { Study } from '@/lib/negotiation/model';

export interface Job {
  task: string;
  input: unknown;
  study?: Pick<Study, 'id'> | Pick<Study, 'id' | 'problem' | 'analysis'>;
  progress?: MessagePort;
}

export type Reply =
  { value: unknown; elapsedMs: number } | { refusal: ErrorBody } | { needsStudy: true };
