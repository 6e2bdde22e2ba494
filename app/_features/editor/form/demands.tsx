// A party's suggested demands.
import type { ReactNode } from 'react';
import { LIMITS } from '@/lib/common/limits';
import type { DraftDemand } from '@/lib/problem/draft';
import { fieldName } from '@/lib/problem/faults';
import { AlgebraField } from './algebra-field';
import { useForm } from './context';
import { AddButton, Labelled, RemoveFromParty } from './controls';
import { withEntry, withEntryAt } from './edits';
import { type Figure, FigureInput, FigureNote } from './figure';

export function DemandRow({ party, index }: { party: number; index: number }): ReactNode {
  const { draft, review, change } = useForm();
  const path = ['parties', party, 'demands', index];
  const demand = draft.parties[party].demands![index];
  const set = (fields: DraftDemand): void => change(withEntryAt(draft, path, fields));
  const [least, most] = (['min', 'max'] as const).map((key): Figure => ({
    path: [...path, key],
    value: demand[key],
    onChange: (value) => set({ [key]: value }),
  }));
  const called = `demand ${index + 1}`;
  return (
    <div role="group" aria-label={`Demand ${index + 1}`} className="space-y-1">
      <div className="flex items-start gap-2">
        <div className="grid min-w-0 flex-1 grid-cols-2 items-start gap-2 @2xl:grid-cols-[minmax(0,1fr)_8rem_8rem]">
          <div className="min-w-0 @max-2xl:col-span-2">
            <span aria-hidden className="mb-1 block text-xs font-medium text-muted">
              Demand on
            </span>
            <AlgebraField
              path={[...path, 'on']}
              label="Demand on"
              placeholder="A total, a measure or a ratio"
              value={demand.on}
              tex={review.tex[fieldName(path)]}
              onChange={(text) => set({ on: text })}
            />
          </div>
          <Labelled label="At least">
            <FigureInput {...least} isPlain className="text-right" />
          </Labelled>
          <Labelled label="At most">
            <FigureInput {...most} isPlain className="text-right" />
          </Labelled>
        </div>
        <RemoveFromParty path={path} what={called} />
      </div>
      {demand.on && <FigureNote {...least} />}
      <FigureNote {...most} />
    </div>
  );
}

export function AddDemand({ party }: { party: number }): ReactNode {
  const { draft, change } = useForm();
  const { demands = [] } = draft.parties[party];
  return (
    <AddButton
      disabled={demands.length >= LIMITS.demands}
      onClick={() =>
        change(withEntry(draft, 'parties', party, { demands: [...demands, {}] }), {
          focus: ['parties', party, 'demands', demands.length, 'on'],
        })
      }
    >
      Suggest a demand
    </AddButton>
  );
}
