// Writes new names into algebra, so that it means what it did. It works on tokens, and so on unfinished text too.
import { unmistakable } from '../common/format';
import { nameKey } from './names';
import { readNumber } from './numbers';
import { withoutExponent } from './print';
import { gluedVariables, isKnown, isTaken, nameInExponent, runTogether, type Scope } from './scope';
import { functionsIn, separated } from './separators';
import { type IndexSet, setsNamed } from './sets';
import { type Token, withTokensRewritten } from './tokens';
import { tokensOf, type Word } from './words';

export interface Renaming {
  /** By the keys of the old names. */
  newNames: Map<string, string>;
  /** By their old names. */
  newSets?: Map<string, string>;
  /** By the old name of their set, and then by their old ids. */
  newMembers?: Map<string, Map<string, string>>;
  before: Scope;
  after: Scope;
}

/** A member that two of the sets would now have is given its set's name. */
function renamedMember(
  { text, among, hasSetNamed }: Word,
  { newSets, newMembers, after }: Renaming,
): string {
  if (!newMembers?.size) return text;
  const key = nameKey(text);
  const sets = among!();
  const nameNow = ({ name }: IndexSet): string => newSets?.get(name) ?? name;
  const holders = sets.filter(({ placeOf }) => placeOf.has(key));
  const ids = holders.map(
    ({ name, members, placeOf }) => newMembers.get(name)?.get(members[placeOf.get(key)!]) ?? text,
  );
  if (new Set(ids).size !== 1) return text;
  const holdersNow = setsNamed(sets.map(nameNow), after).filter(({ placeOf }) =>
    placeOf.has(nameKey(ids[0])),
  );
  const needsSet = !hasSetNamed && holders.length === 1 && holdersNow.length > 1;
  return needsSet ? `${nameNow(holders[0])}=${ids[0]}` : ids[0];
}

export function renamed(written: string, renaming: Renaming): string {
  const { newNames, newSets, before, after } = renaming;

  /** `xy` is written apart if x is renamed, and also if a new name such as xy or xylene would take it over. */
  function name(word: string): string {
    if (isKnown(word, before)) return newNames.get(nameKey(word)) ?? word;
    const glued = gluedVariables(word, before);
    const parts = glued ?? runTogether(word, before) ?? [];
    const isTakenOver = glued && !gluedVariables(word, after);
    if (!isTakenOver && !parts.some((part) => newNames.has(part))) return word;
    return parts.map((part) => newNames.get(part) ?? part).join(' ');
  }

  /** Beside a name such as e, 1e-6 would be ambiguous. */
  function number(token: Token): string {
    if (!nameInExponent(token, text, after) || nameInExponent(token, text, before))
      return token.text;
    const reading = readNumber(token.text);
    return 'value' in reading ? unmistakable(withoutExponent(reading.value)) : token.text;
  }

  /** Functions are read in any letter case, so `abs(x)` gives way to a new variable called abs. */
  function functionName(word: string): string {
    const spellings = [word, word.toUpperCase(), word.toLowerCase()];
    return spellings.find((spelling) => !isTaken(spelling, after)) ?? word;
  }

  const text = separated(written, before);
  const functions = functionsIn(text, before);
  let numberEnd = -1;
  function rewritten(token: Word): string {
    if (token.kind === 'member') return renamedMember(token, renaming);
    if (token.kind === 'set')
      return newSets?.get(before.sets.get(nameKey(token.text))?.name ?? '') ?? token.text;
    if (token.kind === 'number') {
      numberEnd = token.end;
      return number(token);
    }
    if (token.kind !== 'name') return token.text;
    if (functions.has(token.start)) return functionName(token.text);
    const now = name(token.text);
    // 2x must not become 2e1.
    return token.start === numberEnd && now !== token.text && /^e/i.test(now) ? ` ${now}` : now;
  }
  return withTokensRewritten(text, rewritten, tokensOf(text, before));
}
