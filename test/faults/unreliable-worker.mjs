// The real worker, with more tasks that fail or take their time as a solver might.
import { getPriority } from 'node:os';
import work from '../../dist/worker.js';

export default function unreliable(job) {
  if (job.task === 'hang') for (;;);
  if (job.task === 'exit') process.exit(1);
  if (job.task === 'echo') return { value: job.input, elapsedMs: 0 };
  if (job.task === 'may require modules')
    return { value: process.features.require_module, elapsedMs: 0 };
  if (job.task === 'wait for priority') {
    while (getPriority() < job.input);
    return { value: getPriority(), elapsedMs: 0 };
  }
  return work(job);
}
