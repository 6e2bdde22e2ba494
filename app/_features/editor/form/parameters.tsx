// The parameters that are no tables: numbers, and formulas in other parameters.
import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Input } from '@/app/_shared/ui/field';
import { LIMITS } from '@/lib/common/limits';
import { nameMaker } from '@/lib/language/names';
import type { DraftLimit } from '@/lib/problem/draft';
import { isTable } from '@/lib/problem/tables';
import { fieldId, useForm } from './context';
import { AddButton, Comment, NAME_FONT, RemoveButton, Section } from './controls';
import { namesTakenIn } from './edits';
import { ExtentNote } from './extent';
import { type Figure, FigureInput, FigureNote } from './figure';
import { useNameOf } from './renaming';
import { withoutNamed, withParameter } from './set-edits';

interface ParameterProps {
  name: string;
  value: DraftLimit;
  index: number;
}

function ParameterRow({ name, value, index }: ParameterProps): ReactNode {
  const { draft, change } = useForm();
  const renaming = useNameOf('parameters', name);
  const path = ['parameters', name];
  const figure: Figure = {
    path,
    value,
    onChange: (typed) => change(withParameter(draft, name, typed ?? null)),
  };
  const isFormula = typeof value === 'string' && /\p{L}/u.test(value);
  return (
    <li className="min-w-0 space-y-1">
      <div className="flex flex-wrap items-center gap-1.5">
        <Input
          compact
          id={fieldId([...path, 'name'])}
          aria-label={`Name of parameter ${index + 1}`}
          className={clsx(NAME_FONT, 'flex-1', draft.sets && 'max-w-52')}
          {...renaming.input}
        />
        =
        <FigureInput
          {...figure}
          aria-label={`Value of ${name}`}
          className={
            isFormula
              ? `${NAME_FONT} flex-2 @max-lg:order-last @max-lg:basis-full`
              : 'max-w-22 flex-1 text-right @md:max-w-32'
          }
        />
        <RemoveButton
          what={name}
          onClick={() => change(withoutNamed(draft, 'parameters', name), { removed: name })}
        />
        <div
          className={clsx(
            'basis-full empty:hidden @max-lg:order-last',
            draft.sets && !isFormula && '@2xl:flex-1',
          )}
        >
          <Comment on={path} />
        </div>
      </div>
      {renaming.note}
      <FigureNote {...figure} />
      <ExtentNote path={path} />
    </li>
  );
}

export function Parameters(): ReactNode {
  const { draft, change } = useForm();
  const all = Object.entries(draft.parameters ?? {});
  const entries = all.filter((entry): entry is [string, DraftLimit] => !isTable(entry[1]));

  function add(): void {
    const name = nameMaker(namesTakenIn(draft))('figure');
    change(withParameter(draft, name, 1), { focus: ['parameters', name, 'name'] });
  }

  return (
    <Section
      id={fieldId(['parameters'])}
      title="Parameters"
      hint="Name a figure here, use the name in any formula, min or max, and change it in one place. It may be worked out from other parameters."
    >
      {entries.length > 0 && (
        <ul
          className={clsx(
            'grid gap-x-6',
            draft.sets ? 'gap-y-4 @2xl:gap-y-2' : 'gap-y-2 @2xl:grid-cols-2',
          )}
        >
          {entries.map(([name, value], index) => (
            <ParameterRow key={index} name={name} value={value} index={index} />
          ))}
        </ul>
      )}
      <AddButton disabled={all.length >= LIMITS.parameters} onClick={add}>
        Add a parameter
      </AddButton>
    </Section>
  );
}
