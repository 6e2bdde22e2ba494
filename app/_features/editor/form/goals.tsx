// The goals of a party that has a list of them.
import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { plainNumber } from '@/lib/common/format';
import { LIMITS } from '@/lib/common/limits';
import { type DraftParty, GOAL_FIGURES } from '@/lib/problem/draft';
import { useForm } from './context';
import {
  AddButton,
  Disclosure,
  FaultText,
  Labelled,
  NAME_FONT,
  RemoveFromParty,
  useControl,
} from './controls';
import { withGoalAdded } from './edits';
import { GoalFigure, GoalFigureNote, Objective, SenseAndUnit, useGoal } from './goal-fields';
import { seatsIn } from './seats';

/** Such as " (weight 2, target 98)", so that what is folded away isn't forgotten. */
export function statedFigures(goal: DraftParty, more: string[] = []): string {
  const figures = (['weight', 'votes', 'target', 'worst'] as const).flatMap((key) => {
    const value = goal[key];
    if (value == null) return [];
    return `${key} ${typeof value === 'number' ? plainNumber(value) : value}`;
  });
  const stated = [...figures, ...more];
  return stated.length > 0 ? ` (${stated.join(', ')})` : '';
}

export function GoalRow({ party, index }: { party: number; index: number }): ReactNode {
  const control = useControl();
  const path = ['parties', party, 'goals', index];
  const { goal, set } = useGoal(path);
  const called = goal.name || goal.id || `goal ${index + 1}`;
  return (
    <div role="group" aria-label={`Goal ${index + 1}`} className="space-y-1.5 border-l-2 pl-3">
      <div className="flex items-start gap-2">
        <div className="grid min-w-0 flex-1 grid-cols-2 gap-2 @2xl:grid-cols-[1fr_8rem_8rem]">
          <Labelled label="Goal" className="@max-2xl:col-span-2">
            <Input
              compact
              {...control([...path, 'name'], goal.name)}
              placeholder={goal.id}
              value={goal.name ?? ''}
              onChange={({ target }) => set({ name: target.value })}
            />
          </Labelled>
          <SenseAndUnit path={path} />
        </div>
        <RemoveFromParty path={path} what={called} />
      </div>
      <div className="space-y-1.5 @2xl:pr-10">
        <FaultText path={[...path, 'name']} />
        <FaultText path={[...path, 'unit']} />
        <Objective path={path} />
        <Disclosure
          summary={`Weight, target and id${statedFigures(goal)}`}
          holds={['id', ...GOAL_FIGURES].map((key) => [...path, key])}
        >
          <div className="grid grid-cols-2 items-end gap-2 @2xl:grid-cols-5">
            <GoalFigure path={path} of="target" />
            <GoalFigure path={path} of="worst" />
            <GoalFigure path={path} of="weight" />
            <GoalFigure path={path} of="walkAway" label="Walk-away (private)" />
            <Labelled label="Id, used in files">
              <Input
                compact
                {...control([...path, 'id'], goal.id)}
                className={NAME_FONT}
                spellCheck={false}
                autoCapitalize="off"
                value={goal.id ?? ''}
                onChange={({ target }) => set({ id: target.value })}
              />
            </Labelled>
          </div>
          <p className="text-[13px] text-muted">
            At twice the weight of another of this party’s goals, it gives up half as much.
          </p>
          {GOAL_FIGURES.map((key) => (
            <GoalFigureNote key={key} path={path} of={key} />
          ))}
          <FaultText path={[...path, 'id']} />
        </Disclosure>
      </div>
    </div>
  );
}

export function AddGoal({ party }: { party: number }): ReactNode {
  const { draft, change } = useForm();
  const inAll = seatsIn(draft).flatMap(({ entry }) => draft.parties[entry].goals ?? [{}]).length;
  const next = draft.parties[party].goals?.length ?? 1;
  return (
    <AddButton
      disabled={inAll >= LIMITS.goals}
      onClick={() =>
        change(withGoalAdded(draft, party), { focus: ['parties', party, 'goals', next, 'name'] })
      }
    >
      Add a goal
    </AddButton>
  );
}
