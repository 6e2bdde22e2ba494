// Splits a file in CPLEX's LP format into sections. The format reserves no words: GLPK, PuLP and others write
// variables called `gen`, `bin` or `end` as they are, so a heading is told from a name by where it stands.
import { ParleyError } from '../../common/errors';
import { LIMITS } from '../../common/limits';
import { quote } from '../../common/wording';
import { TOO_MANY_TERMS } from '../../language/text-error';
import { addTokens, type LpLine, lpLines, type LpTokens } from './tokens';
import { readCoefficient, refuseLine, UNSUPPORTED } from '../solver-file/solver-file';

const OBJECTIVE = /^m(?:ax|in)(?:imi[sz]e|imum)?(?:\s+multi-?objectives?)?(?=\s|$)/i;

/** The first that matches counts, so longer headings come before those that they start with. */
const HEADINGS = {
  constraints: /subject\s*to:?|such\s*that:?|s\.t\.:?|st\.?/,
  moreConstraints: /(?:lazy\s+constraints|user\s+cuts)(?:\s+[123]$)?|delayed\s+rows|model\s+cuts/,
  bounds: /bounds?/,
  general: /general\s+constraints?|gencons|g\.c\./,
  generals: /generals?|gens?/,
  integers: /integers?|ints?/,
  binaries: /binary|binaries|bins?/,
  semi: /semi[\s-]*(?:continuous|integers?)|semis?|s\.[ci]\./,
  partial: /partial\s+integers?|p\.i\./,
  sos: /sos[12]?/,
  piecewise: /pwl(?:obj)?/,
  scenarios: /scenario/,
  end: /end/,
};
type Heading = keyof typeof HEADINGS;
const PATTERNS = Object.entries(HEADINGS).map(
  ([kind, { source }]) => [kind as Heading, new RegExp(`^(?:${source})(?=\\s|$)`, 'i')] as const,
);

export interface LpSection extends LpTokens {
  kind: Heading | 'objective';
  /** As written. */
  heading: string;
  indent: number;
}

export interface LpFile {
  sections: LpSection[];
  /** From the comments before the objective. */
  writer?: 'glpk' | 'xpress';
  /** GLPK keeps the objective's constant in a comment. */
  constant: number;
}

type Candidate = Pick<LpSection, 'kind' | 'heading'>;

const MOST_TOKENS = 6 * LIMITS.terms;

export const listsNames = ({ kind }: Candidate): boolean =>
  kind === 'generals' || kind === 'integers' || kind === 'binaries';

export function headingAt(content: string): Candidate | undefined {
  for (const [kind, pattern] of PATTERNS) {
    const [heading] = pattern.exec(content) ?? [];
    if (heading) return { kind, heading };
  }
  return undefined;
}

class Splitter implements LpFile {
  readonly sections: LpSection[] = [];
  writer?: LpFile['writer'];
  constant = 0;
  private readonly variables = new Set<string>();
  private lastKind = '';
  /** Whether the last line that was no heading stood further in than its heading. */
  private indentsEntries = false;
  private tokensLeft = MOST_TOKENS;

  read(source: LpLine, isLast: boolean): void {
    const { line, indent, content } = source;
    const current = this.sections.at(-1);
    this.readComment(source);
    if (!content) return;
    if (current?.kind === 'end') {
      if (/\d/.test(content) || (headingAt(content)?.kind ?? 'end') !== 'end')
        refuseLine(line, `${quote(content)} comes after “End”, and would be lost.`);
      return;
    }
    const found = current ? this.heading(source, current, isLast) : this.firstHeading(source);
    if (found) {
      if (found.kind === 'constraints' && !/objective|constraints/i.test(current!.kind))
        refuseLine(line, `The constraints must come before ${quote(current!.heading)}.`);
      this.sections.push({ ...found, indent, shape: '', texts: [], lines: [] });
      this.lastKind = '';
    }
    const rest = content.slice(found?.heading.length).trim();
    if (rest) this.add(rest, line);
    if (!found) this.indentsEntries = indent > current!.indent;
  }

  private readComment({ comment, line }: LpLine): void {
    if (this.sections.length === 0) {
      if (comment.startsWith('\\* Problem: ')) this.writer = 'glpk';
      else if (/FICO Xpress|Xpress[ -](?:MP|Optimizer)/i.test(comment)) this.writer = 'xpress';
    }
    const [, constant] = /^\\\* constant term = (\S+) \*\\$/.exec(comment) ?? [];
    if (constant) this.constant += readCoefficient(constant, line);
  }

  private firstHeading({ content, line }: LpLine): Candidate {
    const [heading] =
      OBJECTIVE.exec(content) ??
      refuseLine(
        line,
        'Parley reads CPLEX’s LP format, which starts with “Maximize” or “Minimize” on its own.',
      );
    return { kind: 'objective', heading };
  }

  /** Undefined where the line starts with no heading, or with a name that is spelt like one. */
  private heading(source: LpLine, current: LpSection, isLast: boolean): Candidate | undefined {
    const { line, indent, content } = source;
    const found = headingAt(content);
    if (!found) return undefined;
    const { kind, heading } = found;
    const rest = content.slice(heading.length).trim();
    if (kind === 'end' && isLast) return rest ? undefined : found;
    if (kind === 'constraints' && /\s/.test(heading)) return found;

    const opensConstraints = kind === 'constraints' && current.kind === 'objective';
    const isIndented = indent > current.indent;
    // An operator before or after a word makes it part of the algebra.
    if (/^[sr*[]$/.test(this.lastKind)) return undefined;
    if (/^[:<>=≤≥*^]|^free$/i.test(rest)) return undefined;
    if (/^[+−-]/.test(rest) && (isIndented || !opensConstraints)) return undefined;
    if (this.writer === 'glpk' && isIndented && listsNames(current)) return undefined;
    if (!this.variables.has(heading.split(/\s/)[0])) return found;

    if (isIndented) return undefined;
    if (!listsNames(current)) return found;
    // In a file that indents its names, this is a heading. Under an empty list, only HiGHS's lower-case headings show that.
    if (this.indentsEntries && (current.texts.length > 0 || /^[a-z]/.test(current.heading)))
      return found;

    // Names stand level with headings, as PuLP writes them. It starts its headings with a capital.
    if (kind === current.kind || /^[A-Z][a-z]*,[a-z]/.test(`${current.heading},${heading}`))
      return undefined;
    return refuseLine(
      line,
      `${quote(heading)} may be a variable or a heading. Indent the variables’ names, or rename it.`,
    );
  }

  private add(content: string, line: number): void {
    const section = this.sections.at(-1)!;
    // Many programs write these headings with nothing under them.
    if (section.kind in UNSUPPORTED)
      refuseLine(line, UNSUPPORTED[section.kind as keyof typeof UNSUPPORTED]);
    if (section.kind === 'end') refuseLine(line, `${quote(content)} comes after “End”.`);
    let isNew = false;
    addTokens(section, content, line, (kind, text) => {
      if (--this.tokensLeft < 0) throw new ParleyError('too-large', TOO_MANY_TERMS);
      // A name before a colon is a row's.
      if (kind === ':' && isNew) this.variables.delete(section.texts.at(-2)!);
      isNew = kind === 'v' && !this.variables.has(text);
      if (isNew) this.variables.add(text);
      this.lastKind = kind;
    });
  }
}

export function splitLp(text: string): LpFile {
  const lines = [...lpLines(text)];
  const last = lines.findLast(({ content }) => content);
  const splitter = new Splitter();
  for (const line of lines) splitter.read(line, line === last);
  if (splitter.sections.at(-1)?.kind !== 'end')
    throw new ParleyError('invalid', 'The file has no “End” line, so it may be cut short.');
  return splitter;
}
