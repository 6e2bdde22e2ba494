import { type ReactNode, useState } from 'react';
import { Checkbox, Field, Select, TextField } from '@/app/_shared/ui/field';
import { ruleText, upperAmong, votersIn } from '@/lib/negotiation/rules/deciding';
import type { DecisionRule, Procedure } from '@/lib/negotiation/types';
import type { ProblemFile } from '@/lib/problem/types';
import { isolated } from '@/lib/common/bidi';
import { choiceFrom, quorumMeaning, type RuleChoice, ruleOf } from './rule-choice';

interface RuleForm {
  choice: RuleChoice;
  change(fields: Partial<RuleChoice>): void;
  /** For the request. Missing while the share can't be read, and `error` then says why. */
  procedure?: Procedure;
  error?: string;
}

/** It starts from an earlier negotiation's choices, which may arrive after I have made some of my own. */
export function useRuleForm(earlier: Procedure | undefined): RuleForm {
  const [changed, setChanged] = useState<Partial<RuleChoice>>({});
  const choice = { ...choiceFrom(earlier), ...changed };
  const reading = ruleOf(choice, earlier);
  return {
    choice,
    change: (fields) => setChanged({ ...changed, ...fields }),
    ...('error' in reading
      ? reading
      : { procedure: { rule: reading.rule, keepAcceptances: choice.keepAcceptances } }),
  };
}

interface RuleFieldsProps {
  form: RuleForm;
  /** Missing while it loads. */
  problem: ProblemFile | undefined;
  disabled?: boolean;
}

/** For whoever starts a negotiation or a workshop. */
export function RuleFields({ form, problem, disabled }: RuleFieldsProps): ReactNode {
  const { choice, change, procedure, error } = form;
  const rule = procedure?.rule;
  const voters = problem && votersIn(problem);
  const upper = voters ? isolated(upperAmong(voters).name) : 'The upper party';
  const options: Record<DecisionRule['type'], string> = {
    unanimous: voters?.length === 2 ? 'Both must accept' : 'Everyone must accept',
    quorum: 'A share of the votes is enough',
    consult: `${upper} decides, after hearing ${voters?.length === 2 ? 'the other' : 'everyone'}`,
  };
  const hints: Record<DecisionRule['type'], string | undefined> = {
    unanimous: undefined,
    quorum: `${upper} may then decide for that plan, over any objection. A party’s votes are its weight, unless the problem gives it others.`,
    consult: ruleText({ type: 'consult' }, upper),
  };
  return (
    <>
      <Field label="How it is decided" hint={hints[choice.type]}>
        {(control) => (
          <Select
            {...control}
            value={choice.type}
            disabled={disabled}
            onChange={({ target }) => change({ type: target.value as DecisionRule['type'] })}
          >
            {Object.entries(options).map(([type, words]) => (
              <option key={type} value={type}>
                {words}
              </option>
            ))}
          </Select>
        )}
      </Field>
      {choice.type === 'quorum' && (
        <TextField
          label="Share of the votes"
          hint={
            <span aria-live="polite">
              A percentage, or two thirds.{' '}
              <span className="font-medium text-ink">
                {voters && rule?.type === 'quorum' && quorumMeaning(rule.share, voters)}
              </span>
            </span>
          }
          error={error}
          autoComplete="off"
          maxLength={30}
          value={choice.share}
          disabled={disabled}
          onChange={({ target }) => change({ share: target.value })}
        />
      )}
      <Checkbox
        label="Let acceptances stand"
        hint="Nobody has to accept again in a new round while the very same plan is on the table."
        checked={choice.keepAcceptances}
        disabled={disabled}
        onChange={({ target }) => change({ keepAcceptances: target.checked })}
      />
    </>
  );
}
