import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import type { DraftLimit, ProblemDraft } from '@/lib/problem/draft';
import { nameMaker } from '@/lib/language/names';
import { fieldId, useForm } from './context';
import { AddButton, RemoveButton, Section } from './controls';
import { withNameFollowed } from './edits';
import { type Figure, FigureInput, FigureNote } from './figure';

type Entry = [name: string, value: DraftLimit];

function withParameters(draft: ProblemDraft, entries: Entry[]): ProblemDraft {
  return { ...draft, parameters: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}

export function Parameters(): ReactNode {
  const { draft, change } = useForm();
  const entries = Object.entries(draft.parameters ?? {});
  const taken = [...entries.map(([name]) => name), ...draft.variables.map(({ name = '' }) => name)];

  function figureAt(index: number): Figure {
    const [name, value] = entries[index];
    return {
      path: ['parameters', name],
      value,
      onChange: (typed) =>
        change(withParameters(draft, entries.with(index, [name, typed ?? null]))),
    };
  }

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
          {entries.map(([name], index) => (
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
                <FigureInput
                  {...figureAt(index)}
                  aria-label={`Value of ${name}`}
                  className="max-w-32 text-right"
                />
                <RemoveButton
                  what={name}
                  onClick={() =>
                    change(withParameters(draft, entries.toSpliced(index, 1)), { removed: name })
                  }
                />
              </div>
              <FigureNote {...figureAt(index)} />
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
