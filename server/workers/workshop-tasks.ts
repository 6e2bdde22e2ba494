// The heavy parts of a workshop's debrief.
import type { Point } from '@/lib/problem/types';
import { debriefWorkbook } from '@/lib/workshop/debrief-workbook';
import { missedGains } from '@/lib/workshop/missed-gains';
import type { TaskContext } from './task-context';
import type { MissedGains } from '@/lib/fgp/advice/types';

export const workshopTasks = {
  missedGains: (agreed: Point, { study }: TaskContext): Promise<MissedGains | null> =>
    missedGains(study.problem, study.analysis, agreed),

  debriefWorkbook,
};
