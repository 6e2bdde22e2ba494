import { LIMITS } from '../../common/limits';
import { ParleyError } from '../../common/errors';
import { TOO_MANY_TERMS } from '../faults';
import { quote } from '../../common/wording';
import { modelNumber, refuseLine, UNSUPPORTED } from './screened';

export type LpSection = 'max' | 'min' | 'constraints' | 'bounds' | 'integer' | 'binary' | 'end';

/** One section's tokens. `shape` has a character for each: n number, v name, s sign, r relation, or the symbol itself. */
export interface LpTokens {
  section: LpSection;
  shape: string;
  texts: string[];
  lines: number[];
  /** The heading goes on with “multi-objectives”. */
  several?: boolean;
}

const HEADINGS: [LpSection | keyof typeof UNSUPPORTED, RegExp][] = [
  ['max', /^max(?:imi[sz]e|imum)?(?=\s|$)/i],
  ['min', /^min(?:imi[sz]e|imum)?(?=\s|$)/i],
  ['constraints', /^(?:subject\s+to:?|such\s+that|s\.t\.|st\.?)(?=\s|$)/i],
  ['bounds', /^bounds?$/i],
  ['end', /^end$/i],
  ['integer', /^(?:gen|generals?|int|integers?)(?=$|\s+[\p{L}_])(?!\s+free$)/iu],
  ['binary', /^(?:bin|binary|binaries)(?=$|\s+[\p{L}_])(?!\s+free$)/iu],
  ['semi', /^(?:semi-continuous|semis?)$/i],
  ['sos', /^sos[12]?$/i],
];

const SEVERAL = /^\s*multi-?objectives?(?=\s|$)/i;

// Names may hold most punctuation, and Gurobi's end in an index such as [1,2].
const TOKEN =
  /\s*(?:(?<n>(?:\d+\.?\d*|\.\d+)(?:,\d+)*(?:[eE][+-]?\d+)?)|(?<r>[<>]=?|=[<>=]?|[≤≥])|(?<s>[+−-])|(?<symbol>[:[\]*^/])|(?<v>[^\s+−<>=≤≥:[\]*^,.;-][^\s+−<>=≤≥:[\]*^-]{0,255}(?:\[[^\s[\]*^]{1,255}\]){0,9}))/y;
const MOST_TOKENS = 6 * LIMITS.terms;

function plain(kind: string, text: string, line: number): string {
  if (kind === 'n') return modelNumber(text, line);
  if (kind === 'r') return /[<≤]/.test(text) ? '<=' : /[>≥]/.test(text) ? '>=' : '=';
  return text === '−' ? '-' : text;
}

/** Splits a file in CPLEX's LP format into its sections. */
export function lpSections(text: string): LpTokens[] {
  const sections: LpTokens[] = [];
  const hasBlockComments = text.includes('*\\');
  let unsupported: string | undefined;
  let line = 0;
  let total = 0;
  let inComment = false;
  for (const whole of text.split('\n')) {
    line++;
    const skipped = inComment;
    inComment = (inComment || whole.includes('\\*')) && !whole.includes('*\\') && hasBlockComments;
    let content = skipped ? '' : whole.split('\\', 1)[0].trim();
    if (!content || sections.at(-1)?.section === 'end') continue;

    const [heading, pattern] =
      HEADINGS.find(
        ([name, start]) => start.test(content) && !(/^m/.test(name) && sections.length > 0),
      ) ?? [];
    if (heading && pattern) {
      content = content.replace(pattern, '');
      // Many programs write these headings with nothing under them.
      unsupported =
        heading in UNSUPPORTED ? UNSUPPORTED[heading as keyof typeof UNSUPPORTED] : undefined;
      if (!unsupported) {
        const mayRepeat = heading === 'integer' || heading === 'binary';
        if (!mayRepeat && sections.some(({ section }) => section === heading))
          refuseLine(line, 'This section was given before.');
        const several = /^m/.test(heading) && SEVERAL.test(content);
        if (several) content = content.replace(SEVERAL, '');
        sections.push({ section: heading as LpSection, shape: '', texts: [], lines: [], several });
      }
    }
    if (unsupported && content) refuseLine(line, unsupported);
    const tokens = sections.at(-1);
    if (!tokens || !/^m/.test(sections[0].section)) {
      refuseLine(
        line,
        'Parley reads CPLEX’s LP format, which starts with “Maximize” or “Minimize” on its own.',
      );
    }

    for (let at = 0; at < content.length; at = TOKEN.lastIndex) {
      TOKEN.lastIndex = at;
      const groups =
        TOKEN.exec(content)?.groups ??
        refuseLine(line, `${quote(content.slice(at).trim())} can’t be read.`);
      const kind = ['n', 'r', 's', 'v'].find((name) => groups[name]);
      tokens.shape += kind ?? groups.symbol;
      tokens.texts.push(kind ? plain(kind, groups[kind], line) : groups.symbol);
      tokens.lines.push(line);
      if (++total > MOST_TOKENS) throw new ParleyError('too-large', TOO_MANY_TERMS);
    }
  }
  if (sections.at(-1)?.section !== 'end')
    throw new ParleyError('invalid', 'The file has no “End” line, so it may be cut short.');
  return sections;
}
