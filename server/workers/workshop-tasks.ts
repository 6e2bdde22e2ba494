// The heavy parts of a workshop's debrief.
import type { Point } from '@/lib/problem/types';
import { debriefWorkbook } from '@/lib/workshop/debrief-workbook';
import { forgone } from '@/lib/workshop/missed-gains';
import type { Forgone } from '@/lib/workshop/types';
import type { TaskContext } from './tasks';

export const workshopTasks = {
  forgone: (agreed: Point, { study }: TaskContext): Promise<Forgone | null> =>
    forgone(study.problem, study.analysis, agreed),

  debriefWorkbook,
};
