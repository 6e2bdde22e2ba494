// Documents are stored as JSON in text columns, and this is the only place that parses them.
import { z } from 'zod';
import { ParleyError } from '../common/errors';

/** `subject` names the row, as in "Entry 5 of negotiation 3f2a". */
export function damaged(subject: string, field: string, cause: string): ParleyError {
  return new ParleyError(
    'damaged',
    `${subject} is damaged in the database, at ${field}: ${cause}. Ask whoever runs Parley for a backup of it.`,
    field,
  );
}

/** Where a value fits none of several shapes, the fault in the one that it comes nearest to. */
function innermost(issue: z.core.$ZodIssue): z.core.$ZodIssue {
  if (issue.code !== 'invalid_union' || issue.errors.length === 0) return issue;
  const [nearest] = issue.errors.toSorted((a, b) => a.length - b.length)[0];
  return innermost({ ...nearest, path: [...issue.path, ...nearest.path] });
}

/** Gives the document itself, since zod's copy would lose the order of its keys, and any that the schema doesn't name. */
export function parseStored<Document>(
  schema: z.ZodType<Document, Document>,
  text: string,
  subject: string,
  column: string,
): Document {
  let document;
  try {
    document = JSON.parse(text);
  } catch {
    // The parser's own message quotes the text, which may be secret.
    throw damaged(subject, column, 'it is not JSON');
  }
  const found = schema.safeParse(document).error?.issues[0];
  if (!found) return document;
  const issue = innermost(found);
  const cause = issue.message.replace(/^Invalid (?:input|option): /, '');
  throw damaged(subject, [column, ...issue.path].join('.'), cause);
}

/**
 * A map whose keys users chose. zod's own records skip `__proto__`, which is a legal name here, and are slow on
 * thousands of numbers. Values that pass `isPlainlyRight` are not shown to the schema.
 */
export function mapOf<Value>(
  schema: z.ZodType<Value>,
  isPlainlyRight: (value: unknown) => boolean = () => false,
): z.ZodType<Record<string, Value>, Record<string, Value>> {
  const isMap = (map: unknown): boolean =>
    typeof map === 'object' && map !== null && !Array.isArray(map);
  return z.custom<Record<string, Value>>(isMap, 'expected a map').check(({ value, issues }) => {
    for (const key in value) {
      const issue = !isPlainlyRight(value[key]) && schema.safeParse(value[key]).error?.issues[0];
      if (!issue) continue;
      const path = [key, ...issue.path];
      issues.push({ code: 'custom', input: value, message: issue.message, path });
      return;
    }
  });
}
