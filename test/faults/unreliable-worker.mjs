// The real worker, with two more tasks that fail as a solver might.
import work from '../../dist/worker.js';

export default function unreliable(job) {
  if (job.task === 'hang') for (;;);
  if (job.task === 'exit') process.exit(1);
  return work(job);
}
