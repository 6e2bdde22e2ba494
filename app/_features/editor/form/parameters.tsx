import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import type { DraftLimit, ProblemDraft } from '@/lib/problem/draft';
import { nameMaker } from '@/lib/problem/names';
import { fieldId, useForm } from './context';
import { AddButton, FaultText, RemoveButton, Section, useControl } from './controls';
import { limitOf, withNameFollowed } from './edits';

type Entry = [name: string, value: DraftLimit];

function withParameters(draft: ProblemDraft, entries: Entry[]): ProblemDraft {
  return { ...draft, parameters: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}

export function Parameters(): ReactNode {
  const { draft, change } = useForm();
  const control = useControl();
  const entries = Object.entries(draft.parameters ?? {});
  const taken = [...entries.map(([name]) => name), ...draft.variables.map(({ name = '' }) => name)];

  /** On leaving the field, as a name that is half typed could be another's. */
  function rename(index: number, input: HTMLInputElement): void {
    const [from, value] = entries[index];
    const to = input.value.trim();
    if (!to || taken.includes(to)) input.value = from;
    else
      change(withNameFollowed(withParameters(draft, entries.with(index, [to, value])), from, to));
  }

  return (
    <Section
      id={fieldId(['parameters'])}
      title="Parameters"
      hint="Name a figure here, use the name in any objective, constraint, min or max, and change it in one place."
    >
      {entries.length > 0 && (
        <ul className="grid gap-x-6 gap-y-2 @2xl:grid-cols-2">
          {entries.map(([name, value], index) => (
            <li key={index}>
              <div className="flex items-center gap-1.5">
                <Input
                  compact
                  key={name}
                  aria-label={`Name of parameter ${index + 1}`}
                  className="font-mono"
                  spellCheck={false}
                  autoCapitalize="off"
                  defaultValue={name}
                  onBlur={({ target }) => rename(index, target)}
                />
                =
                <Input
                  compact
                  {...control(['parameters', name], value)}
                  aria-label={`Value of ${name}`}
                  className="max-w-32 text-right tabular-nums"
                  value={String(value ?? '')}
                  onChange={({ target }) =>
                    change(
                      withParameters(
                        draft,
                        entries.with(index, [name, limitOf(target.value) ?? null]),
                      ),
                    )
                  }
                />
                <RemoveButton
                  what={name}
                  onClick={() =>
                    change(withParameters(draft, entries.toSpliced(index, 1)), { removed: name })
                  }
                />
              </div>
              <FaultText path={['parameters', name]} />
            </li>
          ))}
        </ul>
      )}
      <AddButton
        disabled={entries.length >= LIMITS.parameters}
        onClick={() => change(withParameters(draft, [...entries, [nameMaker(taken)('figure'), 1]]))}
      >
        Add a parameter
      </AddButton>
    </Section>
  );
}
