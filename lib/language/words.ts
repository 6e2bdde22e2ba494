// Tells members and sets from the names and numbers of algebra. It works on tokens, and so on unfinished text too.
import { functionNamed } from './calls';
import { setsLeftIn } from './formulas';
import { placesIn } from './moves';
import { nameKey } from './names';
import { type Choice, choicesAt } from './picks';
import { isKnown, isTaken, type Scope } from './scope';
import { type IndexSet, setsNamed } from './sets';
import { unlessUnreadable } from './text-error';
import { namesIn, type Place, type Token, tokenAt, tokensIn } from './tokens';

/** A member also has the sets that it is picked from: the one named before it, or else those of what it follows. */
export type Word = Token & { among?: () => IndexSet[]; hasSetNamed?: boolean };

interface OpenBracket {
  /** Of the bracket, or of the function before it. */
  start: number;
  function?: string;
  argument: number;
}

/** How many times over a text may be read, in asking for the sets of its parts. */
const REREADINGS = 20;

function* wordsIn(text: string, scope: Scope): Generator<Word> {
  let lettersLeft = REREADINGS * text.length;

  /** Undefined for a part with a fault. */
  function setsOf({ start, end }: Place): IndexSet[] | undefined {
    if ((lettersLeft -= end - start) < 0) return undefined;
    return unlessUnreadable(() =>
      setsNamed(setsLeftIn(text.slice(start, end), 'expression', scope), scope),
    );
  }

  function isPick(operand: Place, [first]: Choice[]): boolean {
    if (!first) return false;
    const word = first.member.text;
    const isMember = scope.members.has(nameKey(word));
    if (first.set || (isMember && /^\D/.test(word) && !isTaken(word, scope))) return true;
    const sets = setsOf(operand);
    return sets ? sets.length > 0 : isMember || !(isTaken(word, scope) || /^\d/.test(word));
  }

  function* wordsOf(choices: Choice[], operand: Place): Generator<Word> {
    for (const { set, member } of choices) {
      const named = set && setsNamed([set.text], scope);
      const key = nameKey(member.text);
      if (set) yield set;
      const from = set && scope.sets.get(key);
      const [to] = named ?? [];
      if (from && (!to?.placeOf.has(key) || placesIn(to, from))) yield { ...member, kind: 'set' };
      else if (member.text) {
        const among = (): IndexSet[] => named ?? setsOf(operand) ?? [...scope.sets.values()];
        yield { ...member, among, hasSetNamed: Boolean(set) };
      }
    }
  }

  const open: OpenBracket[] = [];
  let previous: Token | undefined;
  /** What a square bracket here would pick from. */
  let operand: Place | undefined;
  for (let token = tokenAt(text, 0); token.kind !== 'end';) {
    const { kind, start, end } = token;
    const within = open.at(-1);
    const takesSet =
      (within?.function === 'sum' && within.argument > 0) ||
      (within?.function === 'previous' && within.argument === 1);
    const isSet =
      kind === 'name' &&
      takesSet &&
      (scope.sets.has(nameKey(token.text)) || !isKnown(token.text, scope));
    yield isSet ? { ...token, kind: 'set' } : token;
    let next = tokenAt(text, end);

    if (kind === '(') {
      const name = previous?.kind === 'name' ? previous : undefined;
      const called = name && functionNamed(name.text);
      const isFunction = called && !isTaken(name.text, scope);
      const found = token.text === '[' && operand && !isFunction && choicesAt(text, end);
      if (found && isPick(operand!, found.choices)) {
        const between = [...tokensBetween(found.choices, found.next, text)];
        yield* [...wordsOf(found.choices, operand!), ...between].sort((a, b) => a.start - b.start);
        open.push({ start: operand!.start, argument: 0 });
        next = found.next;
      } else open.push({ start: called ? name.start : start, function: called, argument: 0 });
    } else if (within && (kind === ',' || kind === ';')) within.argument++;

    const closed = kind === ')' ? open.pop() : undefined;
    operand = closed ? { start: closed.start, end } : kind === 'name' ? token : undefined;
    previous = token;
    token = next;
  }
}

/** The commas and equals signs of a pick. */
function* tokensBetween(choices: Choice[], last: Token, text: string): Generator<Token> {
  for (const { set, member } of choices)
    for (const word of set ? [set, member] : [member]) {
      const token = tokenAt(text, word.end);
      if (token.start < last.start) yield token;
    }
}

/** As `tokensIn`, but members and sets have kinds of their own. */
export function tokensOf(text: string, scope: Scope): Iterable<Word> {
  return scope.sets.size > 0 ? wordsIn(text, scope) : tokensIn(text);
}

/** The keys of the variables, parameters and measures in some fields, of which only text holds any. */
export function namesUsedIn(fields: unknown[], scope: Scope): Set<string> {
  return namesIn(fields, (text) => tokensOf(text, scope));
}
