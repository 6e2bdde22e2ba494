// Finds the thing to ask about, where there is no figure on screen to point at.
import { type ReactNode, useMemo, useState } from 'react';
import { vocabularyOf } from '@/app/_shared/problem/completion';
import { FormulaInput } from '@/app/_shared/problem/formula-input';
import { Button } from '@/app/_shared/ui/button';
import { NumberChoices } from '@/app/_shared/ui/number-field';
import { matches, SearchField } from '@/app/_shared/ui/search-field';
import { formatNumber } from '@/lib/common/format';
import { LIMITS } from '@/lib/common/limits';
import { forEachLeft, goalAsDemanded, quantityOf } from '@/lib/display/demands';
import { isWritten } from '@/lib/display/display-model';
import { ALL, type PlanPart } from '@/lib/display/parts/part';
import { partsOf } from '@/lib/display/parts/plan-parts';
import { goalFigure, type PlanFigure } from '@/lib/display/plan-figures';
import { scopeOfFile } from '@/lib/problem/quantities';
import { firstQuestionIn } from '@/lib/problem/spelling';
import { type RoomState, useRoom } from '../context';
import type { Subject } from './draft';
import { outcomeLabel, subjectOn } from './subject';

const FIRST_OF_A_GROUP = 4;
const FOUND_OF_A_GROUP = 12;

export interface Picked {
  on: string;
  label: string;
  /** Otherwise it is found from `on`. */
  figure?: PlanFigure;
  /** Set for an ask that I have already. */
  kind?: Subject['kind'];
}

/** The whole total, or else that of each member of each set. */
function totalsOf({ kind, sets, figureAt }: PlanPart, isWhole: boolean): Picked[] {
  if (kind === 'constraint' || sets.length === 0) return [];
  const whole = sets.map(() => ALL);
  const byMember = sets.flatMap(({ members }, k) => members.map(({ id }) => whole.with(k, id)));
  return (isWhole ? [whole] : byMember.filter(() => sets.length > 1))
    .flatMap((ids) => figureAt(ids) ?? [])
    .filter(({ isPrivate }) => !isPrivate)
    .map((figure) => ({ on: figure.on, label: figure.label, figure }));
}

function groupsIn(room: RoomState): { name: string; options: Picked[] }[] {
  const { variables, measures, tables, goals } = room;
  const me = room.me!;
  const named = ({ name, label }: { name: string; label: string }): Picked => ({ on: name, label });
  const secret = new Set(
    measures.flatMap(({ name, isPrivate }) => (isPrivate ? name.split('[')[0] : [])),
  );
  const openTables = tables.filter(({ name }) => !secret.has(name));
  const mineFirst = goals
    .filter(isWritten)
    .toSorted((a, b) => +(b.party === me) - +(a.party === me));
  return [
    { name: 'My decisions', options: variables.filter(({ owner }) => owner === me).map(named) },
    {
      name: 'For each member of a set',
      options: openTables.flatMap(({ name, label }) => {
        const forEach = forEachLeft({ on: name }, room, me.id);
        return forEach ? { on: name, label: label + forEach } : [];
      }),
    },
    {
      name: 'Outcomes',
      options: mineFirst.map((goal) => ({
        on: goalAsDemanded(goal, room.problem),
        label: outcomeLabel(goal, room),
        figure: goalFigure(goal),
      })),
    },
    {
      name: 'Totals',
      options: [true, false].flatMap((isWhole) =>
        partsOf(room, room).flatMap((part) => totalsOf(part, isWhole)),
      ),
    },
    {
      name: 'Measures',
      options: measures
        .filter(({ isPrivate }) => !isPrivate)
        .toSorted((a, b) => Object.keys(a.at ?? {}).length - Object.keys(b.at ?? {}).length)
        .map(named),
    },
    {
      name: 'Others’ decisions',
      options: variables.filter(({ owner }) => owner !== me).map(named),
    },
  ];
}

function Formula({ onPick }: { onPick: (picked: Picked) => void }): ReactNode {
  const room = useRoom();
  const { problem } = room.view;
  const [text, setText] = useState('');
  const question = firstQuestionIn(text, scopeOfFile(problem));
  const subject = text.trim() === '' ? undefined : subjectOn(text.trim(), room);
  const on = subject && 'on' in subject ? subject.on : undefined;
  return (
    <div className="space-y-1.5">
      <h3 className="text-xs font-medium text-muted">Or a formula</h3>
      <div className="flex items-start gap-2">
        <div className="min-w-0 grow">
          <FormulaInput
            aria-label="Formula"
            rows={1}
            placeholder="A sum of measures and decisions, or a ratio of two"
            maxLength={LIMITS.demandLength}
            className="field-sizing-content"
            vocabulary={() => vocabularyOf(problem)}
            value={text}
            onChange={setText}
          />
        </div>
        <Button
          disabled={on === undefined}
          onClick={() => onPick({ on: on!, label: quantityOf(on!, room).label })}
        >
          Use it
        </Button>
      </div>
      <p role="status" className="text-bad">
        {subject && 'obstacle' in subject && subject.obstacle}{' '}
        {question && (
          <NumberChoices
            choices={question.choices}
            onPick={(choice) => setText(question.answered(choice))}
          />
        )}
      </p>
    </div>
  );
}

export function AskPicker({ onPick }: { onPick: (picked: Picked) => void }): ReactNode {
  const room = useRoom();
  const [query, setQuery] = useState('');
  const groups = useMemo(() => groupsIn(room), [room]);
  const most = query ? FOUND_OF_A_GROUP : FIRST_OF_A_GROUP;
  const found = groups
    .map(({ name, options }) => ({
      name,
      options: query ? options.filter(({ label, on }) => matches(query, label, on)) : options,
    }))
    .filter(({ options }) => options.length > 0);
  return (
    <div className="space-y-3">
      <SearchField label="Search for any figure" value={query} onChange={setQuery} />
      {found.length === 0 && (
        <p role="status" className="text-muted">
          Nothing matches “{query}”.
        </p>
      )}
      <div className="grid gap-x-6 gap-y-3 sm:grid-cols-2 md:grid-cols-3">
        {found.map(({ name, options }) => (
          <div key={name} role="group" aria-label={name} className="min-w-0">
            <h3 className="text-xs font-medium text-muted">{name}</h3>
            {options.slice(0, most).map((option, place) => (
              <button
                key={place}
                type="button"
                className="-mx-1.5 block min-h-6 w-full rounded-md px-1.5 py-0.5 text-left text-accent hover:bg-sunken"
                onClick={() => onPick(option)}
              >
                {option.label}
              </button>
            ))}
            {options.length > most && (
              <p className="text-xs text-muted">
                Search for the other {formatNumber(options.length - most)}
              </p>
            )}
          </div>
        ))}
      </div>
      <Formula onPick={onPick} />
    </div>
  );
}
