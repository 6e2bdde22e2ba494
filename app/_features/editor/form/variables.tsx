import clsx from 'clsx';
import { useState, type ReactNode } from 'react';
import { Button } from '@/app/_shared/ui/button';
import { formatNumber } from '@/lib/common/format';
import { matches, SearchField } from '@/app/_shared/ui/search-field';
import { fieldId, useForm } from './context';
import { FaultText, PartySelect, Section } from './controls';
import { ListFooter } from './list-footer';
import { FEW, usePaging } from './paging';
import { variableColumns, VariableRow } from './variable-row';
import { Checkbox } from '@/app/_shared/ui/field';

const HEADINGS = [
  'Name',
  'Label',
  'Unit',
  'Owner',
  'Type',
  'Min',
  'Max',
  'Prefer from',
  'Prefer up to',
];
const HINT =
  'What is to be decided, and by whom. Min and max are hard limits; write “none” for no limit. A preferred range only pre-fills its owner’s first bounds.';

export function Variables(): ReactNode {
  const { draft, change } = useForm();
  const { variables } = draft;
  const paging = usePaging(['variables'], variables.length, (index, query) =>
    matches(query, variables[index].name, variables[index].label),
  );
  const [selection, setSelection] = useState({ of: variables.length, indices: new Set<number>() });
  const [owner, setOwner] = useState<string>();
  const ownerless = variables.flatMap((variable, index) => (variable.owner ? [] : index));
  const [startedOwnerless] = useState(ownerless.length > 1);
  const [asksForToday, setAsksForToday] = useState(false);
  const withToday = asksForToday || variables.some(({ current }) => current !== undefined);
  const inBulk = variables.length > FEW || startedOwnerless;

  // Adding or removing a row shifts the indices, which ends the selection.
  const selected = selection.of === variables.length ? selection.indices : new Set<number>();
  const select = (indices: number[]): void =>
    setSelection({ of: variables.length, indices: new Set(indices) });
  const toggle = (index: number): void =>
    select(
      selected.has(index) ? [...selected].filter((other) => other !== index) : [...selected, index],
    );

  function giveSelected(): void {
    change({
      ...draft,
      variables: variables.map((variable, index) =>
        selected.has(index) ? { ...variable, owner } : variable,
      ),
    });
    select([]);
  }

  function setWithToday(wanted: boolean): void {
    setAsksForToday(wanted);
    if (!wanted)
      change(
        { ...draft, variables: variables.map(({ current, ...rest }) => rest) },
        { removed: 'today’s plan' },
      );
  }

  const tick = (index: number): ReactNode => (
    <label className="flex h-8 w-6 shrink-0 items-center @max-3xl:mt-5">
      <input
        type="checkbox"
        aria-label={`Select ${variables[index].name ?? index + 1}`}
        className="size-4 accent-accent"
        checked={selected.has(index)}
        onChange={() => toggle(index)}
      />
    </label>
  );

  return (
    <Section id={fieldId(['variables'])} title="Variables" hint={HINT}>
      {inBulk && (
        <div
          role="group"
          aria-label="Owners in bulk"
          className="space-y-2 rounded-lg bg-sunken p-2.5"
        >
          <div className="flex flex-wrap items-center gap-2">
            <SearchField label="Find variables" value={paging.query} onChange={paging.search} />
            <Button size="sm" onClick={() => select(paging.found)}>
              Select {paging.query ? 'the' : 'all'} {formatNumber(paging.found.length)}{' '}
              {paging.query && 'found'}
            </Button>
            {ownerless.length > 0 && ownerless.length < variables.length && (
              <Button size="sm" onClick={() => select(ownerless)}>
                Select the {formatNumber(ownerless.length)} without an owner
              </Button>
            )}
          </div>
          {selected.size > 0 && (
            <div className="flex flex-wrap items-center gap-2">
              <label className="flex flex-wrap items-center gap-2 font-medium">
                Give the {formatNumber(selected.size)} selected to
                <PartySelect
                  className="w-44! font-normal"
                  none="Choose…"
                  value={owner}
                  onPick={setOwner}
                />
              </label>
              <Button size="sm" variant="primary" disabled={!owner} onClick={giveSelected}>
                Set owner
              </Button>
              <Button size="sm" variant="ghost" onClick={() => select([])}>
                Clear selection
              </Button>
            </div>
          )}
        </div>
      )}
      <div className="space-y-2">
        <div
          aria-hidden
          hidden={draft.sets !== undefined}
          className={clsx('flex pr-9.5 @max-3xl:hidden', inBulk && 'pl-7.5')}
        >
          <div
            className={clsx(variableColumns(withToday), 'items-end text-xs font-medium text-muted')}
          >
            {[...HEADINGS, ...(withToday ? ['Today'] : [])].map((heading) => (
              <span key={heading}>{heading}</span>
            ))}
          </div>
        </div>
        {paging.shown.map((index) => (
          <VariableRow
            key={index}
            index={index}
            tick={inBulk && tick(index)}
            withToday={withToday}
          />
        ))}
      </div>
      <FaultText path={['variables']} />
      <ListFooter
        section="variables"
        paging={paging}
        fresh={{ owner: variables.at(-1)?.owner }}
        focus="name"
      >
        Add a variable
      </ListFooter>
      <Checkbox
        label="There is a plan today"
        hint="It carries on if the parties don’t agree, and every proposal is compared with it."
        checked={withToday}
        onChange={({ target }) => setWithToday(target.checked)}
      />
    </Section>
  );
}
