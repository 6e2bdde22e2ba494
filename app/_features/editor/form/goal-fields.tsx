// The fields of one goal. `path` leads to its entry, or to a party that is its own goal.
import type { ReactNode } from 'react';
import { Input, Select } from '@/app/_shared/ui/field';
import type { DraftGoal, DraftParty, PARTY_FIGURES } from '@/lib/problem/draft';
import { goalAt } from '@/lib/problem/draft-parts';
import { fieldName, type Path } from '@/lib/problem/faults';
import type { Sense } from '@/lib/problem/types';
import { AlgebraField } from './algebra-field';
import { useForm } from './context';
import { Labelled, useControl } from './controls';
import { withEntryAt } from './edits';
import { type Figure, FigureInput, FigureNote } from './figure';

interface AtGoal {
  path: Path;
}

interface GoalEditing {
  goal: DraftGoal;
  sense: Sense;
  isConfidential: boolean;
  set(fields: DraftGoal): void;
}

export function useGoal(path: Path): GoalEditing {
  const { draft, change } = useForm();
  const goal = goalAt<DraftGoal>(draft, path);
  return {
    goal,
    sense: goal.minimize === undefined || goal.maximize ? 'maximize' : 'minimize',
    isConfidential: draft.parties[Number(path[1])].confidential === true,
    set: (fields) => change(withEntryAt(draft, path, fields)),
  };
}

export function SenseAndUnit({ path }: AtGoal): ReactNode {
  const { goal, sense, isConfidential, set } = useGoal(path);
  const control = useControl();
  // A copy that hides the formula hides its direction too.
  const isUnknown = isConfidential && goal[sense] === undefined;
  return (
    <>
      <Labelled label="Wants to">
        <Select
          compact
          value={isUnknown ? '' : sense}
          onChange={({ target }) => set({ [sense]: undefined, [target.value]: goal[sense] ?? '' })}
        >
          {isUnknown && <option value="">Not stated</option>}
          <option value="maximize">Maximise</option>
          <option value="minimize">Minimise</option>
        </Select>
      </Labelled>
      <Labelled label="Unit">
        <Input
          compact
          {...control([...path, 'unit'], goal.unit)}
          value={goal.unit ?? ''}
          onChange={({ target }) => set({ unit: target.value })}
        />
      </Labelled>
    </>
  );
}

export function Objective({ path }: AtGoal): ReactNode {
  const { review } = useForm();
  const { goal, sense, isConfidential, set } = useGoal(path);
  return (
    <AlgebraField
      path={[...path, goal[sense]?.trim() ? sense : 'maximize']}
      label="Objective"
      placeholder={
        isConfidential
          ? 'Leave it empty for its holder to enter in the room'
          : 'Objective, such as 6 x + 3 y - x^2'
      }
      value={goal[sense]}
      unit={goal.unit}
      tex={review.tex[fieldName(path)]}
      onChange={(text) => set({ [sense]: text })}
    />
  );
}

type FigureKey = (typeof PARTY_FIGURES)[number];

const LABELS: Record<FigureKey, string> = {
  weight: 'Weight',
  votes: 'Votes',
  target: 'Target (100%)',
  worst: 'Worst (0%)',
  walkAway: 'Walk-away, seen by its holder alone',
};
const PLACEHOLDERS: Partial<Record<FigureKey, string>> = {
  weight: '1',
  votes: 'its weight',
  target: 'its best',
};

function useFigure(path: Path, key: FigureKey): Figure {
  const { goal, set } = useGoal(path);
  // Only a party has votes.
  const entry: DraftParty = goal;
  return { path: [...path, key], value: entry[key], onChange: (value) => set({ [key]: value }) };
}

export function GoalFigure({
  path,
  of,
  label = LABELS[of],
}: AtGoal & { of: FigureKey; label?: string }): ReactNode {
  return (
    <Labelled label={label}>
      <FigureInput {...useFigure(path, of)} className="text-right" placeholder={PLACEHOLDERS[of]} />
    </Labelled>
  );
}

export function GoalFigureNote({ path, of }: AtGoal & { of: FigureKey }): ReactNode {
  const { unit } = useGoal(path).goal;
  return (
    <FigureNote
      {...useFigure(path, of)}
      unit={of === 'weight' || of === 'votes' ? undefined : unit}
    />
  );
}
