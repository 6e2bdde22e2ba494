import { Trash2 } from 'lucide-react';
import { type ReactNode, type SubmitEvent, useId, useState } from 'react';
import { Button, IconButton } from '@/app/_shared/ui/button';
import { Checkbox, Input, Select } from '@/app/_shared/ui/field';
import { NumberChoices, NumberNote } from '@/app/_shared/ui/number-field';
import type { Relation } from '@/lib/language/tokens';
import type { WholeType } from '@/lib/problem/types';
import { RELATION_WORDS } from './cell-marks';
import { useMarking } from './context';
import { decisionsIn, removeDecisions, setType } from './edits';
import { readTypedLimit } from './typed-limit';

function SelectedDecisions(): ReactNode {
  const { marks, change, selected, nameOf } = useMarking();
  const types = new Set(decisionsIn(marks, selected).map(({ type }) => type ?? ''));
  if (types.size === 0) return null;
  return (
    <div className="flex gap-2">
      <Select
        compact
        aria-label={`Values of ${nameOf(selected)}`}
        value={types.size > 1 ? 'mixed' : [...types][0]}
        onChange={({ target }) =>
          change(setType(marks, selected, (target.value || undefined) as WholeType | undefined))
        }
      >
        {types.size > 1 && (
          <option value="mixed" disabled>
            Mixed
          </option>
        )}
        <option value="">Any number</option>
        <option value="integer">Whole number</option>
        <option value="binary">Yes or no</option>
      </Select>
      <Button size="sm" onClick={() => change(removeDecisions(marks, selected))}>
        Not a decision
      </Button>
    </div>
  );
}

function NewRule(): ReactNode {
  const { marks, change, selected, nameOf } = useMarking();
  const [relation, setRelation] = useState<Relation>('<=');
  const [limit, setLimit] = useState('');
  const noteId = useId();
  const typed = readTypedLimit(limit);
  function add(event: SubmitEvent): void {
    event.preventDefault();
    if ('error' in typed) return;
    const rule = { cells: selected, relation, limit: typed.limit, sheet: selected.sheet };
    change({ ...marks, rules: [...marks.rules, rule] });
    setLimit('');
  }
  return (
    <form aria-label="New rule" onSubmit={add} className="space-y-1">
      <div className="flex gap-2">
        <Select
          compact
          aria-label={`${nameOf(selected)} must be`}
          value={relation}
          onChange={({ target }) => setRelation(target.value as Relation)}
        >
          {Object.entries(RELATION_WORDS).map(([sign, words]) => (
            <option key={sign} value={sign}>
              {words}
            </option>
          ))}
        </Select>
        <Input
          compact
          aria-label="Limit: a number, or cells"
          placeholder="170, or F4:F9"
          spellCheck={false}
          aria-describedby={noteId}
          aria-invalid={'error' in typed || undefined}
          value={limit}
          onChange={({ target }) => setLimit(target.value)}
        />
        <Button type="submit" size="sm" disabled={'error' in typed || !typed.limit}>
          Add rule
        </Button>
      </div>
      {'error' in typed ? (
        <p id={noteId} role="alert" className="text-[13px] text-bad">
          {typed.error}{' '}
          <NumberChoices
            choices={typed.choices}
            onPick={(choice) => setLimit(typed.answered(choice))}
          />
        </p>
      ) : (
        typed.isNumber && (
          <NumberNote id={noteId} value={limit.trim().replace(/^=/, '')} onChange={setLimit} />
        )
      )}
    </form>
  );
}

/** What the selected cells may be, and every rule so far. */
export function RuleMarks(): ReactNode {
  const { marks, change, selected, nameOf } = useMarking();
  return (
    <>
      <section className="space-y-2">
        <h3 className="font-semibold">{nameOf(selected)} must be</h3>
        <SelectedDecisions />
        <NewRule />
      </section>
      <section className="space-y-1">
        <h3 className="font-semibold">Rules</h3>
        <ul aria-label="Rules" className="text-[13px]">
          {marks.rules.map(({ cells, relation, limit }, index) => {
            const text = `${nameOf(cells)} ${RELATION_WORDS[relation]} ${limit}`;
            return (
              <li key={index} className="flex items-center justify-between gap-2">
                <span className="min-w-0">{text}</span>
                <IconButton
                  icon={Trash2}
                  label={`Remove ${text}`}
                  onClick={() => change({ ...marks, rules: marks.rules.toSpliced(index, 1) })}
                />
              </li>
            );
          })}
        </ul>
        <Checkbox
          label="Decisions are at least 0"
          hint="Unless a rule gives them another lower limit."
          checked={marks.nonNegative ?? false}
          onChange={({ target }) => change({ ...marks, nonNegative: target.checked })}
        />
        <Checkbox
          label="The saved values are today’s plan"
          hint="It carries on if the parties don’t agree."
          checked={marks.savedAsToday ?? false}
          onChange={({ target }) => change({ ...marks, savedAsToday: target.checked })}
        />
      </section>
    </>
  );
}
