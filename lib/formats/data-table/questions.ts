// Where data can be read in more than one way, its user is asked. Reading then starts again, with the answers so far.
import { ParleyError } from '../../common/errors';
import { own } from '../../common/own-keys';

export interface Question {
  key: string;
  text: string;
  choices: string[];
}

/** The index of each choice that was made, by its question's key. */
export type Answers = Readonly<Record<string, number>>;

export class Unsettled extends ParleyError {
  constructor(readonly question: Question) {
    super('invalid', question.text);
  }
}

/** What passes between a reading and its user. */
export class Dialogue {
  /** Whatever was left out or taken for granted. */
  readonly notes = new Set<string>();

  constructor(private readonly answers: Answers = {}) {}

  /** Throws Unsettled until it has been answered. */
  ask<T>(key: string, text: string, choices: [text: string, value: T][]): T {
    const chosen = choices[own(this.answers, key) ?? -1];
    if (!chosen) throw new Unsettled({ key, text, choices: choices.map(([each]) => each) });
    return chosen[1];
  }
}
