// How a negotiation reaches its agreement: the rule, and whether acceptances stand. Both are fixed at the start.
import { z } from 'zod';
import { ParleyError } from '../../common/errors';
import { quote } from '../../common/wording';
import type { ProblemFile } from '../../problem/types';
import type { Snapshot } from '../model';
import type { DecisionRule, Procedure } from '../types';
import { ruleText, UNANIMOUS, upperAmong, votersIn, votesOf } from './deciding';

const SHARE =
  'A quorum’s share is a number above 0 and at most 1, such as 0.6 for 60% of the votes.';

function whyNoShare(share: number): string {
  if (share <= 0) return SHARE;
  const cause = `A quorum of ${share} can’t be met, since 1 is all of the votes.`;
  return share <= 100 ? `${cause} For ${share}%, give ${Number(`${share}e-2`)}.` : cause;
}

const share = z.number(SHARE).refine((value) => value > 0 && value <= 1, {
  error: ({ input }) => whyNoShare(input as number),
});

/** Strict, since a share beside `consult` would be dropped in silence. */
const ruleOf = <const Type extends string, Fields extends z.ZodRawShape>(
  type: Type,
  fields: Fields,
) =>
  z.strictObject(
    { type: z.literal(type), ...fields },
    {
      error: (issue) =>
        issue.code === 'unrecognized_keys'
          ? `The rule ${quote(type)} has no ${quote(issue.keys[0])}.`
          : undefined,
    },
  );

export const procedureSchema = z.object({
  rule: z
    .discriminatedUnion(
      'type',
      [ruleOf('unanimous', {}), ruleOf('quorum', { share }), ruleOf('consult', {})],
      'A rule is { type: "unanimous" }, { type: "quorum", share } or { type: "consult" }.',
    )
    .nullish(),
  keepAcceptances: z.boolean('keepAcceptances is true or false.').nullish(),
});

/** As it is stored, which is only where it isn't the default. */
export interface StoredProcedure {
  rule?: DecisionRule;
  keepAcceptances?: true;
}

export function procedureIn({ rule = UNANIMOUS, keepAcceptances }: StoredProcedure): Procedure {
  return { rule, keepAcceptances: keepAcceptances ?? false };
}

export function storedProcedure({ rule, keepAcceptances }: Procedure): StoredProcedure {
  return {
    ...(rule.type !== 'unanimous' && { rule }),
    ...(keepAcceptances && { keepAcceptances }),
  };
}

export function ruleTextOf({ negotiation, storedState }: Snapshot): string {
  const upper = upperAmong(votersIn(negotiation.study.problem));
  return ruleText(procedureIn(storedState).rule, upper.name);
}

/** What isn't asked for is as it was in the `earlier` negotiation or game. */
export function procedureFor(
  problem: ProblemFile,
  asked: z.infer<typeof procedureSchema>,
  earlier: StoredProcedure = {},
): Procedure {
  const before = procedureIn(earlier);
  const rule = asked.rule ?? before.rule;
  requireMeetable(rule, problem, 'rule');
  return { rule, keepAcceptances: asked.keepAcceptances ?? before.keepAcceptances };
}

export function requireMeetable(
  rule: DecisionRule | undefined,
  problem: ProblemFile,
  field: string,
): void {
  if (rule?.type !== 'quorum' || votesOf(votersIn(problem)) > 0) return;
  throw new ParleyError(
    'invalid',
    'The quorum can’t be met, since every party has 0 votes. Give at least one party some votes.',
    field,
  );
}
