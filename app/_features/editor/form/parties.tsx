import type { ReactNode } from 'react';
import { Checkbox, Input, Select, Textarea } from '@/app/_shared/ui/field';
import { PartyMark } from '@/app/_shared/ui/party';
import { LIMITS } from '@/lib/common/limits';
import type { DraftParty } from '@/lib/problem/draft';
import { keyword } from '@/lib/language/names';
import type { Sense } from '@/lib/problem/types';
import { AlgebraField } from './algebra-field';
import { fieldId, useForm } from './context';
import { AddButton, FaultText, Labelled, RemoveButton, Section, useControl } from './controls';
import { type Figure, FigureInput, FigureNote } from './figure';
import { newParty, withAdded, withEntry, without, withOwnerReplaced } from './edits';
import { useRenaming } from './renaming';
import { quote } from '@/lib/common/wording';
import { WHAT_SATISFACTION_SHOWS } from '@/app/_shared/display/privacy';

function PartyFields({ index }: { index: number }): ReactNode {
  const { draft, review, faultAt, change } = useForm();
  const control = useControl();
  const party = draft.parties[index];
  const path = (key: string): (string | number)[] => ['parties', index, key];
  const set = (fields: DraftParty): void => change(withEntry(draft, 'parties', index, fields));
  const sense: Sense = party.minimize === undefined ? 'maximize' : 'minimize';
  const level = keyword(party.level ?? '').replace(/[ -]level$/, '');
  const called = party.name || party.id || `party ${index + 1}`;
  const walkAway: Figure = {
    path: path('walkAway'),
    value: party.walkAway,
    onChange: (value) => set({ walkAway: value }),
  };

  const isOthers = (id?: string): boolean =>
    draft.parties.some((other) => other !== party && other.id === id);
  const renaming = useRenaming(
    party.id ?? '',
    (id) => (isOthers(id) ? `Another party has the id ${quote(id)}. Choose another.` : undefined),
    (id) => {
      const owned = withOwnerReplaced(draft, isOthers(party.id) ? undefined : party.id, id);
      change(withEntry(owned, 'parties', index, { id }));
    },
  );

  return (
    <div role="group" aria-label={called} className="space-y-3 border-t pt-4">
      <div className="flex items-start gap-2">
        <PartyMark index={index} className="mt-7.5" />
        <div className="grid min-w-0 flex-1 grid-cols-2 gap-2 @2xl:grid-cols-[1fr_8rem_8rem_8rem]">
          <Labelled label="Name">
            <Input
              compact
              {...control(path('name'), party.name)}
              className="font-medium"
              placeholder={party.id}
              value={party.name ?? ''}
              onChange={({ target }) => set({ name: target.value })}
            />
          </Labelled>
          <Labelled label="Level">
            <Select
              compact
              {...control(path('level'), level)}
              value={level}
              onChange={({ target }) => set({ level: target.value })}
            >
              {level !== 'upper' && level !== 'lower' && <option value={level}>{level}</option>}
              <option value="upper">Upper</option>
              <option value="lower">Lower</option>
            </Select>
          </Labelled>
          <Labelled label="Wants to">
            <Select
              compact
              value={sense}
              onChange={({ target }) =>
                set({ [sense]: undefined, [target.value]: party[sense] ?? '' })
              }
            >
              <option value="maximize">Maximise</option>
              <option value="minimize">Minimise</option>
            </Select>
          </Labelled>
          <Labelled label="Unit">
            <Input
              compact
              {...control(path('unit'), party.unit)}
              value={party.unit ?? ''}
              onChange={({ target }) => set({ unit: target.value })}
            />
          </Labelled>
        </div>
        <RemoveButton
          className="mt-5"
          what={called}
          onClick={() =>
            change(withOwnerReplaced(without(draft, 'parties', index), party.id, undefined), {
              removed: called,
            })
          }
        />
      </div>
      <div className="space-y-1.5 pl-5 @2xl:pr-10">
        {['name', 'level', 'unit'].map((key) => (
          <FaultText key={key} path={path(key)} />
        ))}
        <AlgebraField
          path={path(party[sense]?.trim() ? sense : 'maximize')}
          label="Objective"
          placeholder={
            party.confidential
              ? 'Leave it empty for its holder to enter in the room'
              : 'Objective, such as 6 x + 3 y - x^2'
          }
          value={party[sense]}
          tex={review.objectiveTex[index]}
          onChange={(text) => set({ [sense]: text })}
        />
        <details
          open={['id', 'brief', 'walkAway'].some((key) => faultAt(...path(key))) || undefined}
        >
          <summary className="w-fit py-1 text-[13px] text-muted hover:text-ink">
            Brief, privacy and id{party.confidential && ' (confidential)'}
          </summary>
          <div className="mt-1 grid gap-2 @2xl:grid-cols-[1fr_8rem]">
            <Labelled label="What the holder of this seat reads before starting">
              <Textarea
                {...control(path('brief'), party.brief)}
                rows={3}
                value={party.brief ?? ''}
                onChange={({ target }) => set({ brief: target.value })}
              />
            </Labelled>
            <Labelled label="Id, used in files">
              <Input
                compact
                {...control(path('id'), party.id)}
                className="font-mono"
                {...renaming.input}
              />
            </Labelled>
            <Checkbox
              label="Confidential objective"
              hint={`Only its holder sees the formula and its outcomes. ${WHAT_SATISFACTION_SHOWS}`}
              checked={party.confidential ?? false}
              onChange={({ target }) => set({ confidential: target.checked || undefined })}
            />
            <Labelled label="Walk-away, seen by its holder alone">
              <FigureInput {...walkAway} className="text-right" />
            </Labelled>
          </div>
          <FigureNote {...walkAway} unit={party.unit} />
          <FaultText path={path('brief')} />
          {renaming.note}
          <FaultText path={path('id')} />
        </details>
      </div>
    </div>
  );
}

export function Parties(): ReactNode {
  const { draft, change } = useForm();
  const { length } = draft.parties;
  return (
    <Section
      id={fieldId(['parties'])}
      title="Parties and objectives"
      hint="One party at the upper level, and up to seven at the lower. An objective may hold squares, and products of two variables."
    >
      {draft.parties.map((_, index) => (
        <PartyFields key={index} index={index} />
      ))}
      <FaultText path={['parties']} />
      <AddButton
        disabled={length >= LIMITS.parties}
        onClick={() =>
          change(withAdded(draft, 'parties', newParty(draft)), {
            focus: ['parties', length, 'name'],
          })
        }
      >
        Add a party
      </AddButton>
    </Section>
  );
}
