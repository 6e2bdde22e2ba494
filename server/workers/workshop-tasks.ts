// The solving that a workshop's debrief needs.
import type { Point } from '@/lib/problem/types';
import { forgone } from '@/lib/workshop/forgone';
import type { Forgone } from '@/lib/workshop/types';
import type { TaskContext } from './tasks';

export const workshopTasks = {
  forgone: (agreed: Point, { study }: TaskContext): Promise<Forgone | null> =>
    forgone(study.problem, study.analysis, agreed),
};
