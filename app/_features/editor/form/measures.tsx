import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { matches, SearchField } from '@/app/_shared/ui/search-field';
import type { DraftMeasure } from '@/lib/problem/draft';
import { fieldName, type Path } from '@/lib/problem/faults';
import { AlgebraField } from './algebra-field';
import { fieldId, useForm } from './context';
import {
  FaultText,
  Labelled,
  NameInput,
  PartySelect,
  RemoveButton,
  Section,
  useControl,
} from './controls';
import { withEntry, without } from './edits';
import { ListFooter } from './list-footer';
import { FEW, usePaging } from './paging';
import { useAlgebraName } from './renaming';

const HINT =
  'Name a formula here, such as total hours or cost per unit. Everyone can watch it, and any other formula can use it.';

function MeasureRow({ index }: { index: number }): ReactNode {
  const { draft, review, change } = useForm();
  const control = useControl();
  const measure = draft.measures![index];
  const { name = '', owner } = measure;
  const path = (key: string): Path => ['measures', index, key];
  const set = (fields: DraftMeasure): void => change(withEntry(draft, 'measures', index, fields));
  const renaming = useAlgebraName(name.trim(), (wanted) =>
    withEntry(draft, 'measures', index, { name: wanted }),
  );
  const called = name || `measure ${index + 1}`;
  // An owner does nothing but make a measure as private as that party's objective.
  const asksForOwner = owner !== undefined || draft.parties.some((party) => party.confidential);

  const words = (key: 'label' | 'unit', label: string, className: string): ReactNode => (
    <Labelled label={label} className={className}>
      <Input
        compact
        {...control(path(key), measure[key])}
        value={measure[key] ?? ''}
        onChange={({ target }) => set({ [key]: target.value })}
      />
    </Labelled>
  );

  return (
    <div role="group" aria-label={`Measure ${index + 1}`} className="space-y-1.5 border-t pt-3">
      <div className="flex items-start gap-2">
        <div className="grid min-w-0 flex-1 grid-cols-2 gap-2 @2xl:flex">
          <Labelled label="Name" className="@max-2xl:col-span-2 @2xl:w-44">
            <NameInput path={path('name')} name={name} {...renaming.input} />
          </Labelled>
          {words('label', 'Label', 'flex-1')}
          {words('unit', 'Unit', '@2xl:w-32')}
          {asksForOwner && (
            <Labelled label="As private as the goals of" className="@max-2xl:col-span-2 @2xl:w-44">
              <PartySelect
                {...control(path('owner'), owner)}
                none="Nobody: it is open"
                sets={draft.parties.flatMap(({ each }) => each ?? [])}
                value={owner}
                onPick={(id) => set({ owner: id })}
              />
            </Labelled>
          )}
        </div>
        <RemoveButton
          what={called}
          className="mt-5"
          onClick={() => change(without(draft, 'measures', index), { removed: called })}
        />
      </div>
      {renaming.note}
      {(['name', 'label', 'unit', 'owner'] as const).map(
        (key) => measure[key] && <FaultText key={key} path={path(key)} />,
      )}
      <div className="@2xl:pr-10">
        <AlgebraField
          path={path('formula')}
          label="Formula"
          placeholder="Formula, such as max(0, 2 x + y - 40)"
          value={measure.formula}
          unit={measure.unit}
          tex={review.tex[fieldName(['measures', index])]}
          onChange={(text) => set({ formula: text })}
        />
      </div>
    </div>
  );
}

export function Measures(): ReactNode {
  const { draft } = useForm();
  const { measures = [] } = draft;
  const paging = usePaging(['measures'], measures.length, (index, query) => {
    const { name, label, formula } = measures[index];
    return matches(query, name, label, formula);
  });
  return (
    <Section id={fieldId(['measures'])} title="Measures" hint={HINT}>
      {(measures.length > FEW || paging.query) && (
        <SearchField label="Find measures" value={paging.query} onChange={paging.search} />
      )}
      {paging.shown.map((index) => (
        <MeasureRow key={index} index={index} />
      ))}
      <ListFooter section="measures" paging={paging} focus="name">
        Add a measure
      </ListFooter>
    </Section>
  );
}
