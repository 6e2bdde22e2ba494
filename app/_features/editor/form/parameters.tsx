import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import type { DraftLimit, ProblemDraft } from '@/lib/problem/draft';
import { algebraNamesIn } from '@/lib/problem/draft-parts';
import { nameMaker } from '@/lib/language/names';
import { fieldId, useForm } from './context';
import { AddButton, NAME_FONT, RemoveButton, Section } from './controls';
import { type Figure, FigureInput, FigureNote } from './figure';
import { useAlgebraName } from './renaming';

type Entry = [name: string, value: DraftLimit];

function withParameters(draft: ProblemDraft, entries: Entry[]): ProblemDraft {
  return { ...draft, parameters: entries.length > 0 ? Object.fromEntries(entries) : undefined };
}

function ParameterRow({ entries, index }: { entries: Entry[]; index: number }): ReactNode {
  const { draft, change } = useForm();
  const [name, value] = entries[index];
  const withOwn = (entry: Entry): ProblemDraft => withParameters(draft, entries.with(index, entry));
  const renaming = useAlgebraName(name, (wanted) => withOwn([wanted, value]));
  const figure: Figure = {
    path: ['parameters', name],
    value,
    onChange: (typed) => change(withOwn([name, typed ?? null])),
  };
  return (
    <li>
      <div className="flex items-center gap-1.5">
        <Input
          compact
          aria-label={`Name of parameter ${index + 1}`}
          className={NAME_FONT}
          {...renaming.input}
        />
        =
        <FigureInput
          {...figure}
          aria-label={`Value of ${name}`}
          className="max-w-22 text-right @md:max-w-32"
        />
        <RemoveButton
          what={name}
          onClick={() =>
            change(withParameters(draft, entries.toSpliced(index, 1)), { removed: name })
          }
        />
      </div>
      {renaming.note}
      <FigureNote {...figure} />
    </li>
  );
}

export function Parameters(): ReactNode {
  const { draft, change } = useForm();
  const entries = Object.entries(draft.parameters ?? {});
  const taken = algebraNamesIn(draft);

  return (
    <Section
      id={fieldId(['parameters'])}
      title="Parameters"
      hint="Name a figure here, use the name in any formula, min or max, and change it in one place."
    >
      {entries.length > 0 && (
        <ul className="grid gap-x-6 gap-y-2 @2xl:grid-cols-2">
          {entries.map((_, index) => (
            <ParameterRow key={index} entries={entries} index={index} />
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
