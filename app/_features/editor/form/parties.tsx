import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Checkbox, Input, Textarea } from '@/app/_shared/ui/field';
import { Menu, MenuItem } from '@/app/_shared/ui/menu';
import { PartyMark } from '@/app/_shared/ui/party';
import { LIMITS } from '@/lib/common/limits';
import { fieldId, useForm } from './context';
import {
  AddButton,
  Disclosure,
  FaultText,
  Labelled,
  NAME_FONT,
  RemoveButton,
  Section,
} from './controls';
import { AddDemand, DemandRow } from './demands';
import { GoalFigure, GoalFigureNote, Objective, SenseAndUnit } from './goal-fields';
import { AddGoal, GoalRow, statedFigures } from './goals';
import { newParty, withAdded, withEntry, withoutParty, withPartyReplaced } from './edits';
import { Pager, usePaging } from './paging';
import { Place, ReportsByMember } from './reports-to';
import { markOf, seatsIn, seatsOf } from './seats';
import { useParty } from './use-party';
import { useRenaming } from './renaming';
import { count, list, quote } from '@/lib/common/wording';
import { WHAT_SATISFACTION_SHOWS } from '@/app/_shared/display/privacy';

function BriefPrivacyAndId({ index }: { index: number }): ReactNode {
  const { draft, change, control, party, at, path, set } = useParty(index);

  const isOthers = (id?: string): boolean =>
    seatsIn(draft).some((seat) => seat.entry !== index && seat.id === id);
  const renaming = useRenaming(
    party.id ?? '',
    (id) => (isOthers(id) ? `Another party has the id ${quote(id)}. Choose another.` : undefined),
    (id) => {
      const owned = withPartyReplaced(draft, isOthers(party.id) ? undefined : party.id, id);
      change(withEntry(owned, 'parties', index, { id }));
    },
  );

  return (
    <Disclosure
      summary={`${party.each ? 'Brief and privacy' : 'Brief, privacy and id'}${party.confidential ? ' (confidential)' : ''}`}
      holds={['id', 'brief', 'walkAway'].map(path)}
    >
      <div className="grid gap-2 @2xl:grid-cols-[1fr_8rem]">
        <Labelled label="What the holder of this seat reads before starting">
          <Textarea
            {...control(path('brief'), party.brief)}
            rows={3}
            value={party.brief ?? ''}
            onChange={({ target }) => set({ brief: target.value })}
          />
        </Labelled>
        <Labelled
          label="Id, used in files"
          className={clsx(party.each && 'invisible @max-2xl:hidden')}
        >
          <Input
            compact
            {...control(path('id'), party.id)}
            className={NAME_FONT}
            {...renaming.input}
          />
        </Labelled>
        <Checkbox
          label={party.goals ? 'Confidential goals' : 'Confidential objective'}
          hint={`Only its holder sees the formula and its outcomes. ${WHAT_SATISFACTION_SHOWS}`}
          checked={party.confidential ?? false}
          onChange={({ target }) => set({ confidential: target.checked || undefined })}
        />

        {!party.goals && <GoalFigure path={at} of="walkAway" />}
      </div>
      <GoalFigureNote path={at} of="walkAway" />
      <FaultText path={path('brief')} />
      {renaming.note}
      <FaultText path={path('id')} />
    </Disclosure>
  );
}

function WeightAndDemands({ index }: { index: number }): ReactNode {
  const party = useForm().draft.parties[index];
  const { goals, demands = [] } = party;
  const at = ['parties', index];
  const figures = goals
    ? (['weight', 'votes'] as const)
    : (['target', 'worst', 'weight', 'votes'] as const);
  const summary = goals ? 'Weight and demands' : 'More goals, target and demands';
  const demandFields = demands.flatMap((_, k) =>
    ['on', 'min', 'max'].map((key) => [...at, 'demands', k, key]),
  );
  return (
    <Disclosure
      summary={
        summary + statedFigures(party, demands.length > 0 ? [count(demands.length, 'demand')] : [])
      }
      holds={[...figures.map((key) => [...at, key]), ...demandFields]}
    >
      <div className="grid grid-cols-2 items-end gap-2 @2xl:grid-cols-5">
        {figures.map((key) => (
          <GoalFigure
            key={key}
            path={at}
            of={key}
            label={key === 'weight' ? 'Party’s weight' : undefined}
          />
        ))}
      </div>
      {figures.map((key) => (
        <GoalFigureNote key={key} path={at} of={key} />
      ))}
      <p className="text-[13px] text-muted">
        At twice the weight of another party, it gives up half as much. Votes count only under a
        quorum. A suggested demand only pre-fills its holder’s form.
      </p>
      {demands.map((_, k) => (
        <DemandRow key={k} party={index} index={k} />
      ))}
      <div className="flex flex-wrap gap-2 pb-1">
        {!goals && <AddGoal party={index} />}
        <AddDemand party={index} />
      </div>
    </Disclosure>
  );
}

function PartyFields({ index }: { index: number }): ReactNode {
  const { draft, change, control, party, at, path, set } = useParty(index);
  const { goals } = party;
  const seats = seatsOf(draft, index).map(({ name }) => name);
  const ofEach = party.each && !party.id ? `Each ${party.each}` : undefined;
  const called = ofEach || seats[0] || party.name || `party ${index + 1}`;

  return (
    <div
      role="group"
      aria-label={called}
      id={fieldId(at)}
      tabIndex={-1}
      className="space-y-3 border-t pt-4"
    >
      <div className="flex items-start gap-2">
        <PartyMark index={markOf(draft, index)} className="mt-7.5" />
        <div
          className={clsx(
            'grid min-w-0 flex-1 grid-cols-2 gap-2',
            goals ? '@2xl:grid-cols-[1fr_8rem]' : '@2xl:grid-cols-[1fr_8rem_8rem_8rem]',
          )}
        >
          {ofEach && party.name === undefined ? (
            <div className="min-w-0 self-end">
              <span className="block font-medium">{ofEach}</span>
              <span className="block truncate text-[13px] text-muted">{list(seats)}</span>
            </div>
          ) : (
            <Labelled label="Name">
              <Input
                compact
                {...control(path('name'), party.name)}
                className="font-medium"
                placeholder={seats[0]}
                value={party.name ?? ''}
                onChange={({ target }) => set({ name: target.value })}
              />
            </Labelled>
          )}
          <Place index={index} />
          {!goals && <SenseAndUnit path={at} />}
        </div>
        <RemoveButton
          className="mt-5"
          what={called}
          onClick={() =>
            change(withoutParty(draft, index), {
              removed: called,
            })
          }
        />
      </div>

      <div className="pl-5 empty:hidden @2xl:pr-10">
        <ReportsByMember index={index} />
      </div>
      {goals && (
        <div className="space-y-3 pl-1 @2xl:pl-5">
          {goals.map((_, k) => (
            <GoalRow key={k} party={index} index={k} />
          ))}
          <FaultText path={path('goals')} />
          <AddGoal party={index} />
        </div>
      )}
      <div className="space-y-1.5 pl-5 @2xl:pr-10">
        {['each', 'name', 'level', 'unit'].map((key) => (
          <FaultText key={key} path={path(key)} />
        ))}
        {!goals && <Objective path={at} />}
        <div className="flex flex-wrap gap-x-5">
          <BriefPrivacyAndId index={index} />
          <WeightAndDemands index={index} />
        </div>
      </div>
    </div>
  );
}

export function Parties(): ReactNode {
  const { draft, change } = useForm();
  const { parties, sets = {} } = draft;
  const { length } = parties;
  const paging = usePaging(['parties'], length, () => true);
  const isFull = seatsIn(draft).length >= LIMITS.parties;
  const unseated = Object.keys(sets).filter((set) => !parties.some(({ each }) => each === set));
  const add = (each?: string): void =>
    change(withAdded(draft, 'parties', newParty(draft, each)), {
      focus: ['parties', length, each ? 'maximize' : 'name'],
    });
  return (
    <Section
      id={fieldId(['parties'])}
      title="Parties and objectives"
      hint="One party at the upper level, and the others under it. An objective may hold squares, products of two variables, a ratio, or max, min and abs."
    >
      {paging.shown.map((index) => (
        <PartyFields key={index} index={index} />
      ))}
      <FaultText path={['parties']} />
      <div className="flex flex-wrap gap-2">
        <AddButton disabled={isFull} onClick={() => add()}>
          Add a party
        </AddButton>
        {unseated.length > 0 && (
          <Menu trigger={<AddButton disabled={isFull}>Add a party for each…</AddButton>}>
            {unseated.map((set) => (
              <MenuItem key={set} onSelect={() => add(set)}>
                {set}
              </MenuItem>
            ))}
          </Menu>
        )}
        <div className="ml-auto">
          <Pager paging={paging} noun="parties" />
        </div>
      </div>
    </Section>
  );
}
