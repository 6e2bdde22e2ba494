import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { matches, SearchField } from '@/app/_shared/ui/search-field';
import type { DraftConstraint } from '@/lib/problem/draft';
import { fieldName } from '@/lib/problem/faults';
import { AlgebraField } from './algebra-field';
import { fieldId, useForm } from './context';
import { FaultText, Labelled, PartySelect, RemoveButton, Section, useControl } from './controls';
import { withEntry, without } from './edits';
import { conditionAt, FigureInput, FigureNote, WHERE } from './figure';
import { ListFooter } from './list-footer';
import { FEW, usePaging } from './paging';

const COLUMNS =
  'grid min-w-0 flex-1 grid-cols-2 items-start gap-x-1.5 gap-y-2 @3xl:grid-cols-[11rem_minmax(0,1fr)_7rem]';
const HINT =
  'Linear rules that every plan must meet, with <=, >= or =. An owner matters only if there is no agreement: a rule that the upper level owns then binds it alone.';

function ConstraintRow({ index }: { index: number }): ReactNode {
  const { draft, review, change } = useForm();
  const control = useControl();
  const { name = '', rule, owner, where } = draft.constraints[index];
  const path = (key: string): (string | number)[] => ['constraints', index, key];
  const set = (fields: DraftConstraint): void =>
    change(withEntry(draft, 'constraints', index, fields));
  const condition = conditionAt(path('where'), where, (text) => set({ where: text }));
  const called = name || `constraint ${index + 1}`;
  return (
    <div
      role="group"
      aria-label={`Constraint ${index + 1}`}
      className="space-y-1 @max-3xl:border-t @max-3xl:pt-3"
    >
      <div className="flex items-start gap-1.5">
        <div className={COLUMNS}>
          <Labelled table label="Name" className="@max-3xl:col-span-2">
            <Input
              compact
              {...control(path('name'), name)}
              placeholder={`Constraint ${index + 1}`}
              value={name}
              onChange={({ target }) => set({ name: target.value })}
            />
          </Labelled>
          <div className="min-w-0 @max-3xl:col-span-2">
            <AlgebraField
              path={path('rule')}
              label="Rule"
              placeholder="Rule, such as 3 x + 2 y <= 9"
              value={rule}
              tex={review.tex[fieldName(['constraints', index])]}
              onChange={(text) => set({ rule: text })}
            >
              {where === undefined && review.extents[fieldName(path('rule'))]?.sets[0] && (
                <button
                  type="button"
                  className="min-h-6 text-xs text-muted hover:text-ink"
                  onClick={() =>
                    change(withEntry(draft, 'constraints', index, { where: '' }), {
                      focus: path('where'),
                    })
                  }
                >
                  + Only where…
                </button>
              )}
            </AlgebraField>
            {where !== undefined && (
              <Labelled label={WHERE} className="mt-1.5">
                <FigureInput {...condition} />
              </Labelled>
            )}
            <FigureNote {...condition} />
          </div>
          <Labelled table label="Owner">
            <PartySelect
              {...control(path('owner'), owner)}
              className="px-1!"
              none="Shared"
              sets={review.extents[fieldName(path('rule'))]?.sets}
              value={owner}
              onPick={(id) => set({ owner: id })}
            />
          </Labelled>
        </div>
        <RemoveButton
          what={called}
          className="@max-3xl:mt-5"
          onClick={() => change(without(draft, 'constraints', index), { removed: called })}
        />
      </div>
      <FaultText path={path('name')} />
      <FaultText path={path('owner')} />
    </div>
  );
}

export function Constraints(): ReactNode {
  const { draft } = useForm();
  const { constraints } = draft;
  const paging = usePaging(['constraints'], constraints.length, (index, query) =>
    matches(query, constraints[index].name, constraints[index].rule),
  );
  return (
    <Section id={fieldId(['constraints'])} title="Constraints" hint={HINT}>
      {(constraints.length > FEW || paging.query) && (
        <SearchField label="Find constraints" value={paging.query} onChange={paging.search} />
      )}
      {constraints.length > 0 && (
        <div className="space-y-2">
          <div aria-hidden className="flex pr-9.5 text-xs font-medium text-muted @max-3xl:hidden">
            <div className={COLUMNS}>
              <span>Name</span>
              <span>Rule</span>
              <span>Owner</span>
            </div>
          </div>
          {paging.shown.map((index) => (
            <ConstraintRow key={index} index={index} />
          ))}
        </div>
      )}
      <ListFooter section="constraints" paging={paging} focus="rule">
        Add a constraint
      </ListFooter>
    </Section>
  );
}
