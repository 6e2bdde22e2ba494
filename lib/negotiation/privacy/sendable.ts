// What routes and sockets accept. Each kept type has a `Shown` form, and an answer may hold only that, at any depth.
import type { NamedWalkAway } from '../model';
import type { ProblemFile, Table } from '../../problem/types';
import type { Analysis, Deadlock, GoalAnalysis, Outcomes, Stackelberg } from '../../fgp/types';
import type { Agreement, HistoryEntry, Round, RoundSummary } from '../kept';
import type { Shown } from '../types';

type Kept =
  | ProblemFile
  | Analysis
  | GoalAnalysis
  | Outcomes
  | Stackelberg
  | Deadlock
  | Round
  | RoundSummary
  | HistoryEntry
  | Agreement
  | NamedWalkAway;

/** A type that says nothing, such as `unknown`, could be any of them. */
type KeptIn<Answer> = unknown extends Answer
  ? Kept
  : Answer extends readonly (infer Item)[]
    ? KeptIn<Item>
    : Answer extends Response | Date | Table
      ? never
      : Answer extends object
        ? | (Answer extends Shown ? never : Extract<Answer, Kept>)
          | { [Field in keyof Answer]-?: KeptIn<Answer[Field]> }[keyof Answer]
        : never;

/** Take an answer as `Answer & Sendable<Answer>`, and it fails to compile if it holds anything that is kept. */
export type Sendable<Answer> = [KeptIn<Awaited<Answer>>] extends [never]
  ? unknown
  : { 'Pass this through lib/negotiation/privacy': KeptIn<Awaited<Answer>> };

/** For a problem that the caller wrote, sent or took from the examples, and its analysis. It is no negotiation's, so nothing in it is secret from them. */
export function callersOwn(answer: object): Shown {
  return answer as Shown;
}
