// Cuts up what stands in the square brackets of `ship[origin=lille, 2027]`. Members aren't algebra: 2027,1 is two of them.
import { MEMBER_PATTERN } from './names';
import { type Token, tokenAt } from './tokens';

/** In `origin=site`, what stands for the member is another set. */
export interface Choice {
  set?: Token<'set'>;
  member: Token<'member'>;
}

interface Choices {
  choices: Choice[];
  /** The first token that is no part of them, which should close the brackets. */
  next: Token;
  /** Whether a member is still due, as after a comma. */
  isCutShort: boolean;
}

const MEMBER = new RegExp(MEMBER_PATTERN, 'uy');

function memberAt(text: string, start: number): Token<'member'> | undefined {
  MEMBER.lastIndex = start;
  const word = MEMBER.exec(text)?.[0];
  return word ? { kind: 'member', text: word, start, end: start + word.length } : undefined;
}

/** `from` is just after the opening bracket. */
export function choicesAt(text: string, from: number): Choices {
  const choices: Choice[] = [];
  let next = tokenAt(text, from);
  for (;;) {
    let member = memberAt(text, next.start);
    if (!member) return { choices, next, isCutShort: true };
    next = tokenAt(text, member.end);
    if (next.kind === '=') {
      const set = { ...member, kind: 'set' as const };
      next = tokenAt(text, next.end);
      member = memberAt(text, next.start);
      const missing = { kind: 'member' as const, text: '', start: next.start, end: next.start };
      choices.push({ set, member: member ?? missing });
      if (!member) return { choices, next, isCutShort: true };
      next = tokenAt(text, member.end);
    } else choices.push({ member });
    if (next.kind !== ',' && next.kind !== ';') return { choices, next, isCutShort: false };
    next = tokenAt(text, next.end);
  }
}
