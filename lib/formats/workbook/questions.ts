// What a workbook leaves open. Parley asks, because any guess could change the answer.
import { ParleyError } from '../../common/errors';
import { areaAt } from '../../spreadsheet/areas';
import { changeParty, type MarkedParty, type Marks, partyName } from './marks';

export interface Question {
  text: string;
  /** Each with the marks as they are once it is chosen. */
  answers: { label: string; marks: Marks }[];
}

/** A page shows the question. Elsewhere it is a refusal that says how to answer it in the workbook. */
export class Unanswered extends ParleyError {
  constructor(
    readonly question: Question,
    howToAnswer: string,
  ) {
    super('invalid', `${question.text} ${howToAnswer} Or open it in Parley’s editor, which asks.`);
  }
}

export function askDirection(marks: Marks, party: number, cell: string): Unanswered {
  return new Unanswered(
    {
      text: `${cell} is the objective, but Solver’s settings don’t say whether to maximise or minimise it. Which is better?`,
      answers: [
        { label: 'Higher', marks: changeParty(marks, party, { sense: 'maximize' }) },
        { label: 'Lower', marks: changeParty(marks, party, { sense: 'minimize' }) },
      ],
    },
    'Choose Max or Min in Solver’s dialog, and save the workbook.',
  );
}

export function askSign(marks: Marks, cells: string): Unanswered {
  return new Unanswered(
    {
      text: `No rule sets a lower limit for ${cells}, and Solver’s settings don’t say whether decisions are non-negative. May they be negative?`,
      answers: [
        { label: 'No, at least 0', marks: { ...marks, nonNegative: true } },
        { label: 'Yes, they may', marks: { ...marks, nonNegative: false } },
      ],
    },
    'Set “Make unconstrained variables non-negative” in Solver’s dialog, or add a lower limit, and save the workbook.',
  );
}

export function askWholeNumbers(marks: Marks, cells: string): Unanswered {
  const answered = { ...marks, ignoresTypes: false };
  // As in Solver, a yes-or-no decision still lies from 0 to 1.
  const ranges = marks.decisions
    .filter(({ type }) => type === 'binary')
    .flatMap((place) => [
      { cells: areaAt(place), relation: '>=' as const, limit: '0', sheet: place.sheet },
      { cells: areaAt(place), relation: '<=' as const, limit: '1', sheet: place.sheet },
    ]);
  const decisions = marks.decisions.map((decision) => ({ ...decision, type: undefined }));
  return new Unanswered(
    {
      text: `Solver’s rules ask for whole numbers in ${cells}, but its options say to ignore that. Must they be whole numbers?`,
      answers: [
        { label: 'Whole numbers', marks: answered },
        {
          label: 'Any numbers',
          marks: { ...answered, decisions, rules: [...marks.rules, ...ranges] },
        },
      ],
    },
    'Clear “Ignore integer constraints” in Solver’s options, or delete those rules, and save the workbook.',
  );
}

/** `setsWorst` says whether the rule does no more than a walk-away would. */
export function askAboutShownOutcome(
  marks: Marks,
  party: number,
  cell: string,
  setsWorst: boolean,
): Unanswered {
  const answer = (label: string, change: MarkedParty): Question['answers'][number] => ({
    label,
    marks: changeParty(marks, party, change),
  });
  const remedy = setsWorst
    ? 'A walk-away in the rule’s place stays private: it marks worse plans for that party, and doesn’t rule them out.'
    : 'Remove the rule, or make the outcome open.';
  return new Unanswered(
    {
      text: `${cell} is the confidential outcome of ${partyName(marks.parties[party], party)}, and has a rule. Everyone sees the rules, so it would show the whole formula. ${remedy}`,
      answers: [
        ...(setsWorst ? [answer('Make it a walk-away', { ruleAsWalkAway: true })] : []),
        answer('Make the outcome open', { confidential: false }),
      ],
    },
    'Remove that rule, and save the workbook.',
  );
}

export function askEmptyLimit(marks: Marks, rule: number, what: string, cells: string): Unanswered {
  const answer = (label: string, emptyMeans: 'zero' | 'no limit'): Question['answers'][number] => ({
    label,
    marks: { ...marks, rules: marks.rules.with(rule, { ...marks.rules[rule], emptyMeans }) },
  });
  return new Unanswered(
    {
      text: `${what} is empty in ${cells}. Does that mean 0, or no limit?`,
      answers: [answer('It means 0', 'zero'), answer('It means no limit', 'no limit')],
    },
    'Type the limit there, or correct the rule, and save the workbook.',
  );
}
