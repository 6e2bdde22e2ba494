// What the name that is being typed in a formula may be. It works on tokens, and so on unfinished text.
import { plainLetters } from '@/lib/common/plain-letters';
import { listAll } from '@/lib/common/wording';
import { nameKey } from '@/lib/language/names';
import { type Token, tokensIn } from '@/lib/language/tokens';
import type { ProblemDraft } from '@/lib/problem/draft';
import { membersOf } from '@/lib/problem/sets';
import { isTable } from '@/lib/problem/tables';

const MOST_OFFERED = 8;

export interface Word {
  name: string;
  kind: 'variable' | 'measure' | 'parameter' | 'set' | 'member' | 'function';
  label?: string;
  /** Its sets, where they are stated. A member has the one that it is in. */
  over?: string[];
}

export interface Completion {
  /** The stretch of the text that a word takes the place of. */
  start: number;
  end: number;
  offered: Word[];
}

const FUNCTIONS: Record<string, string> = {
  sum: 'sum(x) or sum(x, a set)',
  previous: 'previous(x, a set, the start)',
  today: 'today(x), in today’s plan',
  max: 'max(a, b)',
  min: 'min(a, b)',
  abs: 'abs(a)',
};

/** Every word that a formula of this problem can use. */
export function vocabularyOf(draft: ProblemDraft): Word[] {
  const { variables, measures = [], parameters = {}, sets = {} } = draft;
  const hasSets = Object.keys(sets).length > 0;
  const words: Word[] = [
    ...variables.map(({ name = '', label, over }): Word => ({
      name,
      kind: 'variable',
      label,
      over,
    })),
    ...measures.map(({ name = '', label }): Word => ({ name, kind: 'measure', label })),
    ...Object.entries(parameters).map(([name, value]): Word => ({
      name,
      kind: 'parameter',
      over: isTable(value) ? value.over : undefined,
    })),
    ...Object.keys(sets).flatMap((set): Word[] => [
      { name: set, kind: 'set' },
      ...membersOf(draft, set).map(({ id, label }): Word => ({
        name: id,
        kind: 'member',
        label,
        over: [set],
      })),
    ]),
    ...Object.entries(FUNCTIONS)
      .filter(([name]) => hasSets || (name !== 'sum' && name !== 'previous'))
      .map(([name, label]): Word => ({ name, kind: 'function', label })),
  ];
  return words.filter(({ name }) => name !== '');
}

/** Such as "Hours worked, for each plant and month". */
export function noteOn({ name, kind, label, over = [] }: Word): string {
  const what = label && label !== name ? label : kind;
  if (over.length === 0) return what;
  return kind === 'member' ? `${what}, in ${over[0]}` : `${what}, for each ${listAll(over)}`;
}

interface Bracket {
  isSquare: boolean;
  /** The token before it. */
  follows?: Token;
  commas: number;
}

/** The innermost that is still open after these tokens. */
function openBracket(tokens: Token[]): Bracket | undefined {
  const open: Bracket[] = [];
  tokens.forEach(({ kind, text }, i) => {
    if (kind === '(') open.push({ isSquare: text === '[', follows: tokens[i - 1], commas: 0 });
    else if (kind === ')') open.pop();
    else if ((kind === ',' || kind === ';') && open.length > 0) open.at(-1)!.commas++;
  });
  return open.at(-1);
}

/** The members and sets that can follow these tokens, or undefined where algebra follows. */
function membersOrSetsAfter(tokens: Token[], words: Word[]): Word[] | undefined {
  const { isSquare, follows, commas = 0 } = openBracket(tokens) ?? {};
  const sets = words.filter(({ kind }) => kind === 'set');
  if (!follows || sets.length === 0) return undefined;
  if (!isSquare) {
    const called = follows.text.toLowerCase();
    const takesSet = called === 'sum' ? commas > 0 : called === 'previous' && commas === 1;
    return takesSet ? sets : undefined;
  }

  const picked = words.find(({ name }) => nameKey(name) === nameKey(follows.text));
  // Square brackets after a number or a plain variable are a product.
  const mayHaveSets = picked ? picked.kind !== 'variable' || picked.over : follows.kind === ')';
  if (!mayHaveSets) return undefined;
  const [set, sign] = tokens.slice(-2);
  const over = sign.kind === '=' ? [set.text] : picked?.over;
  const isIn = (name: string): boolean => !over || over.includes(name);
  return [
    ...words.filter((word) => word.kind === 'member' && isIn(word.over![0])),
    ...sets.filter(({ name }) => sign.kind === '=' || isIn(name)),
  ];
}

const plain = (text: string): string => plainLetters(text).replace(/\p{M}/gu, '').toLowerCase();

/** Those whose name starts so, and then those with a later word that does, in the name or the label. */
function startingWith(typed: string, words: Word[]): Word[] {
  const start = plain(typed);
  const [first, others]: Word[][] = [[], []];
  for (const word of words) {
    const { name, kind, label = '' } = word;
    if (plain(name).startsWith(start)) first.push(word);
    else if (kind !== 'function' && start.length > 1) {
      const parts = plain(`${name} ${label}`).split(/[\s_]+/);
      if (parts.some((part) => part.startsWith(start))) others.push(word);
    }
    if (first.length === MOST_OFFERED) break;
  }
  return [...first, ...others].slice(0, MOST_OFFERED);
}

/** Members and sets are offered before a letter is typed. Nothing is offered for a name that is whole. */
export function completionAt(text: string, caret: number, words: Word[]): Completion {
  const tokens = [...tokensIn(text)].filter(({ start }) => start < caret);
  const last = tokens.at(-1);
  const typed = last?.kind === 'name' && last.end >= caret ? tokens.pop() : undefined;
  const listed = membersOrSetsAfter(tokens, words);
  if (!typed) {
    const isAwaited =
      last && /^[[,;=]$/.test(last.text) && /^\s*(?:$|[\]),;])/.test(text.slice(caret));
    const offered = isAwaited && listed ? listed.slice(0, MOST_OFFERED) : [];
    return { start: caret, end: caret, offered };
  }
  const fitting = listed ?? words.filter(({ kind }) => kind !== 'member' && kind !== 'set');
  const isWhole = fitting.some(({ name }) => name === typed.text);
  return {
    start: typed.start,
    end: typed.end,
    offered: isWhole ? [] : startingWith(typed.text, fitting),
  };
}

/** A function brings its bracket. */
export function completed(
  text: string,
  { start, end }: Completion,
  { name, kind }: Word,
): { text: string; caret: number } {
  const written = kind === 'function' && text[end] !== '(' ? `${name}(` : name;
  return { text: text.slice(0, start) + written + text.slice(end), caret: start + written.length };
}
