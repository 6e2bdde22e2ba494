import { memo, type ReactNode } from 'react';
import { vocabularyOf } from '@/app/_shared/problem/completion';
import { FormulaInput } from '@/app/_shared/problem/formula-input';
import { Tex } from '@/app/_shared/ui/math';
import { NumberChoices } from '@/app/_shared/ui/number-field';
import { firstQuestionIn } from '@/lib/problem/spelling';
import { goalAt } from '@/lib/problem/draft-parts';
import type { GoalFields } from '@/lib/problem/types';
import { stricter } from '@/lib/problem/exposure';
import type { Fault, Path } from '@/lib/problem/faults';
import type { Span } from '@/lib/language/text-error';
import { useForm } from './context';
import { FaultText, useControl } from './controls';
import { withAdded, withEntry, withEntryAt, without, withTypes } from './edits';
import { extentId, ExtentNote } from './extent';
import { plainNumber } from '@/lib/common/format';
import { list, quote } from '@/lib/common/wording';
import { type Declaration, TYPE_NAMES } from '@/lib/problem/whole-numbers';

const AROUND = 28;

const Typeset = memo(Tex);

/** The stretch of the text around a fault, with the fault marked. */
function Excerpt({ text, span: [start, end] }: { text: string; span: Span }): ReactNode {
  const stop = Math.min(end, start + 2 * AROUND);
  return (
    <code aria-hidden className="block font-mono text-[13px] whitespace-pre-wrap text-muted">
      {start > AROUND && '…'}
      {text.slice(Math.max(0, start - AROUND), start)}
      <mark className="rounded-sm bg-bad-soft text-bad underline decoration-wavy underline-offset-4">
        <code>{text.slice(start, stop) || '\u00a0?\u00a0'}</code>
      </mark>
      {text.slice(stop, stop + AROUND)}
      {text.length > stop + AROUND && '…'}
    </code>
  );
}

/** Turns a constraint such as `x in {0,1}` into the variables' type, or else leads to where types are chosen. */
function TypeOffer({ declaration, path }: { declaration: Declaration; path: Path }): ReactNode {
  const { draft, change } = useForm();
  const { type, names } = declaration;
  const [section, index] = path;
  if (section !== 'constraints' || names.length === 0) {
    return (
      <button
        type="button"
        className="link"
        onClick={() => change(draft, { focus: ['variables', 0, 'type'] })}
      >
        Choose a type
      </button>
    );
  }
  function apply(): void {
    const first = draft.variables.findIndex(({ name }) => name?.trim() === names[0]);
    const typed = withTypes(without(draft, 'constraints', Number(index)), declaration);
    change(typed, { focus: ['variables', Math.max(0, first), 'type'] });
  }
  return (
    <button type="button" className="link" onClick={apply}>
      Make {list(names.map(quote))} {type === 'integer' && 'a '}
      {TYPE_NAMES[type]}
    </button>
  );
}

/** Turns a rule that shows a confidential objective into that party's walk-away. */
function WalkAwayOffer({
  asWalkAway,
  path,
}: Required<Pick<Fault, 'asWalkAway' | 'path'>>): ReactNode {
  const { draft, review, change } = useForm();
  const { goal, value } = asWalkAway;
  // Until the next check, the fault is at the place of the rule that has just gone.
  if (review.draft.constraints.length !== draft.constraints.length) return null;
  function apply(): void {
    const { maximize, walkAway: earlier } = goalAt<GoalFields>(review.file!, goal);
    const walkAway =
      typeof earlier === 'string'
        ? `${maximize ? 'max' : 'min'}(${earlier}, ${plainNumber(value)})`
        : stricter(maximize ? 'maximize' : 'minimize', value, earlier);
    const rest = without(draft, 'constraints', Number(path[1]));
    change(withEntryAt(rest, goal, { walkAway }), {
      removed: 'the rule, for a walk-away',
      focus: [...goal, 'walkAway'],
    });
  }
  return (
    <button type="button" className="link" onClick={apply}>
      Make it a walk-away
    </button>
  );
}

interface AlgebraFieldProps {
  path: Path;
  label: string;
  placeholder: string;
  value?: string;
  /** What was made of it, if it could be read. */
  tex?: string;
  unit?: string;
  onChange: (text: string) => void;
  /** After what is said of a formula that could be read. */
  children?: ReactNode;
}

export function AlgebraField({
  path,
  label,
  placeholder,
  value = '',
  tex,
  unit,
  onChange,
  children,
}: AlgebraFieldProps): ReactNode {
  const { draft, faultAt, change } = useForm();
  const control = useControl();
  const fault = value.trim() ? faultAt(...path) : undefined;
  const name = fault?.unknownName;
  const question = fault?.choices && firstQuestionIn(value);

  function addVariable(): void {
    const unnamed = draft.variables.findIndex((variable) => !variable.name);
    change(
      unnamed < 0
        ? withAdded(draft, 'variables', { name })
        : withEntry(draft, 'variables', unnamed, { name }),
    );
  }

  return (
    <div className="min-w-0 space-y-1.5">
      <FormulaInput
        aria-describedby={extentId(path)}
        {...control(path, value)}
        aria-label={label}
        rows={Math.min(6, Math.ceil(value.length / 60) || 1)}
        placeholder={placeholder}
        className="field-sizing-content max-h-40 min-h-8 supports-[field-sizing:content]:resize-none py-[5px]! sm:text-[13px]! sm:leading-5"
        vocabulary={() => vocabularyOf(draft)}
        value={value}
        onChange={onChange}
      />
      {fault?.span && <Excerpt text={value.trim()} span={fault.span} />}
      {fault && (
        <FaultText path={path}>
          {question && (
            <NumberChoices
              choices={question.choices}
              onPick={(choice) => onChange(question.answered(choice))}
            />
          )}
          {fault.declaration && <TypeOffer declaration={fault.declaration} path={path} />}
          {fault.asWalkAway && <WalkAwayOffer asWalkAway={fault.asWalkAway} path={path} />}
          {name && !draft.variables.some((variable) => variable.name === name) && (
            <button type="button" className="link" onClick={addVariable}>
              Add “{name}” as a variable
            </button>
          )}
        </FaultText>
      )}
      {!fault && (
        <div className="flex flex-wrap items-center gap-x-4 px-2.5 empty:hidden">
          {tex && (
            <div className="max-w-full overflow-hidden py-0.5 text-[13px] text-muted">
              <Typeset tex={tex} />
            </div>
          )}
          <ExtentNote path={path} unit={unit} />
          {children}
        </div>
      )}
    </div>
  );
}
