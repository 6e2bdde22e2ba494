import { quote } from '../common/wording';

/** Letters of any script, with their marks and joiners, digits, subscripts and underscores. */
const FIRST = String.raw`[\p{Lu}\p{Ll}\p{Lt}\p{Lo}\p{Nl}_]`;
const REST = String.raw`\p{L}\p{M}\p{Nl}\p{Nd}_₀-₉\u200c\u200d`;
export const LONGEST_NAME = 256;
export const NAME_PATTERN = `${FIRST}[${REST}]{0,${LONGEST_NAME - 1}}`;
export const NAME_TOO_LONG = `This name is over the limit of ${LONGEST_NAME} characters.`;

/** As a name, but it may start with a digit, and have a hyphen or a point inside: 2027, 2027-01, A.1. */
export const MEMBER_PATTERN = String.raw`[\p{L}\p{Nl}\p{Nd}_](?:[${REST}]|[.\-](?=[${REST}])){0,${LONGEST_NAME - 1}}`;

const WHOLE_MEMBER = new RegExp(`^${MEMBER_PATTERN}$`, 'u');
const WHOLE_NAME = new RegExp(`^${NAME_PATTERN}$`, 'u');
const STARTS_WELL = new RegExp(`^${FIRST}`, 'u');
const NOT_IN_NAMES = new RegExp(`[^${REST}]+`, 'gu');
const LONGEST_MADE_UP = 60;

export function isVariableName(text: string): boolean {
  return WHOLE_NAME.test(text);
}

export function isMemberId(text: string): boolean {
  return WHOLE_MEMBER.test(text);
}

/** Names that look alike are one name: x₁ and x1, a pasted 𝑥 and x, and é however it is encoded. */
export function nameKey(name: string): string {
  return /^\w*$/.test(name) ? name : name.normalize('NFKC').replace(/\u200c|\u200d/g, '');
}

/** The nearest name that algebra can use: "Plant output (kt)" gives Plant_output_kt, and "12" gives x12. */
export function toVariableName(text: string): string {
  if (isVariableName(text)) return text;
  const start = [...text.slice(0, 2 * LONGEST_MADE_UP)].slice(0, LONGEST_MADE_UP).join('');
  const joined = start.replace(NOT_IN_NAMES, '_').replace(/^_|_$/g, '');
  return STARTS_WELL.test(joined) ? joined : `x${joined}`;
}

/** Why a variable or a parameter can't be called so, if it can't. */
export function complaintAboutName(name: string): string | undefined {
  if (isVariableName(name)) return undefined;
  if ([...name].length > LONGEST_NAME) return NAME_TOO_LONG;
  return `A name is a letter followed by letters, digits or _. Try ${quote(toVariableName(name))}.`;
}

/** Returns a function that hands out names unlike `taken` and each other, by adding a number where it must. */
export function nameMaker(taken: Iterable<string>, separator = '_'): (wanted: string) => string {
  const used = new Set([...taken].map(nameKey));
  const lastSuffix = new Map<string, number>();
  return (wanted) => {
    let name = wanted;
    let suffix = lastSuffix.get(wanted) ?? 1;
    while (used.has(nameKey(name))) name = `${wanted}${separator}${++suffix}`;
    lastSuffix.set(wanted, suffix);
    used.add(nameKey(name));
    return name;
  };
}

/** How keys and keywords are compared: in any letter case, and with British or American spelling. */
export function keyword(text: string): string {
  return text
    .trim()
    .toLowerCase()
    .replace(/imise$/, 'imize');
}
